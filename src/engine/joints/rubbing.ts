import { hasFriction, type Friction } from '../../model/schema/friction.js';
import type { Path } from '../../model/problems.js';
import { coefficientAt, frictionOf, frictionStep } from '../contact/friction-law.js';
import type { FrictionForm, FrictionNumbers } from '../contact/friction-law.js';
import type { Element } from '../kernel/element.js';
import {
  apply,
  knot,
  minus,
  over,
  plus,
  select,
  sqrt,
  square,
  times,
  type Scalar,
} from '../kernel/scalar.js';
import { add, combination, dot, mapVector, scale, type Vector } from '../kernel/vector.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Carried } from '../system/carried.js';

/** Keeps the direction of a slip or a force defined where it is nothing. */
const TINY = 1e-30;
/**
 * Coulomb's friction sticks by a spring of this many times m/h², which starts from the last step's force and so never
 * creeps. Up to 2, Newton's iteration cannot jump to and fro across it.
 */
const GRIP = 1.5;
/** Friction of this share of its limit counts as slipping. */
const SLIPPING = 0.99;

const STATE = ['rubbed 0', 'rubbed 1', 'rubbed 2'];

export const lengthOf = (a: Vector): Scalar => knot(sqrt(plus(dot(a, a), TINY)));

/** The slip of b on a. */
export interface Slip {
  velocity: Vector;
  /** Since the last state that was taken. */
  path: Vector;
  normalForce: Scalar;
  /** Between the tangents and the axes in which the state is remembered. */
  recall(components: Vector): Vector;
  remember(tangent: Vector): Vector;
}

/** The acceleration per force that the masses behind some vectors allow at most. */
export const mobilityOf = ({ measures }: Blueprint, vectors: readonly Carried[]): number =>
  vectors
    .flatMap(({ parts }) => parts)
    .reduce((sum, { node, weight, turned }) => sum + (weight ** 2 + turned ** 2) / measures[node].inertia, 0);

/** A law of friction, as a part of a joint's element. */
export class Rubbing {
  readonly key: string;
  readonly parameters: Record<string, number>;
  private readonly form: FrictionForm;
  private readonly names: string[];

  private constructor(settings: Friction, mobility: number) {
    const [form, numbers] = frictionOf(settings);
    this.form = form;
    this.key = `${form.kind} ${form.hasStribeck}`;
    this.names = Object.keys(numbers);
    this.parameters = {
      ...numbers,
      ...Object.fromEntries(STATE.map((name) => [name, 0])),
      grip: GRIP / mobility,
      slip: 0,
    };
  }

  /** Undefined where there is no friction, or no motion for it to act on. */
  static of(blueprint: Blueprint, item: Path, settings: Friction, mobility: number): Rubbing | undefined {
    if (!hasFriction(settings)) return undefined;
    if (!blueprint.isStatic) return new Rubbing(settings, mobility);
    blueprint.notice(item, 'has friction, which acts only in a dynamic analysis. This one leaves it out.');
    return undefined;
  }

  /** Gives the force that resists the slip, and moves the law's state on with each step. */
  describe(element: Element, slip: Slip): { force: Vector; speed: Scalar; slips: Scalar } {
    const { form } = this;
    const { velocity, path, normalForce } = slip;
    const law = Object.fromEntries(
      this.names.map((name) => [name, element.parameter(name)]),
    ) as FrictionNumbers;
    const stored = mapVector([0, 0, 0], (_, i) => element.parameter(STATE[i]));
    const [last, speed] = [slip.recall(stored), lengthOf(velocity)];
    const limit = times(coefficientAt(form, law, speed), normalForce);
    let force: Vector;
    let next: Vector;
    if (form.kind === 'sticking') {
      const h = times(element.elapsed, plus(1, element.isHalfway));
      const stiffness = select(h, over(element.parameter('grip'), square(h)), 0);
      const trial = mapVector(add(last, scale(path, stiffness)), knot);
      const size = lengthOf(trial);
      force = next = scale(trial, select(apply('>', size, limit), over(limit, size), 1));
    } else {
      const step = frictionStep(form, law, lengthOf(path), speed, element.rule !== 'point');
      const weights = [step.spring, step.yielding, step.drag].map((weight) =>
        knot(times(weight, normalForce)),
      );
      force = combination([last, path, velocity], weights);
      next = scale(combination([last, path], [step.keep, step.gain]), apply('>', normalForce, 0));
    }
    slip.remember(next).forEach((value, i) => element.advance(STATE[i], minus(value, stored[i])));
    element.advance('slip', minus(speed, element.parameter('slip')));
    return { force, speed, slips: apply('>=', lengthOf(force), times(SLIPPING, limit)) };
  }
}
