import { inner } from '../../model/dense.js';
import type { Reals } from '../linalg/heap.js';
import { Instant, type Evaluator } from '../system/batch.js';
import type { State, System, Unknowns } from '../system/system.js';

import { SaddleMatrix } from './saddle-matrix.js';

const MAX_REFINEMENTS = 30;
const SOFTNESS = 1e-8;

/** A configuration with its velocities. */
export type Phase = Pick<State, 'time' | 'q' | 'v'>;

/** The velocities, accelerations and multipliers that the constraints call for at a given configuration. */
export class Projection {
  /** Missing in statics, unless there are redundant constraints to relieve. */
  private readonly matrix?: SaddleMatrix;
  /** The forces of contacts. */
  load?: Reals;
  private readonly instant: Instant;
  private readonly forces: Evaluator;
  private readonly given: Unknowns;
  private readonly solution: Unknowns;
  private readonly spare: Unknowns;
  private readonly residual: Unknowns;
  /** The configuration that the matrix was factored at. */
  private q?: Reals;

  constructor(
    private readonly system: System,
    private readonly state: State,
    private readonly redundantRows: readonly number[],
  ) {
    if (!system.blueprint.isStatic || redundantRows.length)
      this.matrix = new SaddleMatrix(system, redundantRows);
    this.instant = new Instant(system, state.q, state.q, state.v);
    this.forces = system.forces('point');
    [this.given, this.solution, this.spare, this.residual] = [0, 1, 2, 3].map(() => system.vector());
  }

  /**
   * Changes the velocities by an impulse `push`, and then by the least kinetic energy that the constraints allow, as their
   * impulses would. Gives the change, with those impulses for its tail.
   */
  velocities({ time, q, v }: Phase = this.state, push?: Reals): Unknowns {
    const { given, solution } = this;
    const { heap, constraints, coordinateCount } = this.system;
    this.factorize(time, q);
    if (push) heap.scale(coordinateCount, given, 1, push);
    else given.array.fill(0);
    constraints.rates(time, q, v, given.tail);
    heap.scale(constraints.count, given.tail, -1, given.tail);
    this.solve(solution);
    heap.combine(coordinateCount, v, 1, v, 1, solution);
    return solution;
  }

  /** Lets the state's velocities jump to those that the drives now have, and gives the work of that. */
  jolt(): number {
    const { state, spare, residual } = this;
    const { heap, constraints, coordinateCount } = this.system;
    const change = this.velocities();
    heap.combine(coordinateCount, spare, 1, state.v, -0.5, change);
    constraints.bilinear(state.q, spare, residual.tail);
    return -inner(change.tail.array, residual.tail.array);
  }

  /** The accelerations that a force adds to those of the last `accelerations`. */
  respond(force: Reals, out: Unknowns): void {
    this.given.array.fill(0);
    this.system.heap.scale(this.system.coordinateCount, this.given, 1, force);
    this.solve(out);
  }

  /** The same at the state as it now is. */
  respondHere(force: Reals, out: Unknowns): void {
    this.factorize();
    this.respond(force, out);
  }

  /** The accelerations and the multipliers of the present state, from M·q̈ + Gᵀλ = weight − f and g̈ = 0. */
  accelerations(): Unknowns {
    const { system, state, given, solution } = this;
    const { heap, constraints, unknownCount, coordinateCount } = system;
    this.factorize();
    heap.combine(coordinateCount, given, -1, system.weight, -1, this.load ?? system.zero);
    this.instant.setTimes(state.time, state.time, 0, 0);
    this.forces.add(this.instant, given);
    constraints.bilinear(state.v, state.v, given.tail);
    for (const drive of constraints.drives) {
      given.tail.array[drive.row] += drive.acceleration(state.time, state.q.array, state.v.array);
    }
    heap.scale(unknownCount, given, -1, given);
    this.solve(solution);
    this.relieve(solution.tail);
    return solution;
  }

  /** No accelerations, and the multipliers that statics found. */
  equilibrium(): Unknowns {
    const { solution } = this;
    solution.array.fill(0);
    solution.tail.array.set(this.state.multipliers.array);
    if (this.redundantRows.length) this.factorize();
    this.relieve(solution.tail);
    return solution;
  }

  /** Of all multipliers that exert the same forces as the given ones, leaves the smallest. */
  private relieve(multipliers: Reals): void {
    if (!this.redundantRows.length) return;
    const { given, spare } = this;
    const { q } = this.state;
    given.array.fill(0);
    this.system.constraints.addForces({ end: q, middle: q, multipliers }, given, given.tail);
    given.tail.array.fill(0);
    this.solve(spare);
    multipliers.array.set(spare.tail.array);
  }

  private factorize(time = this.state.time, q = this.state.q): void {
    const { constraints, hasFlatConstraints } = this.system;
    const { multipliers } = this.state;
    const isKnown = this.q && hasFlatConstraints && !this.matrix!.isOutdated;
    this.q = q;
    if (isKnown) return;
    constraints.prescribe(time, time);
    this.matrix!.begin(1);
    this.matrix!.factorize({ end: q, middle: q, multipliers }, { share: 0, massGain: 1, softness: SOFTNESS });
  }

  /** M·x + Gᵀλ = given, G·x = given's tail. Refinement takes out what the matrix's small diagonal puts in. */
  private solve(x: Unknowns): void {
    const { system, given, residual, matrix } = this;
    const { heap, constraints, mass, unknownCount, lengths, coordinateCount } = system;
    const q = this.q!;
    x.array.fill(0);
    system.clearFields(given);
    let [first, previous] = [0, Infinity];
    for (let count = 0; count < MAX_REFINEMENTS; count++) {
      residual.array.fill(0);
      mass.addProduct(residual, 1, x);
      constraints.addForces({ end: q, middle: q, multipliers: x.tail }, residual, residual.tail);
      constraints.bilinear(q, x, residual.tail);
      heap.combine(unknownCount, residual, 1, given, -1, residual);
      matrix!.solve(residual, residual);
      heap.combine(unknownCount, x, 1, x, 1, residual);
      const size = heap.largest(coordinateCount, residual, lengths);
      first ||= size;
      if (!(size > 1e-12 * first && size < 0.9 * previous)) break;
      previous = size;
    }
  }
}
