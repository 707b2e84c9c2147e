import { dotOf } from '../../linalg/columns.js';
import type { ComplexVector } from '../../linalg/complex-eigen.js';
import { denseEigenpairs } from '../../linalg/dense-eigen.js';
import type { Unknowns } from '../../system/system.js';
import type { Workspace } from '../analysis.js';
import type { Gauge } from '../linearization.js';
import type { NaturalModes } from '../natural-modes.js';
import type { RotatingFrame } from './frame.js';

/** A shape of unit mass. All those of a basis are orthogonal under M and K. */
export interface Shape {
  vector: Float64Array;
  /** Its ω², with the stresses of the spin but none of the frame's forces. */
  stiffness: number;
  /** The error that rounding may leave in that. */
  rounding: number;
}

/** The equations of small movements, on a few shapes: ẍ + 2Ω·W·ẋ + (K − Ω²·P)·x = 0. */
export interface Projected extends Record<'W' | 'P', Float64Array[]> {
  shapes: Shape[];
  speed: number;
  /** Where nothing holds the spin: the turn of the whole model, as a unit vector of the shapes' parts. */
  turn?: Float64Array;
  /** As in `Spectrum`. */
  missing: number;
}

/** The search is shifted by this share of the squared speed, which keeps free motions from swamping the solves. */
const MARGIN = 1e-3;
/** A residual shape changes an ω² by about its flexibility times the squared speed. It matters above this share. */
const FLEXIBLE = 1e-9;
/** A smaller share of mass times size squared is rounding, as in a cable on the axis. */
const NO_INERTIA = 1e-16;

/** Σ weights[k]·vectors[k] */
export function combination(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => {
    const weight = weights[k];
    for (let j = 0; j < sum.length; j++) sum[j] += weight * vector[j];
  });
  return sum;
}

/** The change of the coordinates that some parts of the shapes add up to. */
export function expanded({ re, im }: ComplexVector, { shapes }: Projected): ComplexVector {
  const vectors = shapes.map(({ vector }) => vector);
  return { re: combination(vectors, re), im: combination(vectors, im) };
}

/** What is left of a vector without some `parts`, whose shares in it their `duals` measure. */
const without = (given: Float64Array, parts: Float64Array[], duals: Float64Array[]): Float64Array =>
  combination([given, ...parts], [1, ...duals.map((dual) => -dotOf(dual.length, dual, given))]);

const productsOf = (left: readonly Float64Array[], right: readonly Float64Array[]): Float64Array[] =>
  left.map((a) => Float64Array.from(right, (b) => dotOf(a.length, a, b)));

/**
 * Projects on the lowest modes of the stressed model, and on the static response of all higher ones to the frame's
 * forces in the `wanted` modes. So the stretch that Coriolis forces give a blade counts, though its mode is far up.
 */
export class Projector {
  private readonly spares: Unknowns[];

  constructor(
    private readonly workspace: Workspace,
    private readonly frame: RotatingFrame,
    private readonly modes: NaturalModes,
    private readonly wanted: number,
  ) {
    this.spares = [0, 1].map(() => workspace.system.vector());
  }

  *project(gauge: Gauge, freeTurn?: Float64Array): Generator<void, Projected> {
    const { modes, frame } = this;
    const { speed } = frame;
    const { pairs, missing } = yield* modes.search(gauge, MARGIN * speed ** 2);
    const shapes: Shape[] = [];
    const momenta: Float64Array[] = [];
    for (const pair of pairs) {
      // Modes of next to no mass come out mixed with each other.
      const vector = without(
        pair.vector,
        shapes.map((shape) => shape.vector),
        momenta,
      );
      const momentum = this.momentumOf(vector);
      const factor = dotOf(vector.length, vector, momentum) ** -0.5;
      momenta.push(combination([momentum], [factor]));
      shapes.push({
        vector: combination([vector], [factor]),
        stiffness: pair.value,
        rounding: Number.EPSILON * modes.stiffnessMovedBy(pair, gauge) - 1e-8 * modes.shift,
      });
    }
    if (speed && shapes.length && shapes.length < this.workspace.freedoms) {
      yield void modes.countBelow(modes.shift);
      shapes.push(...this.residualShapes(shapes, momenta));
    }
    const vectors = shapes.map(({ vector }) => vector);
    const [W, P] = (['W', 'P'] as const).map((matrix) =>
      productsOf(
        vectors,
        vectors.map((vector) => this.loadOf(matrix, vector)),
      ),
    );
    const momentum = freeTurn && this.momentumOf(freeTurn);
    const parts = momentum && productsOf([momentum], vectors)[0];
    const size = parts ? Math.hypot(...parts) : 0;
    const { totalMass, blueprint } = this.workspace.system;
    const hasInertia = size ** 2 > NO_INERTIA * totalMass * blueprint.size ** 2;
    return { shapes, W, P, speed, missing, turn: hasInertia ? parts!.map((part) => part / size) : undefined };
  }

  /** M·x */
  momentumOf(vector: Float64Array): Float64Array {
    const [x, out] = this.spares;
    x.array.set(vector);
    this.modes.operator.multiply(x, out);
    return out.array.slice(0, vector.length);
  }

  private loadOf(matrix: 'W' | 'P', vector: Float64Array): Float64Array {
    const [out] = this.spares;
    out.array.fill(0);
    this.frame.addProduct(out, 1, matrix, vector);
    return out.array.slice(0, vector.length);
  }

  /** With A = K − shift·M factored. A solve leaves A·x of each response x, so A is never multiplied. */
  private residualShapes(known: readonly Shape[], momenta: Float64Array[]): Shape[] {
    const { operator, shift } = this.modes;
    const [load, x] = this.spares;
    const vectors = known.map(({ vector }) => vector);
    const [loads, responses]: Float64Array[][] = [[], []];
    for (const vector of vectors.slice(0, this.wanted)) {
      for (const matrix of ['W', 'P'] as const) {
        load.array.fill(0).set(without(this.loadOf(matrix, vector), momenta, vectors));
        operator.solve(load, x);
        loads.push(load.array.slice(0, vector.length));
        responses.push(without(x.array.subarray(0, vector.length), vectors, momenta));
      }
    }
    const least = FLEXIBLE / this.frame.speed ** 2;
    const flexibilities = denseEigenpairs(symmetric(productsOf(responses, loads)));
    const independent = flexibilities
      .filter(({ value }) => value > Math.max(least, 1e-6 * flexibilities[0].value))
      .slice(0, this.wanted + 2)
      .map(({ value, vector }) =>
        combination(
          responses,
          vector.map((part) => part / Math.sqrt(value)),
        ),
      );
    const masses = productsOf(
      independent,
      independent.map((vector) => this.momentumOf(vector)),
    );
    return denseEigenpairs(symmetric(masses))
      .filter(({ value }) => value > least)
      .map(({ value, vector }) => ({
        vector: combination(
          independent,
          vector.map((part) => part / Math.sqrt(value)),
        ),
        stiffness: shift + 1 / value,
        rounding: 0,
      }));
  }
}

function symmetric(a: readonly Float64Array[]): Float64Array[] {
  return a.map((row, i) => row.map((entry, j) => (entry + a[j][i]) / 2));
}
