import { create } from 'zustand';
import type { Body } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import { isReduced } from '../../model/schema/reduced.js';
import { JOINT_GAUGES, isJointGauge, type JointGauge } from '../../model/sensor-types.js';
import { AXES, distance, dot, scale, type Vec3 } from '../../model/vector.js';
import { CONTACT_SENSORS, measuredBy } from '../document/contacts.js';
import { touches } from '../document/play.js';
import { contactAt } from './contact-tools.js';
import { withHeat } from './defaults.js';
import { MISS } from './figures.js';
import { heftOf } from './heft.js';
import { directionOf, pairAcross, tiesAt } from './joint-tools.js';
import { tidy, toDigits } from './rounding.js';
import { NO_BODY, added, axisOf, bodiesAt, placeOn, type Made, type Stroke, type Tool } from './tool.js';

const POINT_SENSORS = ['position', 'displacement', 'velocity', 'acceleration'] as const;
const TURN_SENSORS = ['rotation', 'angularVelocity', 'angularAcceleration', 'localVelocity'] as const;
const CABLE_SENSORS = ['slope', 'strain', 'curvature', 'axialForce', 'bendingMoment'] as const;
const BEAM_SENSORS = ['sectionForce', 'sectionMoment'] as const;
const SHELL_SENSORS = ['membraneForce', 'shellMoment'] as const;
const STRESS_SENSORS = ['stress', 'largestStress'] as const;
const SOLID_SENSORS = ['normalStress', 'shearStress', 'pressure', 'stretch'] as const;
const HEAT_SENSORS = ['temperature', 'entropy'] as const;
const TIE_SENSORS = ['reaction', 'reactionMoment'] as const;
export const SENSOR_TYPES = [
  ...POINT_SENSORS,
  ...TURN_SENSORS,
  ...CABLE_SENSORS,
  ...BEAM_SENSORS,
  ...SHELL_SENSORS,
  ...STRESS_SENSORS,
  'deformation' as const,
  ...SOLID_SENSORS,
  ...HEAT_SENSORS,
  ...TIE_SENSORS,
  ...CONTACT_SENSORS,
  ...(Object.keys(JOINT_GAUGES) as JointGauge[]),
];
export type SensorType = (typeof SENSOR_TYPES)[number];

export const useSensorType = create<{ type: SensorType }>(() => ({ type: 'position' }));

/** The bodies that can take an item, and what to say of the others. */
interface Demand {
  types: Body['type'][];
  isReduced?: boolean;
  refusal: string;
}

const ANY: Demand = { types: ['mass', 'rigid', 'cable', 'beam', 'shell', 'solid'], refusal: NO_BODY };
const TURNING: Demand = {
  types: ['rigid', 'cable', 'beam', 'shell', 'solid'],
  refusal: 'A point mass does not turn. Click another body.',
};
export const only = (bodies: string, ...types: Body['type'][]): Demand => ({
  types,
  refusal: `Only ${bodies} has that. Click on one.`,
});

const SENSOR_DEMANDS: [sensors: readonly SensorType[], demand: Demand][] = [
  [TURN_SENSORS, TURNING],
  [CABLE_SENSORS, only('a beam or a rope', 'cable', 'beam')],
  [BEAM_SENSORS, only('a beam', 'beam')],
  [SHELL_SENSORS, only('a shell', 'shell')],
  [STRESS_SENSORS, only('a beam, a shell or a solid', 'beam', 'shell', 'solid')],
  [['deformation'], { ...only('a reduced body', 'shell', 'solid'), isReduced: true }],
  [[...SOLID_SENSORS, ...HEAT_SENSORS], only('a solid', 'solid')],
];

/** Makes something at the first point: on the body that was picked there, or the newest body that can take it. */
export function onBody(
  { drawing, from, picks: [pick] }: Stroke,
  { types, isReduced: needsReduced, refusal }: Demand,
  make: (place: { on: string; at?: Place }) => Made | string,
): Made | string {
  const names = bodiesAt(drawing, from);
  const able = names.filter((name) => {
    const body = drawing.model.bodies[name];
    return types.includes(body.type) && (!needsReduced || isReduced(body));
  });
  const on = able.find((name) => name === pick.part?.body) ?? able.at(-1);
  return on !== undefined ? make({ on, ...placeOn(on, pick) }) : names.length ? refusal : NO_BODY;
}

const isAmong = <T extends string>(list: readonly T[], type: string): type is T => list.includes(type as T);

function sensor(stroke: Stroke): Made | string {
  const { document } = stroke.drawing;
  const { type } = useSensorType.getState();
  if (isJointGauge(type)) {
    const kind = JOINT_GAUGES[type];
    const of = tiesAt(stroke).findLast(({ name }) => document.joints?.[name]?.type === kind)?.name;
    return of === undefined ? `Click a ${kind} joint.` : added(document, 'sensors', type, { type, of });
  }
  if (isAmong(TIE_SENSORS, type) || isAmong(CONTACT_SENSORS, type)) {
    const groups = measuredBy(type);
    const isOfAnyTie = groups.includes('supports');
    const tie = tiesAt(stroke).findLast(({ name }) => isOfAnyTie || touches(document.joints?.[name]))?.name;
    const of = tie ?? (groups.includes('contacts') ? contactAt(stroke.drawing, stroke.from) : undefined);
    if (of !== undefined) return added(document, 'sensors', type, { type, of });
    return isOfAnyTie
      ? 'Click a joint or a support.'
      : 'Click a body that has a contact, or a joint with play or friction.';
  }
  const [, demand = ANY] = SENSOR_DEMANDS.find(([sensors]) => sensors.includes(type)) ?? [];
  if (type === 'deformation')
    return onBody(stroke, demand, ({ on, at = stroke.from }) =>
      added(document, 'sensors', type, { type, on, at }),
    );
  // At one point it would only be the stress there.
  if (type === 'largestStress')
    return onBody(stroke, demand, ({ on }) => added(document, 'sensors', type, { type, on }));
  return onBody(stroke, demand, (place) =>
    added(isAmong(HEAT_SENSORS, type) ? withHeat(stroke.drawing, place.on) : document, 'sensors', type, {
      type,
      ...place,
    }),
  );
}

const pin = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (place) =>
    added(stroke.drawing.document, 'supports', 'pin', { ...place, fix: ['x', 'y', 'z'] }),
  );

const clamp = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (place) => added(stroke.drawing.document, 'supports', 'clamp', place));

/** Loads are sized to their body, so that they move it visibly and do not throw it out of sight. */
const ACCELERATION = 10;
const SPRING = { angularFrequency: 12, dampingRatio: 0.03 };

/** Towards the second point. If that is the first again, into the solid, or the shell from the side in sight. */
function pullOf(stroke: Stroke, on: string): Vec3 | undefined {
  const { drawing, from, to, sight, cell } = stroke;
  if (distance(from, to) >= 1e-4 * cell) return directionOf(stroke);
  const { skin, crust, size } = drawing.figures.find(({ name }) => name === on)!;
  const normal = (crust && stroke.picks[0].part?.normal) ?? skin?.facetAt(from, MISS * size)?.normal;
  if (crust) return normal && !crust.isPlane ? scale(normal, -1) : undefined;
  return normal && scale(normal, dot(normal, sight) < 0 ? 1 : -1);
}

const force = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (place) => {
    const direction = pullOf(stroke, place.on);
    if (!direction) return 'The second point must be apart from the first.';
    const size = toDigits(ACCELERATION * heftOf(stroke.drawing, [place.on]), 1);
    const vector = tidy(scale(direction, size), 100 * size);
    return added(stroke.drawing.document, 'loads', 'force', { type: 'force', ...place, vector });
  });

const torque = (stroke: Stroke): Made | string =>
  onBody(stroke, TURNING, (place) => {
    const { document, figures } = stroke.drawing;
    const reach = figures.find(({ name }) => name === place.on)!.size || stroke.cell;
    const size = toDigits(heftOf(stroke.drawing, [place.on]) * reach ** 2, 1);
    const vector = tidy(scale(axisOf(place.at, stroke.picks[0]) ?? AXES[stroke.normal], size), size);
    return added(document, 'loads', 'torque', { type: 'torque', ...place, vector });
  });

function spring(stroke: Stroke): Made | string {
  const { drawing, from, to } = stroke;
  const between = pairAcross(stroke);
  if (typeof between === 'string') return between;
  const mass = heftOf(drawing, between);
  return added(drawing.document, 'loads', 'spring', {
    type: 'spring',
    between,
    from,
    to,
    stiffness: toDigits(mass * SPRING.angularFrequency ** 2, 1),
    damping: toDigits(2 * SPRING.dampingRatio * mass * SPRING.angularFrequency, 1),
  });
}

export const ON_A_BODY = { attaches: true, needsBody: true, takes: 'parts' } as const;
const ACTS = 'Click the point, edge or face where it acts';
const HELD = 'Click the point, edge or face to hold';

export const ATTACHMENT_TOOLS = {
  pin: { ...ON_A_BODY, findsBores: true, title: 'Pin', prompts: [HELD], make: pin },
  clamp: { ...ON_A_BODY, findsBores: true, title: 'Clamp', prompts: [HELD], make: clamp },
  force: {
    ...ON_A_BODY,
    title: 'Force',
    prompts: [ACTS, 'Click a point that it pulls towards, or on a face the same again to push'],
    mayRepeat: true,
    aims: true,
    make: force,
  },
  torque: { ...ON_A_BODY, title: 'Torque', prompts: [ACTS], make: torque },
  spring: {
    attaches: true,
    title: 'Spring',
    prompts: ['Click one end, on a body or the ground', 'Click the other end'],
    make: spring,
  },
  sensor: {
    attaches: true,
    takes: 'parts',
    title: 'Sensor',
    prompts: ['Click the point, edge or face to measure'],
    make: sensor,
  },
} satisfies Record<string, Tool>;
