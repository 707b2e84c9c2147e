import type { SaddleMatrix } from '../../integrators/saddle-matrix.js';
import type { Reals } from '../../linalg/heap.js';
import { eliminated, iterated } from '../../linalg/unsymmetric.js';
import type { System } from '../../system/system.js';
import type { Bond } from './bond.js';
import { linearized, type Linearized } from './coulomb.js';

/** The share of its first miss that one solve leaves, and the rounds that it may take. */
const DIRECT = { share: 1e-10, rounds: 60 };
const ITERATIVE = { share: 0.05, rounds: 12, products: 150 };
/** Statics forms the Schur complement for up to so many unknown forces. */
const MOST_DIRECT = 900;
/** As shares of the model's size: a miss that is rounding, and one that may be left when the rounds run out. */
const ROUNDING = 2e-16;
const HARMLESS = 1e-11;
/** This share of a bond's compliance is added in the matrix only, for bonds that repeat each other or a support. */
const SOFTNESS = 1e-9;

const UNITS = [0, 1, 2].map((axis) => [0, 1, 2].map((other) => Number(axis === other)));

/**
 * Finds the forces of bonds for a matrix A that knows nothing of them, from the Schur complement J·A⁻¹·Jᵀ of those that are
 * closed. With inertia that is well conditioned, and a Krylov method needs a few solves however many nodes touch. In
 * statics it is nearly singular where only contact holds a body, and is formed and eliminated.
 */
export class ActiveSet {
  /** Jᵀ times the forces. */
  readonly applied: Reals;
  /** Whether the last solve met the laws. */
  isSettled = true;
  private bonds: readonly Bond[] = [];
  private compliances?: number[];
  /** For each axis of a bond, how all bonds move under a unit force there. */
  private readonly columns = new Map<number, Float64Array>();
  private version = -1;
  private readonly response: Reals;

  constructor(
    private readonly system: System,
    private readonly matrix: SaddleMatrix,
  ) {
    [this.applied, this.response] = [system.vector(), system.vector()];
  }

  /** Starts from the bonds' forces as they stand. */
  begin(bonds: readonly Bond[]): void {
    this.bonds = bonds;
    this.version = -1;
    this.isSettled = true;
    this.spread();
  }

  spread(): void {
    this.applied.array.fill(0);
    for (const bond of this.bonds) if (bond.force[0]) bond.spread(bond.force, this.applied.array);
  }

  /** `x` is the solution under the present forces. Changes both, but leaves `applied` to `spread`. */
  solve(x: Reals): void {
    const { bonds, system } = this;
    const { dimension, size, isStatic } = system.blueprint;
    const compliances = this.followMatrix();
    let first = 0;
    for (let round = 0; ; round++) {
      const places: number[] = [];
      const laws = bonds.flatMap((bond, i) => {
        bond.measure(x.array, bond.moved);
        const law = linearized(bond, compliances[i], dimension, 10 * ROUNDING * size);
        if (!compliances[i] || (!law.isClosed && !bond.force.some(Boolean))) return [];
        places.push(i);
        return law;
      });
      const misses = Float64Array.from(laws.flatMap((law) => law.miss.slice(0, law.size)));
      const miss = misses.reduce((most, part) => Math.max(most, Math.abs(part)), 0);
      const isDirect = isStatic && misses.length <= MOST_DIRECT;
      first ||= miss;
      const allowed = Math.max((isStatic ? DIRECT : ITERATIVE).share * first, ROUNDING * size);
      this.isSettled = miss <= Math.max(allowed, HARMLESS * size);
      for (const law of laws) law.bond.slips = law.slips;
      if (!(miss > allowed) || round === (isStatic ? DIRECT : ITERATIVE).rounds) return;
      const change = isDirect
        ? this.eliminate(laws, places, misses)
        : iterated(
            (way) => this.product(laws, way),
            misses,
            Math.max(allowed, ITERATIVE.share * miss),
            ITERATIVE.products,
          );
      this.apply(laws, change, x);
    }
  }

  private followMatrix(): number[] {
    const { matrix, system } = this;
    if (this.version !== matrix.version) {
      this.version = matrix.version;
      this.columns.clear();
      const yielding = (j: number): number => matrix.residualWeights[j] / system.lengths.array[j];
      this.compliances = this.bonds.map((bond) => bond.complianceBy(yielding));
    }
    return this.compliances!;
  }

  /** Splits a vector of compliance times force among the laws. */
  private partsOf(laws: readonly Linearized[], vector: Float64Array): number[][] {
    let at = 0;
    return laws.map(({ size }) => [0, 1, 2].map((axis) => (axis < size ? vector[at++] : 0)));
  }

  /** Leaves A⁻¹·Jᵀ·force in `response`. */
  private respond(laws: readonly Linearized[], parts: readonly number[][]): void {
    const { response } = this;
    response.array.fill(0);
    laws.forEach(({ bond, compliance }, i) =>
      bond.spread(
        parts[i].map((part) => part / compliance),
        response.array,
      ),
    );
    this.matrix.solve(response, response);
  }

  private product(laws: readonly Linearized[], way: Float64Array): Float64Array {
    const parts = this.partsOf(laws, way);
    this.respond(laws, parts);
    const [image, moved] = [new Float64Array(way.length), [0, 0, 0]];
    let at = 0;
    laws.forEach(({ bond, size, ofForce, ofMovement }, i) => {
      bond.measure(this.response.array, moved);
      for (let row = 0; row < size; row++, at++)
        for (let k = 0; k < size; k++)
          image[at] +=
            ofForce[3 * row + k] * parts[i][k] +
            ofMovement[3 * row + k] * (moved[k] + SOFTNESS * parts[i][k]);
    });
    return image;
  }

  private columnOf(place: number, axis: number): Float64Array {
    const { bonds, response, columns } = this;
    const key = 3 * place + axis;
    if (!columns.has(key)) {
      response.array.fill(0);
      bonds[place].spread(UNITS[axis], response.array);
      this.matrix.solve(response, response);
      const [column, moved] = [new Float64Array(3 * bonds.length), [0, 0, 0]];
      bonds.forEach((bond, i) => column.set(bond.measure(response.array, moved), 3 * i));
      columns.set(key, column);
    }
    return columns.get(key)!;
  }

  private eliminate(
    laws: readonly Linearized[],
    places: readonly number[],
    misses: Float64Array,
  ): Float64Array {
    const rows = Array.from(misses, (miss) => new Float64Array(misses.length + 1).fill(miss, -1));
    let column = 0;
    laws.forEach((pushed, j) => {
      for (let axis = 0; axis < pushed.size; axis++, column++) {
        const moved = this.columnOf(places[j], axis);
        let at = 0;
        laws.forEach(({ size, ofForce, ofMovement }, i) => {
          for (let row = 0; row < size; row++, at++) {
            let entry = i === j ? ofForce[3 * row + axis] + SOFTNESS * ofMovement[3 * row + axis] : 0;
            for (let k = 0; k < size; k++)
              entry += (ofMovement[3 * row + k] * moved[3 * places[i] + k]) / pushed.compliance;
            rows[at][column] = entry;
          }
        });
      }
    });
    return eliminated(rows);
  }

  private apply(laws: readonly Linearized[], change: Float64Array, x: Reals): void {
    const parts = this.partsOf(laws, change).map((part, i) => (laws[i].isClosed ? part : laws[i].miss));
    this.respond(laws, parts);
    this.system.heap.combine(this.system.unknownCount, x, 1, x, 1, this.response);
    laws.forEach(({ bond: { force }, compliance, isClosed }, i) =>
      parts[i].forEach((part, axis) => (force[axis] = isClosed ? force[axis] + part / compliance : 0)),
    );
  }
}
