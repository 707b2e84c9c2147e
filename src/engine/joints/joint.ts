import type { Formula } from '../../model/formula.js';
import { refuse, type Path } from '../../model/problems.js';
import type { Joint } from '../../model/schema/joints.js';
import type { JointGauge } from '../../model/sensor-types.js';
import { ZERO, distance, unit, type Vec3 } from '../../model/vector.js';
import type { SceneItem } from '../../results/scene.js';
import type { Touching } from '../contact/entry.js';
import type { Reading } from '../output/sensors.js';
import { addTie } from '../mortar/tie.js';
import type { Blueprint, Row, RowGroup } from '../system/blueprint.js';
import { isFlexible, type Body, type Drawing, type Motion, type Spot, type Spread } from '../system/body.js';
import { difference, fixedVector, valueOf } from '../system/carried.js';
import { only } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';
import { collected, constant, coordinatesOf, less, scaled } from '../system/polynomial.js';
import { addClearance } from './clearance/clearance.js';
import {
  isAlong,
  rotationInPlane,
  translationInPlane,
  trued,
  type Rotation,
  type Translation,
} from './freedom.js';
import { addJointFriction } from './joint-friction.js';
import { addLatchRows, addRodLatch, latchSides, type Pose } from './latch.js';
import { Pairing, carriedBy } from './pairing.js';
import { addSeam } from './seam.js';
import { addSliding } from './tether/sliding.js';
import { addWinch } from './tether/winch.js';
import { addTorsionSpring } from './torsion-spring.js';

/** A support or a joint, with what is needed to find its reaction. */
export interface Connection {
  name: string;
  bodies: readonly [Body, Body];
  groups: RowGroup[];
  /** Where it acts on b. */
  at: Spread;
  markers: Marker[];
  /** Where its two bodies also touch. */
  touching?: Touching;
  gauges?: Partial<Record<JointGauge, (reading: Reading) => number>>;
  /** Why the run cannot go on from this state, if it cannot. */
  fault?(motion: Motion): string | undefined;
  /** Changes what its bodies have written into a frame. */
  retouch?(items: readonly SceneItem[], ...request: Parameters<Drawing['write']>): void;
  /** Where the observed values start of each place at which its sides touch: see `touching.ts`. */
  touches?: number[];
  journals?: Journal[];
}

/** One place of a joint with play. */
export interface Journal {
  label: string;
  clearance: number;
  observedAt: number;
  /** Those of its element. */
  parameters: Readonly<Record<string, number>>;
  /** Its centre from the bearing's, along two axes of the bearing. */
  offsetIn(q: Float64Array): number[];
}

/** A joint's constraints, its spot on b, its symbol, and what else it has. */
type Parts = [RowGroup[], Spot, Partial<Marker>, Pick<Connection, 'touches' | 'journals'>?];

type Pair = Exclude<Joint, { type: 'distance' | 'seam' | 'tie' | 'winch' | 'sliding' }>;

/** Each of these joints is one freedom to move and one to turn, either of which may be driven. */
interface Freedoms {
  translation: Translation;
  rotation: Rotation;
  angle?: Formula;
  travel?: Formula;
}

function freedomsOf(joint: Pair, axis: Vec3): Freedoms {
  const none = { kind: 'none' } as const;
  const hinge = { kind: 'hinge', axis } as const;
  switch (joint.type) {
    case 'spherical':
      return { translation: none, rotation: { kind: 'free' } };
    case 'fixed':
      return { translation: none, rotation: none };
    case 'universal':
      return { translation: none, rotation: { kind: 'cross', axes: joint.axes } };
    case 'revolute':
      return { translation: none, rotation: hinge, angle: joint.drive };
    case 'prismatic':
      return { translation: { kind: 'line', axis }, rotation: none, travel: joint.drive };
    case 'planar':
      return { translation: { kind: 'plane', axis }, rotation: hinge, angle: joint.drive };
    case 'clearance':
      return joint.axis && joint.kind === 'planar'
        ? { translation: { kind: 'plane', axis }, rotation: hinge }
        : { translation: { kind: 'free' }, rotation: { kind: 'free' } };
    case 'cylindrical': {
      const { drive } = joint;
      const drives = typeof drive === 'object' && !('operation' in drive) ? drive : { angle: drive };
      return { translation: { kind: 'line', axis }, rotation: hinge, ...drives };
    }
  }
}

/** The body with the fewest points to choose from says where the joint is, so that both sides start together. */
function gripsOf(joint: Pair, bodies: readonly Body[], path: Path): Spot[] {
  const { at } = joint;
  const order =
    'set' in at
      ? ['fixed', 'rigid', 'mass', 'cable', 'beam', 'shell', 'solid', 'reduced'].reverse()
      : ['mass', 'cable', 'beam', 'shell', 'solid', 'reduced', 'rigid', 'fixed'];
  const leader = order.indexOf(bodies[1].kind) < order.indexOf(bodies[0].kind) ? 1 : 0;
  const lead = bodies[leader].grip(at, path);
  const other = bodies[1 - leader];
  const sharesRegion =
    'set' in at
      ? other.kind === bodies[leader].kind || (other.kind === 'solid' && bodies[leader].kind === 'reduced')
      : isFlexible(other) && !Array.isArray(at);
  const follower = other.grip(sharesRegion ? at : lead.start, path, lead.start);
  return leader ? [follower, lead] : [lead, follower];
}

function addPair(blueprint: Blueprint, item: Path, joint: Pair, bodies: readonly Body[]): Parts {
  const { planar } = blueprint;
  if (bodies[0] === bodies[1])
    refuse([...item, 'between'], `names "${bodies[0].name}" twice. A joint needs two bodies.`);
  if (joint.type === 'universal' && isAlong(...joint.axes))
    refuse([...item, 'axes'], 'are parallel, so they make no cross.');
  const given = 'axis' in joint ? joint.axis : 'axes' in joint ? joint.axes[0] : undefined;
  const axis = given && planar ? trued(given) : (given ?? ZERO);
  const { translation, rotation, angle, travel } = freedomsOf(joint, axis);
  const grips = (): Spot[] => gripsOf(joint, bodies, [...item, 'at']);
  const latch = blueprint.switchOf(item)?.latches
    ? latchSides(blueprint, item, bodies, joint.at, grips)
    : undefined;
  const [a, b] = latch ? [latch.guest, latch.guest] : grips();
  const pairingAt = (q: Pose): Pairing =>
    new Pairing(blueprint, item, ...(latch?.sidesAt(q) ?? ([a, b] as const)));
  const moves = planar ? translationInPlane(translation) : translation;
  const turns = planar ? rotationInPlane(rotation) : rotation;
  const journals = joint.type === 'clearance' ? addClearance(blueprint, item, joint, [a, b]) : undefined;
  const rowsAt = (q: Pose): Row[] => {
    const pairing = pairingAt(q);
    const rows = [...pairing.translation(moves), ...pairing.rotation(turns)];
    if (angle !== undefined) rows.push(pairing.angle({ axis, motion: angle }, [...item, 'drive']));
    if (travel !== undefined) rows.push(pairing.travel({ axis, motion: travel }, [...item, 'drive']));
    return rows;
  };
  const group = latch ? addLatchRows(blueprint, item, rowsAt) : blueprint.addRows(item, rowsAt(undefined));
  const spring = joint.type === 'revolute' && joint.spring;
  if (spring) addTorsionSpring(blueprint, item, spring, (q) => pairingAt(q).dial(axis, [...item, 'spring']));
  let touches = journals?.map(({ observedAt }) => observedAt);
  if ((joint.type === 'revolute' || joint.type === 'prismatic') && joint.friction) {
    const pairing = pairingAt(undefined);
    const slide = joint.type === 'revolute' ? pairing.dial(axis, [...item, 'friction']) : pairing.slide(axis);
    // The rows that hold the joint's place come first.
    const bearing = pairing
      .translation(moves)
      .filter(({ steady }) => coordinatesOf(collected(steady)).length);
    const numbers = bearing.map((_, i) => group.first + i);
    touches = addJointFriction(blueprint, item, joint.friction, slide, numbers);
  }
  if (joint.type !== 'fixed' && moves.kind === 'none' && turns.kind === 'none') {
    blueprint.notice(
      item,
      'allows no motion in the x-y plane, so in this planar model it acts as a weld. Check its axis.',
    );
  }
  const shown =
    (given && (carriedBy(a.orientation, axis) ?? carriedBy(b.orientation, axis))) ?? fixedVector(axis);
  const vector: Marker['vector'] = given && (({ q, dimension }) => unit(valueOf(shown, q, dimension)));
  const driven = angle !== undefined || travel !== undefined;
  return [[group], b, { vector, driven, sprung: Boolean(spring) }, { touches, journals }];
}

function addRod(
  blueprint: Blueprint,
  item: Path,
  joint: Extract<Joint, { type: 'distance' }>,
  bodies: readonly Body[],
): Parts {
  const a = bodies[0].grip(joint.from, [...item, 'from']);
  const b = bodies[1].grip(joint.to, [...item, 'to']);
  const length = distance(a.start, b.start);
  const latches = blueprint.switchOf(item)?.latches;
  if (
    !latches &&
    Math.hypot(...[0, 1, 2].slice(0, blueprint.dimension).map((i) => a.start[i] - b.start[i])) <
      1e-9 * blueprint.size
  ) {
    refuse(item, 'has no length. To join two bodies at one point, use a spherical joint.');
  }
  if (bodies[0] === bodies[1] && !isFlexible(bodies[0])) {
    refuse(
      [...item, 'between'],
      `names "${bodies[0].name}" twice, and it cannot deform. A joint needs two bodies.`,
    );
  }
  const gap = difference(b.anchor(), a.anchor());
  const drawn = { at: only(a), to: only(b) };
  if (latches) return [addRodLatch(blueprint, item, gap), b, drawn];
  // Scaled so that its error is in metres.
  const steady = scaled(less(blueprint.dot(gap, gap), constant(length ** 2)), 0.5 / length);
  return [[blueprint.addRows(item, [{ steady }])], b, drawn];
}

export function addJoint(
  blueprint: Blueprint,
  name: string,
  joint: Joint,
  all: ReadonlyMap<string, Body>,
): Connection {
  const item = ['joints', name];
  const bodies = [all.get(joint.between[0])!, all.get(joint.between[1])!] as const;
  if (joint.type === 'seam') return addSeam(blueprint, name, joint, bodies);
  if (joint.type === 'tie') return addTie(blueprint, name, joint, bodies);
  if (joint.type === 'sliding') return addSliding(blueprint, name, joint, bodies);
  if (joint.type === 'winch') return addWinch(blueprint, name, joint, bodies);
  const fixed = bodies.filter(({ kind }) => kind === 'fixed').length;
  if (fixed === 2) refuse([...item, 'between'], 'neither of these bodies can move. Join one that can.');
  const [groups, b, drawn, more] =
    joint.type === 'distance'
      ? addRod(blueprint, item, joint, bodies)
      : addPair(blueprint, item, joint, bodies);
  const marker: Marker = {
    group: 'joints',
    name,
    symbol: joint.type,
    grounded: fixed > 0,
    at: only(b),
    ...drawn,
  };
  return { name, bodies, groups, at: only(b), markers: [marker], ...more };
}
