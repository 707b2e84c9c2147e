import { applied, diagonalMatrix, inner, solved, type Matrix } from '../../model/dense.js';
import type { Reals } from '../linalg/heap.js';
import { Lanczos } from '../linalg/lanczos.js';
import { BLOCK } from '../linalg/sparse-matrix.js';
import { addDeflection, type Deflection } from './deflection.js';
import type { HeldBody } from './held-body.js';

export interface Vibration {
  /** ω² */
  value: number;
  /** With x·K·x = 1. */
  vector: Float64Array;
}

/**
 * How a body yields under other supports than those it was factored with. It may also move by some `released`
 * deflections Ψ of those supports, and it keeps some `gauges` C·x at given values. With H for the held body's inverse,
 * x = H·f + Ψ·a − H·Cᵀ·λ, where
 *
 *     ΨᵀKΨ·a + (CΨ)ᵀ·λ = Ψᵀ·f   and   CΨ·a − C·H·Cᵀ·λ = g − C·H·f.
 *
 * So one factorization serves every kind of interface, and the free body too, with no shift.
 */
export class Flexibility {
  readonly freedoms: number;
  /** Ψ, and then −H·Cᵀ. */
  private readonly corrections: Deflection[];
  private readonly inverse: Matrix;

  constructor(
    private readonly held: HeldBody,
    private readonly released: readonly Deflection[],
    private readonly gauges: readonly Float64Array[],
  ) {
    this.freedoms = held.freedoms + released.length - gauges.length;
    this.corrections = [...released, ...held.under(gauges.map((gauge) => gauge.map((weight) => -weight)))];
    const count = released.length;
    const entry = (i: number, j: number): number =>
      i > j
        ? entry(j, i)
        : inner(
            j < count ? released[i].load : gauges[j - count],
            this.corrections[j < count ? j : i].movement,
          );
    const matrix = this.corrections.map((_, i) => this.corrections.map((_, j) => entry(i, j)));
    // Its rows are in all kinds of units. A rigid motion has no diagonal, and is scaled by what holds it.
    const own = matrix.map((row, i) => (row[i] ? Math.abs(row[i]) ** -0.5 : 0));
    const scales = matrix.map((row, i) => own[i] || 1 / Math.hypot(...row.map((value, j) => value * own[j])));
    this.inverse = solved(
      matrix.map((row, i) => row.map((value, j) => scales[i] * value * scales[j])),
      diagonalMatrix(scales),
    ).map((row, i) => row.map((value) => scales[i] * value));
  }

  under(loads: readonly Float64Array[]): Deflection[] {
    return this.held
      .under(loads)
      .map((total, k) =>
        this.corrected(total, [
          ...this.released.map(({ movement }) => inner(movement, loads[k])),
          ...this.gauges.map((gauge) => -inner(gauge, total.movement)),
        ]),
      );
  }

  /** For each gauge, with that at 1 and no load. */
  raised(): Deflection[] {
    return this.gauges.map(({ length }, k) =>
      this.corrected(
        { movement: new Float64Array(length), load: new Float64Array(length) },
        this.corrections.map((_, i) => Number(i === this.released.length + k)),
      ),
    );
  }

  /** The lowest, ascending. It yields after each block of solves. */
  *vibrations(count: number): Generator<void, Vibration[]> {
    const { held, freedoms } = this;
    const { system } = held;
    const [wanted, size] = [Math.min(count, freedoms), system.coordinateCount];
    if (wanted <= 0) return [];
    const solveBlock = (loads: readonly Reals[], xs: readonly Reals[]): void =>
      this.under(loads.map(({ array }) => array.slice(0, size))).forEach(({ movement, load }, k) => {
        xs[k].array.set(movement);
        loads[k].array.set(load);
      });
    const lanczos = new Lanczos(
      {
        heap: system.heap,
        size,
        freedoms,
        vector: () => system.vector(),
        multiply(x, load) {
          load.array.fill(0);
          system.mass.addProduct(load, 1, x);
        },
        solve: (load, x) => solveBlock([load], [x]),
        solveBlock,
      },
      wanted,
    );
    const { values } = lanczos;
    yield* lanczos.search(wanted, 0);
    lanczos.keep(wanted);
    // A search is sure to find only so many copies of a mode, so one that is there so often is sought again.
    for (let before = 0; values.at(-1)! > (1 + 1e-6) * before; lanczos.keep(wanted)) {
      if (!values.some((value, k) => values[k + BLOCK - 1] > (1 - 1e-6) * value)) break;
      before = values.at(-1)!;
      yield* lanczos.search(Math.min(BLOCK, wanted), 0);
    }
    const found = values.map((value, k) => ({ value: 1 / value, vector: lanczos.vectors.column(k).slice() }));
    held.checkStiff(found[0]?.vector ?? new Float64Array(size).fill(NaN));
    return found;
  }

  private corrected(total: Deflection, given: readonly number[]): Deflection {
    applied(this.inverse, given).forEach((share, i) => addDeflection(total, share, this.corrections[i]));
    return total;
  }
}
