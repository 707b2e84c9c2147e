import { create } from 'zustand';
import type { Body } from '../../model/schema/model.js';
import { AXES, scale } from '../../model/vector.js';
import { heftOf } from './heft.js';
import { directionOf, pairAcross, tiesAt } from './joint-tools.js';
import { tidy, toDigits } from './rounding.js';
import { NO_BODY, added, bodiesAt, type Made, type Stroke, type Tool } from './tool.js';

const POINT_SENSORS = ['position', 'displacement', 'velocity', 'acceleration'] as const;
const TURN_SENSORS = ['rotation', 'angularVelocity', 'angularAcceleration', 'localVelocity'] as const;
const CABLE_SENSORS = ['slope', 'strain', 'curvature', 'axialForce', 'bendingMoment'] as const;
const TIE_SENSORS = ['reaction', 'reactionMoment'] as const;
export const SENSOR_TYPES = [...POINT_SENSORS, ...TURN_SENSORS, ...CABLE_SENSORS, ...TIE_SENSORS];
export type SensorType = (typeof SENSOR_TYPES)[number];

export const useSensorType = create<{ type: SensorType }>(() => ({ type: 'position' }));

/** The bodies that can take an item, and what to say of the others. */
interface Demand {
  types: Body['type'][];
  refusal: string;
}

const ANY: Demand = { types: ['mass', 'rigid', 'cable'], refusal: NO_BODY };
const TURNING: Demand = {
  types: ['rigid', 'cable'],
  refusal: 'A point mass does not turn. Click another body.',
};
const CABLE: Demand = { types: ['cable'], refusal: 'Only a beam or a rope has that. Click on one.' };

/** Makes something on the newest body at the first point that can take it. */
function onBody(
  { drawing, from }: Stroke,
  { types, refusal }: Demand,
  make: (on: string) => Made,
): Made | string {
  const names = bodiesAt(drawing, from);
  const on = names.findLast((name) => types.includes(drawing.model.bodies[name].type));
  return on !== undefined ? make(on) : names.length ? refusal : NO_BODY;
}

const isAmong = <T extends string>(list: readonly T[], type: string): type is T => list.includes(type as T);

function sensor(stroke: Stroke): Made | string {
  const { document } = stroke.drawing;
  const { type } = useSensorType.getState();
  if (isAmong(TIE_SENSORS, type)) {
    const tie = tiesAt(stroke).at(-1);
    return tie ? added(document, 'sensors', type, { type, of: tie.name }) : 'Click a joint or a support.';
  }
  const demand = isAmong(CABLE_SENSORS, type) ? CABLE : isAmong(TURN_SENSORS, type) ? TURNING : ANY;
  return onBody(stroke, demand, (on) => added(document, 'sensors', type, { type, on, at: stroke.from }));
}

const pin = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (on) =>
    added(stroke.drawing.document, 'supports', 'pin', { on, at: stroke.from, fix: ['x', 'y', 'z'] }),
  );

const clamp = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (on) => added(stroke.drawing.document, 'supports', 'clamp', { on, at: stroke.from }));

/** Loads are sized to their body, so that they move it visibly and do not throw it out of sight. */
const ACCELERATION = 10;
const SPRING = { angularFrequency: 12, dampingRatio: 0.03 };

const force = (stroke: Stroke): Made | string =>
  onBody(stroke, ANY, (on) => {
    const size = toDigits(ACCELERATION * heftOf(stroke.drawing, [on]), 1);
    const vector = tidy(scale(directionOf(stroke), size), 100 * size);
    return added(stroke.drawing.document, 'loads', 'force', { type: 'force', on, at: stroke.from, vector });
  });

const torque = (stroke: Stroke): Made | string =>
  onBody(stroke, TURNING, (on) => {
    const { document, figures } = stroke.drawing;
    const reach = figures.find(({ name }) => name === on)!.size || stroke.cell;
    const size = toDigits(heftOf(stroke.drawing, [on]) * reach ** 2, 1);
    return added(document, 'loads', 'torque', {
      type: 'torque',
      on,
      at: stroke.from,
      vector: scale(AXES[stroke.normal], size),
    });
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

const ON_A_BODY = { attaches: true, needsBody: true };
const ACTS = 'Click the point of a body where it acts';

export const ATTACHMENT_TOOLS = {
  pin: { ...ON_A_BODY, title: 'Pin', prompts: ['Click the point of a body to hold'], make: pin },
  clamp: { ...ON_A_BODY, title: 'Clamp', prompts: ['Click the point of a body to hold'], make: clamp },
  force: {
    ...ON_A_BODY,
    title: 'Force',
    prompts: [ACTS, 'Click a point that it pulls towards'],
    make: force,
  },
  torque: { ...ON_A_BODY, title: 'Torque', prompts: [ACTS], make: torque },
  spring: {
    attaches: true,
    title: 'Spring',
    prompts: ['Click one end, on a body or the ground', 'Click the other end'],
    make: spring,
  },
  sensor: { attaches: true, title: 'Sensor', prompts: ['Click the point to measure'], make: sensor },
} satisfies Record<string, Tool>;
