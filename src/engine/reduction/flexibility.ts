import { applied, diagonalMatrix, inner, solved, type Matrix } from '../../model/dense.js';
import { Lanczos } from '../linalg/lanczos.js';
import { addDeflection, type Deflection } from './deflection.js';
import type { HeldBody } from './held-body.js';

/** Lanczos' method is sure to find so many copies of a mode. */
const COPIES = 3;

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
    this.corrections = [...released, ...gauges.map((gauge) => held.under(gauge.map((weight) => -weight)))];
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

  /** Under a load, with one gauge at 1 if that is given. */
  deflection(load: Float64Array, raised = -1): Deflection {
    const total = this.held.under(load);
    const given = [
      ...this.released.map(({ movement }) => inner(movement, load)),
      ...this.gauges.map((gauge, i) => Number(i === raised) - inner(gauge, total.movement)),
    ];
    applied(this.inverse, given).forEach((share, i) => addDeflection(total, share, this.corrections[i]));
    return total;
  }

  /** The lowest, ascending. It yields after each solve. */
  *vibrations(count: number): Generator<void, Vibration[]> {
    const { held, freedoms } = this;
    const { system } = held;
    const [wanted, size] = [Math.min(count, freedoms), system.coordinateCount];
    if (wanted <= 0) return [];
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
        solve: (load, x) => {
          const found = this.deflection(load.array.subarray(0, size));
          x.array.set(found.movement);
          load.array.set(found.load);
        },
      },
      wanted,
    );
    const { values } = lanczos;
    yield* lanczos.search(wanted, 0);
    lanczos.keep(wanted);
    // A mode that is there so often may be there once more.
    for (let before = 0; values.at(-1)! > (1 + 1e-6) * before; lanczos.keep(wanted)) {
      if (!values.some((value, k) => values[k + COPIES - 1] > (1 - 1e-6) * value)) break;
      before = values.at(-1)!;
      yield* lanczos.search(Math.min(COPIES, wanted), 0);
    }
    const found = values.map((value, k) => ({ value: 1 / value, vector: lanczos.vectors.column(k).slice() }));
    held.checkStiff(found[0]?.vector ?? new Float64Array(size).fill(NaN));
    return found;
  }
}
