import type { Path } from '../../model/problems.js';
import type { JointFriction } from '../../model/schema/friction.js';
import { frictionPace } from '../contact/friction-law.js';
import type { Element } from '../kernel/element.js';
import { apply, minus, negate, over, plus, square, times, type Scalar } from '../kernel/scalar.js';
import { cross, dot, scale, type Vector } from '../kernel/vector.js';
import { Attachment } from '../loads/attachment.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Carried } from '../system/carried.js';
import type { Dial } from './pairing.js';
import { Rubbing, mobilityOf } from './rubbing.js';
import { OBSERVED_TOUCH, observeTouch } from './touching.js';

/** A step is solved again if the force across the joint turns out to differ by more than this share. */
const SETTLED = 1e-4;

/** What slides in an ideal joint. */
export type Slide = { axis: Carried; gap: Carried } | Dial | Ride;

/** A coordinate along a track. The joint's own rows pass its friction on to the bodies, as their part along `tangent`. */
export interface Ride {
  place: number;
  rider: readonly Carried[];
  tangent: readonly number[];
}

/** The slip's rate and path, and the force and the moment on b of a unit of friction against it. */
type Sliding = { rate: Scalar; path: Scalar } & Record<'force' | 'moment', Vector>;

function alongAxis(element: Element, [axis, gap]: Vector[]): Sliding {
  const travel = dot(axis, gap);
  const path = minus(travel, element.before(travel));
  return { rate: element.ratesOf([travel])[0], path, force: scale(axis, -1), moment: [0, 0, 0] };
}

function alongTrack({ scalars: [{ value, rate }], before }: Element): Sliding {
  return { rate, path: minus(value, before(value)), force: [0, 0, 0], moment: [0, 0, 0] };
}

function roundPin(element: Element, [zero, quarter, pointer]: Vector[]): Sliding {
  const ends = [dot(zero, pointer), dot(quarter, pointer)];
  const [x, y] = ends.map((end) => element.mean(end));
  const arm = element.parameter('arm');
  const arcOf = ([dx, dy]: Scalar[]): Scalar =>
    times(arm, over(minus(times(x, dy), times(y, dx)), plus(square(x), square(y))));
  return {
    rate: arcOf(element.ratesOf(ends)),
    path: arcOf(ends.map((end) => minus(end, element.before(end)))),
    force: [0, 0, 0],
    moment: scale(cross(zero, quarter), negate(arm)),
  };
}

/**
 * Friction in a revolute, a prismatic or a sliding joint. Its normal force is the size of the multipliers of some `rows`, which an
 * element cannot read, so they are handed to it. Gives where its observed values start.
 */
export function addJointFriction(
  blueprint: Blueprint,
  item: Path,
  { coefficient, preload, radius = 0, ...rest }: JointFriction,
  slide: Slide,
  rows: readonly number[],
): number[] {
  const settings = { ...rest, friction: coefficient };
  const isPin = 'pointer' in slide;
  const isRide = 'place' in slide;
  const vectors = isPin ? [slide.zero, slide.quarter, slide.pointer] : isRide ? [] : [slide.axis, slide.gap];
  const mobility = isPin
    ? radius ** 2 * mobilityOf(blueprint, [slide.zero, slide.pointer])
    : mobilityOf(blueprint, isRide ? slide.rider : [slide.gap]);
  const rubbing = Rubbing.of(blueprint, item, settings, mobility);
  if (!rubbing) return [];
  const attachment = new Attachment(vectors);
  const arm = isPin ? slide.sense * radius : 0;
  const parameters = { ...attachment.parameters, ...rubbing.parameters, arm, normal: preload };
  const observedAt = blueprint.reserveObserved(OBSERVED_TOUCH);
  blueprint.addElement(
    {
      key: `joint friction ${isPin} ${isRide} ${attachment.key} ${rubbing.key}`,
      nodeCount: attachment.nodes.length,
      scalarCount: Number(isRide),
      parameters: Object.keys(parameters),
      observes: OBSERVED_TOUCH,
      symmetric: false,
      viscous: true,
      remembers: true,
      describe(element) {
        const values = vectors.map((_, i) => attachment.vector(element, i).value);
        const { rate, path, force, moment } = (isPin ? roundPin : isRide ? alongTrack : alongAxis)(
          element,
          values,
        );
        const normalForce = element.parameter('normal');
        const same = ([along]: Vector): Vector => [along, 0, 0];
        const slip = { velocity: same([rate, 0, 0]), path: same([path, 0, 0]), normalForce };
        const {
          force: [friction],
          speed,
          slips,
        } = rubbing.describe(element, { ...slip, recall: same, remember: same });
        element.dissipate(rate, friction);
        observeTouch(element, {
          gap: 0,
          normalForce,
          frictionForce: apply('abs', friction),
          slip: speed,
          slips,
          force: scale(force, friction),
          moment: scale(moment, friction),
        });
      },
    },
    { nodes: attachment.nodes, scalars: isRide ? [slide.place] : [], parameters, observedAt, item },
  );
  blueprint.attendants.push({
    item,
    parameters,
    longestStep: (memory) => frictionPace(settings, memory.get('slip')),
    bear(memory, multipliers, factor) {
      let squared = 0;
      for (const row of rows) squared += multipliers[row] ** 2;
      if (isRide) {
        const along = rows.reduce((sum, row, axis) => sum + multipliers[row] * slide.tangent[axis], 0);
        squared = Math.max(squared - (along / Math.hypot(...slide.tangent)) ** 2, 0);
      }
      const normal = preload + factor * Math.sqrt(squared);
      if (!(Math.abs(normal - memory.get('normal')) > SETTLED * normal)) return true;
      memory.set('normal', normal);
      return false;
    },
  });
  return [observedAt];
}
