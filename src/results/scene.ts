import type { Mesh } from '../model/geometry/mesh.js';
import type { ShapedSection } from '../model/schema/beam.js';
import type { Shape } from '../model/schema/rigid.js';
import type { Vec3 } from '../model/vector.js';

/**
 * What there is to draw. A scene is fixed for a run, and says where each thing stands in a frame.
 * A frame is `frameSize` single-precision numbers. Its positions are measured from `origin`, so that a small
 * model far from the world's origin keeps its detail.
 */
export interface Scene {
  frameSize: number;
  origin: Vec3;
  /** The diagonal of the model's bounding box at the start. */
  size: number;
  planar: boolean;
  gravity: Vec3;
  items: SceneItem[];
  /** The frame of the model as drawn, at rest. For modes it is the frame that they are about. */
  rest: Float32Array;
}

const FRAME_BUDGET = { count: 6000, bytes: 200e6 };

/** How many frames of a scene are worth keeping. A longer run is thinned to that. */
export const affordableFrames = ({ frameSize }: Scene): number =>
  Math.max(Math.min(FRAME_BUDGET.count, Math.floor(FRAME_BUDGET.bytes / (4 * frameSize))), 2);

/** The numbers of one station of a cable. The moment is signed in a planar model, and a magnitude in space. */
export const STATION = { position: 0, axialForce: 3, bendingMoment: 4, speed: 5, size: 6 } as const;

/**
 * The numbers of one station of a beam, which start like a cable's. Shear force and bending moment are signed in a
 * planar model, and magnitudes in space. `stress` is the section's largest by von Mises, or 0 where it has no shape.
 * The point (y, z) of the section is at position + y·yAxis + z·zAxis.
 */
export const SECTION = {
  ...STATION,
  shearForce: 6,
  torque: 7,
  stress: 8,
  yAxis: 9,
  zAxis: 12,
  size: 15,
} as const;

/**
 * The numbers of one vertex of a shell. The point at the height z above the middle is at position + z·director.
 * `strains` are eight, in the local axes: εxx, εyy and γxy, their changes per height, and the shears γxz and γyz.
 */
export const VERTEX = { position: 0, director: 3, speed: 6, strains: 7, size: 15 } as const;

/**
 * The numbers of one node of a solid, which are followed by those of its cells. `stress` is the true stress in world axes:
 * xx, yy, zz, xy, yz and xz. `stretch` is the largest principal one. `temperature` is 0 in a solid without heat.
 */
export const NODE = { position: 0, speed: 3, temperature: 4, stress: 5, stretch: 11, size: 12 } as const;

/** The means over one cell of a solid. A node has the mean of what its cells extrapolate to it. */
export const CELL = { stress: 0, stretch: 6, size: 7 } as const;

/** The numbers of a rigid body or a point mass. The quaternion `[x, y, z, w]` turns body axes into world axes. */
export const POSE = { position: 0, quaternion: 3, velocity: 7, angularVelocity: 10, size: 13 } as const;

/** The numbers of a symbol: a point, and a second vector whose meaning depends on the symbol. One that is `switched` has one more. */
export const SYMBOL = { position: 0, vector: 3, size: 6, isOn: 6 } as const;

/** The numbers of one point of a contact. `force` is that on the side b, in N. `state` is an index of `CONTACT_STATES`. `pressure` is in Pa. */
export const TOUCH = { position: 0, force: 3, state: 6, pressure: 7, size: 8 } as const;
export const CONTACT_STATES = ['apart', 'sticking', 'slipping'] as const;

interface Placed {
  /** The item's group and name in the model. */
  group: 'bodies' | 'supports' | 'joints' | 'loads' | 'contacts' | 'sensors';
  name: string;
  /** The index of its first number in a frame. */
  offset: number;
}

export interface SceneCable extends Placed {
  kind: 'cable';
  /** Evenly spaced points from one end to the other, close enough to draw a smooth line through. */
  stations: number;
  length: number;
  /** Missing where the section has no shape. */
  radius?: number;
  color?: string;
}

export interface SceneBeam extends Placed {
  kind: 'beam';
  /** Points from one end to the other, close enough to join by straight lines. A corner has two at one place. */
  stations: number;
  /** The arc length of each station, as a share of `length`. */
  shares: Float32Array;
  length: number;
  /** A section without a shape is given a rectangle in the proportions of its bending stiffnesses. */
  section: ShapedSection;
  /** Whether `section` is the beam's own, so that it has a stress. */
  isShaped: boolean;
  color?: string;
}

export interface SceneLayer {
  /** The heights of its faces above the middle surface. */
  from: number;
  to: number;
  angle: number;
  /** 3 × 3, by rows: σ₁₁, σ₂₂ and σ₁₂ along and across its fibres, from εxx, εyy and γxy at a height. */
  stresses: number[];
}

export interface SceneShell extends Placed {
  kind: 'shell';
  /** A node on a fold has a vertex for each side. */
  vertices: number;
  /** The node of each vertex. */
  nodes: Uint32Array;
  /** The nodes of each. */
  sets: Mesh['sets'];
  /** Four vertices for each cell, anticlockwise about the director. A triangle names one node twice. */
  cells: Uint32Array;
  thickness: number;
  /** 8 × 8, by rows: Nxx, Nyy, Nxy, Mxx, Myy, Mxy, Qx and Qy, from a vertex's strains. */
  resultants: number[];
  layers: SceneLayer[];
  color?: string;
}

/** A solid in plane strain has cells of two dimensions. */
export interface SceneSolid extends Placed, Pick<Mesh, 'blocks' | 'sets'> {
  kind: 'solid';
  nodes: number;
  cells: number;
  hasHeat: boolean;
  color?: string;
}

/** The outside of a shape from a file. */
export interface HullShape {
  type: 'hull';
  /** The same for the same shape, from one run to the next. */
  key: string;
  /** x, y and z of each. */
  points: Float32Array;
  triangles: Uint32Array;
  /** The largest distance of a point from the centre. */
  radius: number;
}

export type DrawnShape = Exclude<Shape, { type: 'file' }> | HullShape;

export interface SceneRigid extends Placed {
  kind: 'rigid';
  /** In body axes, about the centre of mass. A body without a shape is given the box of the same inertia. */
  shape: DrawnShape;
  fixed: boolean;
  /** Points, in body axes, where joints, supports and loads take hold. They may lie outside the shape. */
  handles: Vec3[];
  color?: string;
}

/** A frame holds the points that bear most, and then points that are apart. They change places from frame to frame. */
export interface SceneContact extends Placed {
  kind: 'contact';
  points: number;
  /** Whether its points stand for areas, and so have a pressure. */
  hasPressure?: boolean;
  /** After its points, so many edges of mortar's segments, each as its two ends. Those that are not needed have no length. */
  edges?: number;
}

export interface SceneMass extends Placed {
  kind: 'mass';
  mass: number;
  color?: string;
}

/**
 * | symbol | its vector |
 * | --- | --- |
 * | `revolute`, `prismatic`, `cylindrical`, `planar`, `universal` | the unit axis (a universal's first) |
 * | `sliding` | the unit tangent of what it rides on |
 * | `winch` | the unit direction out of its inlet |
 * | `spherical`, `fixed`, `seam`, `sensor` | zero |
 * | `clamp` (a support that holds a rotation), `pin` | the unit direction into the body, or zero |
 * | `distance`, `spring`, `segment` (an edge in a tie) | the other end, as a position |
 * | `force`, `torque` | the load at this instant, in N or N·m |
 * | `pressure` | the force per area at this instant, in Pa |
 * | `heat-flux` | the flux at this instant, into the body, in W/m² |
 * | `temperature` | the unit direction into the body, or zero |
 */
export type SymbolKind =
  | 'spherical'
  | 'fixed'
  | 'revolute'
  | 'prismatic'
  | 'cylindrical'
  | 'planar'
  | 'universal'
  | 'clearance'
  | 'distance'
  | 'clamp'
  | 'pin'
  | 'force'
  | 'torque'
  | 'pressure'
  | 'heat-flux'
  | 'temperature'
  | 'seam'
  | 'segment'
  | 'winch'
  | 'sliding'
  | 'spring'
  | 'sensor';

/** A support, load or seam that covers much of a body is drawn by several symbols of one name. */
export interface SceneSymbol extends Placed {
  kind: 'symbol';
  symbol: SymbolKind;
  /** A joint or support with a prescribed motion. */
  driven: boolean;
  /** A hinge with a torsion spring. */
  sprung?: boolean;
  /** Events switch it on or off. */
  switched?: boolean;
  /** A joint to the ground. */
  grounded: boolean;
}

export const isOff = ({ switched, offset }: SceneSymbol, frame: Float32Array): boolean =>
  Boolean(switched) && frame[offset + SYMBOL.isOn] < 0.5;

export type SceneItem =
  SceneCable | SceneBeam | SceneShell | SceneSolid | SceneRigid | SceneMass | SceneContact | SceneSymbol;
