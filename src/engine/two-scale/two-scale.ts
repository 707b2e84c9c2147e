import { SolverStop } from '../analyses/stop.js';
import type { SaddleMatrix } from '../integrators/saddle-matrix.js';
import type { Reals } from '../linalg/heap.js';
import type { Part } from '../linalg/pattern.js';
import type { System } from '../system/system.js';
import { ConjugateGradients, MAX_ITERATIONS, type Preconditioned } from './conjugate-gradients.js';
import { Coupling } from './coupling.js';
import type { Split } from './split.js';

/**
 * The two-scale Dirichlet-Neumann method of Hauret's thesis. With K for the details and the multipliers of their ties,
 *
 *     A₀  B₀ᵀ
 *     B₀  K
 *
 * is solved through the coarse body's Schur complement S = A₀ − B₀ᵀ·K⁻¹·B₀. The preconditioner has D in its place: A₀, or
 * if it is enhanced A₀ + Σ Iᵀ·Â⁻¹·I. They differ only on the interface, so that is where the iteration runs.
 */
export class TwoScale implements Preconditioned {
  /** Whether a solve is just one application of the preconditioner, as in the quasi-Newton method. */
  isRough = false;
  /** How often the last solve has applied it. */
  iterations = 0;
  private readonly coarse: Part;
  private readonly fine: Part;
  /** The coarse coordinates that are tied. */
  private readonly tied: Int32Array;
  private readonly couplings: Coupling[];
  private readonly gradients: ConjugateGradients;
  private readonly given: Reals;
  private readonly work: Reals;
  /** On the interface: the force of the details while it is held, and its movement. */
  private readonly reaction: Float64Array;
  private readonly movement: Float64Array;
  private excessOfFactors?: number;

  constructor(
    private readonly system: System,
    private readonly split: Split,
    private readonly matrix: SaddleMatrix,
  ) {
    const { details, isFine } = split;
    this.coarse = system.pattern.partOf((unknown) => !isFine[unknown]);
    this.fine = system.pattern.partOf((unknown) => isFine[unknown] === 1);
    this.tied = Int32Array.from(new Set(details.flatMap(({ coordinates }) => coordinates)));
    const placeOf = new Map([...this.tied].map((j, place) => [j, place]));
    this.couplings = details.map((detail) => new Coupling(system, detail, placeOf));
    this.gradients = new ConjugateGradients(this, this.tied.length);
    this.given = system.vector();
    this.work = system.vector();
    this.reaction = new Float64Array(this.tied.length);
    this.movement = new Float64Array(this.tied.length);
  }

  /** Factors the details of an assembled matrix, and then D. The rigid motions are those about q. */
  factorize(q: Reals): void {
    const { matrix, work } = this;
    const enhanced = this.couplings.filter(({ motionCount }) => motionCount);
    matrix.sparse.reduce();
    matrix.sparse.factorizePart(this.fine, true);
    for (let index = 0; index < (enhanced[0]?.motionCount ?? 0); index++) {
      work.array.fill(0);
      for (const coupling of enhanced) coupling.imposeRigid(index, q.array, work.array);
      matrix.substitute(work, work, this.fine);
      for (const coupling of enhanced) coupling.keepReaction(index, work.array);
    }
    for (const coupling of enhanced) coupling.stiffen(matrix.sparse.values.array);
    matrix.sparse.factorizePart(this.coarse, false);
    this.excessOfFactors = undefined;
  }

  /** Solves the whole matrix. `given` and `out` may be the same array. */
  solveAll(given: Reals, out: Reals): void {
    const { matrix, work, couplings, reaction, movement, gradients } = this;
    const { heap, unknownCount } = this.system;
    heap.scale(unknownCount, this.given, 1, given);

    heap.scale(unknownCount, work, 1, given);
    matrix.substitute(work, work, this.fine);
    reaction.fill(0);
    for (const coupling of couplings) coupling.react(work.array, reaction);

    this.solveCoarse(this.given, reaction, movement, out);
    this.iterations = 1;
    if (!this.isRough) {
      this.iterate();
      this.iterations += gradients.iterations;
      for (let i = 0; i < reaction.length; i++) reaction[i] += gradients.load[i];
      this.solveCoarse(this.given, reaction, movement, out);
    }

    for (const coupling of couplings) coupling.impose(movement, this.given.array);
    matrix.substitute(this.given, work, this.fine);
    const { isFine } = this.split;
    for (let j = 0; j < unknownCount; j++) if (isFine[j]) out.array[j] = work.array[j];
  }

  solve(load: Float64Array, out: Float64Array): void {
    this.solveCoarse(this.system.zero, load, out, this.work);
  }

  excess(x: Float64Array, out: Float64Array): void {
    const { work, couplings } = this;
    work.array.fill(0);
    for (const coupling of couplings) coupling.impose(x, work.array);
    this.matrix.substitute(work, work, this.fine);
    out.fill(0);
    for (const coupling of couplings) coupling.react(work.array, out);
    for (let i = 0; i < out.length; i++) out[i] = -out[i];
    for (const coupling of couplings) coupling.discount(x, out);
  }

  /**
   * How many more negative directions a symmetric matrix has than its factors. Conjugate gradients cannot meet an
   * arbitrary load without passing through each direction in which S and D differ in sign.
   */
  get negativeExcess(): number {
    if (this.excessOfFactors !== undefined) return this.excessOfFactors;
    const { reaction, movement, gradients } = this;
    for (let i = 0; i < reaction.length; i++) reaction[i] = Math.sin(1 + i * i);
    this.solve(reaction, movement);
    this.iterate();
    return (this.excessOfFactors = gradients.negativeExcess);
  }

  private iterate(): void {
    if (this.gradients.solve(this.movement)) return;
    throw new SolverStop({
      path: ['analysis', 'solver'],
      message:
        `conjugate gradients did not converge in ${MAX_ITERATIONS} iterations, because the details are too stiff beside the coarse body. ` +
        'Remove "solver" from the analysis.',
    });
  }

  /** Solves D for a right-hand side with a load on the interface added, and gives the interface's movement too. */
  private solveCoarse(given: Reals, load: Float64Array, movement: Float64Array, out: Reals): void {
    const { tied, system } = this;
    system.heap.scale(system.unknownCount, out, 1, given);
    for (let i = 0; i < tied.length; i++) out.array[tied[i]] += load[i];
    this.matrix.substitute(out, out, this.coarse);
    for (let i = 0; i < tied.length; i++) movement[i] = out.array[tied[i]];
  }
}
