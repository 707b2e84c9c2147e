/** What each type of sensor gives. */
export const SENSOR_TYPES = {
  position: { label: 'Position', unit: 'm', size: 3 },
  displacement: { label: 'Displacement', unit: 'm', size: 3 },
  deformation: { label: 'Deformation', unit: 'm', size: 3 },
  velocity: { label: 'Velocity', unit: 'm/s', size: 3 },
  localVelocity: { label: 'Velocity in local axes', unit: 'm/s', size: 3 },
  acceleration: { label: 'Acceleration', unit: 'm/s²', size: 3 },
  rotation: { label: 'Rotation', unit: 'rad', size: 3 },
  angularVelocity: { label: 'Angular velocity', unit: 'rad/s', size: 3 },
  angularAcceleration: { label: 'Angular acceleration', unit: 'rad/s²', size: 3 },
  slope: { label: 'Slope', unit: '', size: 3 },
  strain: { label: 'Axial strain', unit: '', size: 1 },
  curvature: { label: 'Curvature', unit: '1/m', size: 3 },
  axialForce: { label: 'Axial force', unit: 'N', size: 1 },
  bendingMoment: { label: 'Bending moment', unit: 'N·m', size: 3 },
  sectionForce: { label: 'Section force', unit: 'N', size: 3 },
  sectionMoment: { label: 'Section moment', unit: 'N·m', size: 3 },
  membraneForce: { label: 'Membrane force', unit: 'N/m', size: 3 },
  shellMoment: { label: 'Shell moment', unit: 'N·m/m', size: 3 },
  stress: { label: 'Von Mises stress', unit: 'Pa', size: 1 },
  largestStress: { label: 'Largest von Mises stress', unit: 'Pa', size: 1 },
  normalStress: { label: 'Normal stress', unit: 'Pa', size: 3 },
  shearStress: { label: 'Shear stress', unit: 'Pa', size: 3 },
  pressure: { label: 'Pressure', unit: 'Pa', size: 1 },
  stretch: { label: 'Largest stretch', unit: '', size: 1 },
  temperature: { label: 'Temperature', unit: 'K', size: 1 },
  entropy: { label: 'Entropy', unit: 'J/(m³·K)', size: 1 },
  gap: { label: 'Gap', unit: 'm', size: 1 },
  normalForce: { label: 'Normal force', unit: 'N', size: 1 },
  frictionForce: { label: 'Friction force', unit: 'N', size: 1 },
  slip: { label: 'Slip speed', unit: 'm/s', size: 1 },
  contactState: { label: 'Contact state', unit: '', size: 1 },
  contactPressure: { label: 'Contact pressure', unit: 'Pa', size: 1 },
  paidOut: { label: 'Length paid out', unit: 'm', size: 1 },
  slack: { label: 'Slack', unit: 'm', size: 1 },
  recession: { label: 'Speed from the inlet', unit: 'm/s', size: 1 },
  winchForce: { label: 'Winch force', unit: 'N', size: 1 },
  place: { label: 'Place along', unit: 'm', size: 1 },
  reaction: { label: 'Reaction force', unit: 'N', size: 3 },
  reactionMoment: { label: 'Reaction moment', unit: 'N·m', size: 3 },
} as const;

/** The sensors that only one type of joint has. */
export const JOINT_GAUGES = {
  paidOut: 'winch',
  slack: 'winch',
  recession: 'winch',
  winchForce: 'winch',
  place: 'sliding',
} as const;

export type JointGauge = keyof typeof JOINT_GAUGES;

export const isJointGauge = (type: unknown): type is JointGauge =>
  typeof type === 'string' && Object.hasOwn(JOINT_GAUGES, type);
