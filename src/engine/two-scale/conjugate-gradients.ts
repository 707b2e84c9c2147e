import { inner } from '../../model/dense.js';

/** The error that is left, as a share of the largest movement of the interface. */
const TOLERANCE = 1e-9;
export const MAX_ITERATIONS = 1000;

/** A matrix S = D + T, of which D can be solved and T is small. */
export interface Preconditioned {
  /** out = D⁻¹·load. */
  solve(load: Float64Array, out: Float64Array): void;
  /** out = T·x. */
  excess(x: Float64Array, out: Float64Array): void;
}

/** A direction p, with S·p, D·p and p·S·p. */
interface Direction extends Record<'step' | 'force' | 'load', Float64Array> {
  curvature: number;
}

function addScaled(out: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] += factor * x[i];
}

function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}

/**
 * Preconditioned conjugate gradients that never multiply by D, since D·(D⁻¹·r) is r. Each direction is made conjugate
 * to all before it. That changes nothing in exact arithmetic if S is symmetric, and keeps Galerkin's method if it is not.
 */
export class ConjugateGradients {
  /** What has to be added to the right-hand side for D to give the solution. */
  readonly load: Float64Array;
  /** Of the last solve. */
  iterations = 0;
  /** How many more negative directions S has than D, among those of the last solve. Both must be symmetric. */
  negativeExcess = 0;
  private readonly residual: Float64Array;
  private readonly directions: Direction[] = [];

  constructor(
    private readonly matrix: Preconditioned,
    size: number,
  ) {
    this.load = new Float64Array(size);
    this.residual = new Float64Array(size);
  }

  /** Turns x from the solution with D into that with S, unless that takes too many iterations. */
  solve(x: Float64Array): boolean {
    const { matrix, residual, directions } = this;
    this.load.fill(0);
    matrix.excess(x, residual);
    for (let i = 0; i < x.length; i++) residual[i] = -residual[i];
    this.negativeExcess = 0;
    for (this.iterations = 0; this.iterations < MAX_ITERATIONS; this.iterations++) {
      // Once the directions span everything, what is left is rounding, and it starts again.
      const count = this.iterations % x.length;
      const next = (directions[count] ??= {
        step: x.slice(),
        force: x.slice(),
        load: x.slice(),
        curvature: 0,
      });
      matrix.solve(residual, next.step);
      if (!(largest(next.step) > TOLERANCE * largest(x))) return true;
      const isDescent = inner(next.step, residual) >= 0;
      next.load.set(residual);
      matrix.excess(next.step, next.force);
      addScaled(next.force, 1, residual);
      this.conjugate(count);
      if (count === this.iterations) this.negativeExcess += Number(next.curvature < 0) - Number(!isDescent);
      // Only rounding leaves anything along the earlier directions, but no later one would take that out.
      for (let k = 0; k <= count; k++) this.advance(directions[k], x);
    }
    return false;
  }

  /** Makes a direction conjugate to those before it. Stiff details cancel most of it, which takes a second pass. */
  private conjugate(count: number): void {
    const next = this.directions[count];
    for (let k = 0; k < 2 * count; k++) {
      const earlier = this.directions[k % count];
      const share = -inner(earlier.step, next.force) / earlier.curvature;
      addScaled(next.step, share, earlier.step);
      addScaled(next.force, share, earlier.force);
      addScaled(next.load, share, earlier.load);
    }
    next.curvature = inner(next.step, next.force);
  }

  private advance({ step, force, load, curvature }: Direction, x: Float64Array): void {
    const length = inner(step, this.residual) / curvature;
    addScaled(x, length, step);
    addScaled(this.load, length, load);
    addScaled(this.residual, -length, force);
  }
}
