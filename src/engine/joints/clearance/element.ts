import type { Element } from '../../kernel/element.js';
import { apply, inverse, knot, minus, negate, over, plus, select, type Scalar } from '../../kernel/scalar.js';
import {
  add,
  combination,
  cross,
  dot,
  mapVector,
  scale,
  subtract,
  type Vector,
} from '../../kernel/vector.js';
import { lengthOf, type Rubbing } from '../rubbing.js';
import { observeTouch } from '../touching.js';
import { reachOfBall, reachOfDisc } from './gap.js';
import { dampOverlap, storeOverlap, type NormalForm } from './normal-force.js';

export interface Moving {
  value: Vector;
  rate: Vector;
}

/** What a journal's element acts on. A side's three axes end with the joint's; it has none if they play no part. */
export interface Races {
  /** From the centre of a to that of b. */
  offset: Moving;
  axes: [a: Moving[], b: Moving[]];
}

export interface JournalForm extends NormalForm {
  isDisc: boolean;
  rubbing?: Rubbing;
}

const unitOf = (a: Vector): Vector => mapVector(scale(a, inverse(lengthOf(a))), knot);
const flattened = (a: Vector, normal: Vector): Vector => subtract(a, scale(normal, dot(a, normal)));

/** The parts of a vector along three axes. Their means over a step are not orthonormal. */
function partsAlong([a, b, c]: readonly Vector[], vector: Vector): Vector {
  const duals = [cross(b, c), cross(c, a), cross(a, b)];
  const perVolume = inverse(dot(a, duals[0]));
  return mapVector(
    scale(
      mapVector(vector, (_, i) => dot(duals[i], vector)),
      perVolume,
    ),
    knot,
  );
}

/**
 * A journal in its bearing. The elastic force is the discrete gradient of its energy. Friction acts on both sides at one
 * point, and is booked as it acts.
 */
export function describeJournal(element: Element, form: JournalForm, { offset, axes }: Races): void {
  const [radius, clearance] = [element.parameter('radius'), element.parameter('clearance')];
  const [outer, inner] = axes.map((side) => side.map(({ value }) => value));
  const { overlap, towards } = form.isDisc
    ? reachOfDisc(offset.value, outer.slice(0, 2), inner[2], radius, clearance)
    : reachOfBall(offset.value, clearance);
  const elastic = storeOverlap(element, form, knot(overlap));

  const meanOf = (vector: Vector): Vector => mapVector(vector, (part) => element.mean(part));
  const [normal, span] = [unitOf(meanOf(towards)), meanOf(offset.value)];
  const frames = [outer, inner].map((side) => side.map(meanOf));
  // A side that cannot turn is touched at its centre.
  const rim = scale(form.isDisc ? unitOf(flattened(normal, frames[1][2])) : normal, radius);
  const arm = !inner.length ? scale(rim, 0) : !outer.length ? scale(span, -1) : rim;
  const arms = [add(arm, span), arm].map((own, side) =>
    frames[side].length ? partsAlong(frames[side], own) : [],
  );
  const relative = (of: (moving: Moving) => Vector): Vector =>
    subtract(add(of(offset), combination(axes[1].map(of), arms[1])), combination(axes[0].map(of), arms[0]));
  const changeOf = ({ value }: Moving): Vector =>
    mapVector(value, (part) => minus(part, element.before(part)));
  const velocity = relative(({ rate }) => rate);

  const [sinking] = form.isDamped ? element.ratesOf([overlap]).map(knot) : [0];
  const damping = form.isDamped ? dampOverlap(element, knot(overlap), sinking, elastic) : 0;
  element.dissipate(sinking, damping);
  const normalForce = knot(plus(elastic, damping));
  const frame = frames[outer.length ? 0 : 1];
  const sliding = mapVector(flattened(velocity, normal), knot);
  const {
    force: friction,
    speed,
    slips,
  } = form.rubbing?.describe(element, {
    velocity: sliding,
    path: mapVector(flattened(relative(changeOf), normal), knot),
    normalForce: apply('max', normalForce, 0),
    recall: (parts) => flattened(combination(frame, parts), normal),
    remember: (tangent) => partsAlong(frame, tangent),
  }) ?? { force: scale(normal, 0), speed: lengthOf(sliding), slips: 1 };
  if (form.rubbing) velocity.forEach((rate, i) => element.dissipate(rate, friction[i]));

  const remember = (name: string, value: Scalar): void =>
    element.advance(name, minus(value, element.parameter(name)));
  const perTime = (change: Scalar): Scalar => select(element.elapsed, over(change, element.elapsed), 0);
  remember('overlap', overlap);
  remember('sinking', perTime(minus(overlap, element.before(overlap))));
  remember('drift', perTime(lengthOf(changeOf(offset))));
  const force = scale(add(scale(normal, normalForce), friction), -1);
  const along = inner.length ? scale(frames[1][2], element.parameter('shift')) : scale(arm, 0);
  observeTouch(element, {
    gap: negate(overlap),
    normalForce,
    frictionForce: form.rubbing ? select(normalForce, lengthOf(friction), 0) : 0,
    slip: speed,
    slips,
    force,
    moment: cross(add(along, arm), force),
  });
}
