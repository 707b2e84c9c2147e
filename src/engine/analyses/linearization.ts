import { SaddleMatrix } from '../integrators/saddle-matrix.js';
import type { Reals } from '../linalg/heap.js';
import type { ShiftInverted } from '../linalg/lanczos.js';
import { BLOCK } from '../linalg/sparse-matrix.js';
import { Instant } from '../system/batch.js';
import type { Unknowns } from '../system/system.js';
import type { Workspace } from './analysis.js';

/** ε of redundant constraints. No iteration takes it out again, so it is the error that they leave in an eigenvalue. */
const SOFTNESS = 1e-12;
/** The movement by which stiffness is probed, in model sizes. */
const PROBE = 1e-8;
/** Constraints lend every coordinate up to this share of the stiffest one's stiffness, and its rounding too. */
const LENT = 1e-4;
/** The share of the mass matrix's diagonal that every low mode is taken to move. A smooth one moves more than all of it. */
const SAFE_MASS = 0.25;

/** How stiff a model is, roughly. */
export interface Gauge {
  /** The size of the stiffness on each coordinate. */
  stiffnesses: Float64Array;
  /** A typical stiffness per mass, as of the finest modes of a mesh. 1 if nothing is stiff. */
  rate: number;
}

/** The equations of small movements about the present state, within its constraints. */
export class Linearization {
  /** The stresses in the tangent are those of the state, and of this movement from it by linear theory. */
  readonly stressing: Unknowns;
  readonly instant: Instant;
  private readonly matrix: SaddleMatrix;
  private readonly multipliers: Reals;
  private readonly spare: Unknowns;
  private readonly moved: Reals;
  private readonly probing: Instant;

  constructor(private readonly workspace: Workspace) {
    const { system, state, redundantRows } = workspace;
    this.matrix = new SaddleMatrix(system, redundantRows);
    this.stressing = system.vector();
    this.instant = new Instant(system, state.q, state.q, system.zero, state.q, this.stressing);
    this.multipliers = system.heap.reals(system.constraints.count);
    this.spare = system.vector();
    this.moved = system.configuration();
    this.probing = new Instant(system, this.moved, this.moved, state.v);
  }

  /** Sets `out` to f − weight + Gᵀλ under the loads at a time, after a movement if one is given. Its tail is zero. */
  imbalance(time: number, out: Unknowns, movement?: Float64Array): void {
    const { system, state } = this.workspace;
    const { moved, probing } = this;
    const forces = system.forces('point');
    moved.array.set(state.q.array);
    movement?.forEach((change, j) => (moved.array[j] += change));
    system.heap.scale(system.coordinateCount, out, -system.gravityAt(time), system.weight);
    probing.setTimes(time, time, 0, 0);
    forces.add(probing, out);
    system.constraints.prescribe(state.time, state.time);
    system.constraints.addForces(
      { end: moved, middle: moved, multipliers: state.multipliers },
      out,
      out.tail,
    );
    out.tail.array.fill(0);
  }

  /** Probes the stiffness by two irregular movements. It has to come before `factorize`, whose scales it sets. */
  gauge(): Gauge {
    const { system, state } = this.workspace;
    const { measures, size } = system.blueprint;
    const { spare } = this;
    this.imbalance(state.time, spare);
    const before = spare.array.slice();
    const stiffnesses = new Float64Array(measures.length);
    for (const phase of [1, 2]) {
      const movement = Float64Array.from(measures, ({ length, field }, j) =>
        field
          ? 0
          : (PROBE * size * (1 + Math.sin(phase + j) / 2) * Math.sign(Math.sin(phase * (1 + j * j)))) /
            length,
      );
      this.imbalance(state.time, spare, movement);
      movement.forEach(
        (change, j) => (stiffnesses[j] += change && Math.abs((spare.array[j] - before[j]) / change) / 2),
      );
    }
    const perMetre = stiffnesses.map((stiffness, j) => stiffness && stiffness / measures[j].length ** 2);
    const stiffest = perMetre.reduce((most, stiffness) => Math.max(most, stiffness));
    const mass = measures.reduce((sum, { inertia, length }) => sum + (inertia && inertia / length ** 2), 0);
    this.matrix.leastStiffness = this.constraintStiffness(state.multipliers);
    return {
      stiffnesses: stiffnesses.map((stiffness, j) =>
        measures[j].field
          ? 0
          : Math.max(stiffness, measures[j].stiffness ?? 0, LENT * stiffest * measures[j].length ** 2),
      ),
      rate: perMetre.reduce((sum, stiffness) => sum + stiffness) / mass || 1,
    };
  }

  /** Factors the mass matrix alone, so that `solve` gives accelerations and their reactions. */
  factorizeMass(): void {
    const { q, multipliers } = this.workspace.state;
    this.matrix.begin(1);
    this.matrix.factorize({ end: q, middle: q, multipliers }, { share: 0, massGain: 1, softness: SOFTNESS });
    this.workspace.effort.factorizations++;
  }

  /**
   * Factors K + massGain·M under the loads at a time, and gives the number of directions in which it is not positive.
   * With a `blur` the count is faster, but may be that of any gain within so much of this one, and serves no `solve`.
   */
  factorize(massGain: number, time: number, blur = 0): number {
    const { system, state, effort } = this.workspace;
    const { matrix, multipliers, instant } = this;
    const tangent = system.tangent();
    matrix.begin(massGain);
    instant.setTimes(time, time, 0, 0);
    tangent.add(instant, matrix.sparse.values);
    system.heap.combine(system.constraints.count, multipliers, 1, state.multipliers, 1, this.stressing.tail);
    matrix.factorize(
      { end: state.q, middle: state.q, multipliers },
      { share: 1, massGain: 0, softness: SOFTNESS, slack: blur ? this.slackOf(blur) : undefined },
    );
    effort.factorizations++;
    return matrix.unstableDirections;
  }

  /** Gives the part of x·K·x that only steadies the present factors. */
  paddingForm(): (x: Float64Array) => number {
    return this.matrix.paddingForm();
  }

  /** With the last factors. `given` is left as it is. */
  solve(given: Reals, out: Reals): void {
    this.spare.array.set(given.array);
    this.matrix.solve(this.spare, out);
    this.workspace.effort.iterations++;
  }

  /** Solves in place for up to `BLOCK` right-hand sides at once. */
  solveBlock(vectors: readonly Reals[]): void {
    this.matrix.solveBlock(vectors);
    this.workspace.effort.iterations += vectors.length;
  }

  /** The inverse of the last factors times B, where `addProduct` adds B·x to a vector. */
  operator(addProduct: (x: Reals, out: Reals) => void): ShiftInverted {
    const { system, state, freedoms } = this.workspace;
    const { heap, coordinateCount: size, constraints } = system;
    const solutions = Array.from({ length: BLOCK }, () => system.vector());
    const solveBlock = (loads: readonly Reals[], xs: readonly Reals[]): void => {
      loads.forEach((load, k) => solutions[k].array.set(load.array));
      this.solveBlock(solutions.slice(0, loads.length));
      loads.forEach((load, k) => {
        const { tail } = solutions[k];
        heap.scale(size, xs[k], 1, solutions[k]);
        heap.scale(constraints.count, tail, -1, tail);
        constraints.addForces({ end: state.q, middle: state.q, multipliers: tail }, load, this.spare.tail);
      });
    };
    return {
      heap,
      size,
      freedoms,
      vector: () => system.vector(),
      multiply(x, load) {
        load.array.fill(0);
        addProduct(x, load);
        load.array.fill(0, size);
      },
      solve: (load, x) => solveBlock([load], [x]),
      solveBlock,
    };
  }

  /** The errors in the matrix's diagonal that move no eigenvalue by `blur`. Unknowns without mass bear none. */
  private slackOf(blur: number): Float64Array {
    const { blueprint, unknownCount } = this.workspace.system;
    const slack = new Float64Array(unknownCount);
    for (const [node, row] of blueprint.masses)
      if (!blueprint.measures[node].massless)
        slack.fill(SAFE_MASS * blur * (row.get(node) ?? 0), node, node + blueprint.dimension);
    return slack;
  }

  /** The largest force of the constraints over the model's size: what their turning adds to the stiffness. */
  private constraintStiffness(multipliers: Reals): number {
    const { system, state } = this.workspace;
    const { size } = system.blueprint;
    const { spare } = this;
    spare.array.fill(0);
    system.constraints.addForces({ end: state.q, middle: state.q, multipliers }, spare, spare.tail);
    return system.forceSizes(spare).reduce((most, force) => Math.max(most, force)) / size;
  }
}
