import { ZERO, add, type Vec3 } from '../../model/vector.js';
import { CONTACT_STATES } from '../../results/scene.js';
import type { Element } from '../kernel/element.js';
import type { Scalar } from '../kernel/scalar.js';
import type { Vector } from '../kernel/vector.js';
import type { Motion } from '../system/body.js';

/** What a joint's element shows of a place where its sides touch. The force and the moment are those on b, at its centre. */
export interface Touching<T extends Scalar, V> {
  gap: T;
  normalForce: T;
  frictionForce: T;
  slip: T;
  slips: T;
  force: V;
  moment: V;
}

export const OBSERVED_TOUCH = 11;

export function observeTouch(element: Element, touch: Touching<Scalar, Vector>): void {
  const { gap, normalForce, frictionForce, slip, slips, force, moment } = touch;
  element.observed = [gap, normalForce, frictionForce, slip, slips, ...force, ...moment];
}

/** `at` is where the element's observed values start. */
export function touchAt(at: number, motion: Motion): Touching<number, Vec3> {
  const values = motion.system!.observer!.valuesAt(motion).subarray(at, at + OBSERVED_TOUCH);
  const [gap, normalForce, frictionForce, slip, slips, x, y, z, mx, my, mz] = values;
  return { gap, normalForce, frictionForce, slip, slips, force: [x, y, z], moment: [mx, my, mz] };
}

type Touches = readonly Touching<number, Vec3>[];

const total = (touches: Touches, key: 'normalForce' | 'frictionForce'): Vec3 => [
  touches.reduce((sum, touch) => sum + touch[key], 0),
  0,
  0,
];

const stateOf = ({ normalForce, slips }: Touches[number]): number =>
  normalForce ? CONTACT_STATES.indexOf(slips ? 'slipping' : 'sticking') : 0;

/** The sensors of a contact, for a joint. The reactions are beside those of its constraints. */
export const TOUCH_READERS = {
  gap: (touches: Touches): Vec3 => [Math.min(...touches.map(({ gap }) => gap)), 0, 0],
  normalForce: (touches: Touches): Vec3 => total(touches, 'normalForce'),
  frictionForce: (touches: Touches): Vec3 => total(touches, 'frictionForce'),
  slip: (touches: Touches): Vec3 => [
    Math.max(...touches.map((touch) => touch.normalForce && touch.slip)),
    0,
    0,
  ],
  contactState: (touches: Touches): Vec3 => [Math.max(...touches.map(stateOf)), 0, 0],
  reaction: (touches: Touches): Vec3 => touches.map(({ force }) => force).reduce(add, ZERO),
  reactionMoment: (touches: Touches): Vec3 => touches.map(({ moment }) => moment).reduce(add, ZERO),
};
