import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';

/** The change of the load factor by which the residual is differentiated. Loads are mostly linear in it. */
const NUDGE = 2 ** -16;

/**
 * Steps along a path of equilibria (q, t). A step goes along the tangent, and Newton's iteration comes back to the path
 * in the plane normal to that. Lengths are ds² = dt² + |dq|²/unit², where the unit is the movement that the full load
 * would make by linear theory, or the farthest that the model has moved if that is more.
 */
export class PathSteering {
  /** The load factor at the end of the step. */
  factor = 0;
  /** dt/ds at the end of the step, and at its start. */
  slope = 1;
  lastSlope = 1;
  /** The angle between the tangents at the two ends of the step, or twice that to its chord if that is more. */
  turn = 0;
  /** dq/ds and dλ/ds at the start of the step. */
  private readonly tangent: Unknowns;
  /** −dq/dt and −dλ/dt, by the last factors. */
  private readonly response: Unknowns;
  private readonly residual: Unknowns;
  private origin: Float64Array = new Float64Array(0);
  private unit = 1;

  /** `reaches` turns a change of the coordinates into radians and model sizes. */
  constructor(
    private readonly balance: Balance,
    private readonly newton: Newton,
    private readonly reaches: Reals,
  ) {
    [this.tangent, this.response, this.residual] = [0, 1, 2].map(() => balance.system.vector());
  }

  /** At the equilibrium that Newton's iteration has just found. */
  start(): void {
    const { balance, response } = this;
    const { system, state } = balance;
    this.origin = state.q.array.slice();
    balance.unknowns.array.fill(0);
    this.findResponse();
    // A slack model has no linear response to speak of, so no more than its size counts.
    const largest = system.heap.largest(system.coordinateCount, response, this.reaches);
    this.unit = Math.sqrt(this.product(response.array, response.array)) / Math.max(largest, 1) || 1;
    this.accept();
  }

  /** Solves a step of this length. It is not yet taken. */
  step(length: number): boolean {
    const { balance, tangent, response, lastSlope } = this;
    const { system, state, unknowns, multipliers } = balance;
    system.heap.scale(system.unknownCount, unknowns, length, tangent);
    system.heap.combine(system.constraints.count, multipliers, 1, multipliers, 1, state.multipliers);
    this.factor = state.time + length * lastSlope;
    balance.begin(this.factor, 0, 0);
    if (!this.newton.solve((correction) => this.steer(correction))) return false;

    const rise = this.factor - state.time;
    const speed = Math.sqrt(1 + this.product(response.array, response.array));
    const alignment = (lastSlope - this.product(tangent.array, response.array)) / speed;
    const chord = Math.sqrt(rise ** 2 + this.product(unknowns.array, unknowns.array));
    this.slope = (alignment < 0 ? -1 : 1) / speed;
    this.turn = Math.max(
      Math.acos(Math.min(Math.abs(alignment), 1)),
      2 * Math.acos(Math.min(length / chord, 1)),
    );
    return true;
  }

  /** Solves for the equilibrium at a load factor, from the balance's unknowns. */
  stepTo(factor: number): boolean {
    this.balance.begin((this.factor = factor), 0, 0);
    return this.newton.solve();
  }

  /** Makes the end of the step, which the state has taken, the start of the next. */
  accept(): void {
    const { response, origin } = this;
    const { system, state } = this.balance;
    const moved = state.q.array.map((value, j) => value - origin[j]);
    this.unit *= Math.max(Math.sqrt(this.product(moved, moved)), 1);
    this.lastSlope = Math.sign(this.slope) / Math.sqrt(1 + this.product(response.array, response.array));
    system.heap.scale(system.unknownCount, this.tangent, -this.lastSlope, response);
  }

  /** Adds to a correction at a fixed load the change of the load that keeps it in the plane. Corrections are subtracted. */
  private steer(correction: Unknowns): void {
    const { balance, tangent, response } = this;
    const { heap, unknownCount } = balance.system;
    this.findResponse();
    const rise =
      this.product(tangent.array, correction.array) /
      (this.lastSlope - this.product(tangent.array, response.array));
    heap.combine(unknownCount, correction, 1, correction, rise, response);
    balance.begin((this.factor += rise), 0, 0);
  }

  private findResponse(): void {
    const { balance, response, residual, factor } = this;
    const { heap, unknownCount } = balance.system;
    balance.begin(factor + NUDGE, 0, 0);
    balance.residual(response);
    balance.begin(factor, 0, 0);
    balance.residual(residual);
    heap.combine(unknownCount, residual, 1 / NUDGE, response, -1 / NUDGE, residual);
    this.newton.matrix.solve(residual, response);
  }

  /** Of two changes of the coordinates, in the measure of the path. */
  private product(a: Float64Array, b: Float64Array): number {
    const reaches = this.reaches.array;
    let sum = 0;
    for (let j = 0; j < reaches.length; j++) sum += a[j] * b[j] * reaches[j] ** 2;
    return sum / this.unit ** 2;
  }
}
