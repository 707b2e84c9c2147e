import type { Path } from '../../model/problems.js';
import { TimeFunction } from '../kernel/formulas.js';
import type { Heap, Reals } from '../linalg/heap.js';
import type { ReducedMatrix } from '../linalg/reduced-matrix.js';
import type { ReducedPattern } from '../linalg/reduced-pattern.js';
import type { Split } from '../two-scale/split.js';
import type { Blueprint, Row, RowGroup } from './blueprint.js';
import { Drive } from './drive.js';
import { ONE, type Polynomial } from './polynomial.js';

/** Where constraints are evaluated: their values at the end of a step, their forces at its middle. */
export interface ConstraintPoint {
  end: Reals;
  middle: Reals;
  multipliers: Reals;
  /** Where `middle` is in the step. Left out: it is `end`. */
  stencil?: { constraints: number };
}

/** All constraints g(q, t) = 0 of a system, each a polynomial of at most second degree in q. */
export class Constraints {
  readonly count: number;
  readonly groups: readonly RowGroup[];
  readonly drives: Drive[] = [];
  /** Counts the calls of `rewrite`, after which no factors hold. */
  version = 0;
  /** Where each row's monomials start, and where the last row's end. */
  private readonly starts: number[] = [0];
  /** The two coordinates of each monomial. */
  private readonly factors: number[] = [];
  private readonly coefficients: Reals;
  private readonly forceCoefficients: Reals;
  /** The groups that shift, with where that part starts in each of their rows. */
  private readonly shifts: { group: RowGroup; firsts: number[] }[];
  /** Their monomials of a place and a node, each with the slot of that node's force by the place. */
  private readonly weighted: Record<'row' | 'monomial' | 'slot', number>[] = [];
  private readonly shifted: Set<number>;
  private readonly items: Path[];
  private readonly heap: Heap;
  /** The index of the number 1 in a configuration. */
  private readonly one: number;
  private readonly tables: { ends: number; factors: number; slots: number };

  constructor({ rows, rowGroups, positions, signals }: Blueprint, pattern: ReducedPattern, split?: Split) {
    const heap = (this.heap = pattern.heap);
    this.one = pattern.size;
    const index = (j: number): number => (j === ONE ? pattern.size : j);
    const [coefficients, slots]: number[][] = [[], []];
    const slot = (i: number, j: number): number =>
      i === ONE || j === ONE || split?.leavesOut(i, j)
        ? pattern.spare
        : pattern.symmetric
          ? pattern.lowerSlot(i, j)
          : pattern.slot(i, j);
    const enter = (row: number, polynomial: Polynomial): void => {
      for (const { coefficient, j, k } of polynomial) {
        this.factors.push(index(j), index(k));
        coefficients.push(coefficient);
        slots.push(slot(positions.length + row, j), slot(positions.length + row, k), slot(j, k));
      }
    };
    rows.forEach(({ steady, driven, shifting = [] }, row) => {
      enter(row, steady);
      shifting.forEach(({ j, k }, i) => {
        if (k !== ONE && k !== j)
          this.weighted.push({ row, monomial: coefficients.length + i, slot: slot(k, j) });
      });
      enter(row, shifting);
      if (driven) {
        const parts = driven.parts.map(({ factor, polynomial }) => {
          const first = coefficients.length;
          enter(row, polynomial);
          const monomials = polynomial.map(({ coefficient, j, k }) => ({
            coefficient,
            j: index(j),
            k: index(k),
          }));
          return { factor, first, monomials };
        });
        this.drives.push(new Drive(row, new TimeFunction(driven.motion, signals), parts));
      }
      this.starts.push(coefficients.length);
    });
    this.count = rows.length;
    this.groups = rowGroups;
    this.items = rowGroups.flatMap(({ item, count }): Path[] => Array(count).fill(item));
    this.shifts = rowGroups.flatMap((group) => {
      const firsts = group.shifting?.monomials.map(
        ({ length }, i) => this.starts[group.first + i + 1] - length,
      );
      return firsts ? [{ group, firsts }] : [];
    });
    this.shifted = new Set(rows.flatMap(({ shifting }, row) => (shifting ? [row] : [])));
    this.coefficients = heap.reals(coefficients);
    this.forceCoefficients =
      this.drives.length + this.shifts.length ? heap.reals(coefficients) : this.coefficients;
    this.tables = {
      ends: heap.table(this.starts.slice(1)),
      factors: heap.table(this.factors, 8),
      slots: heap.table(slots, 8),
    };
    for (const group of rowGroups)
      if (group.rowsAt && !group.isOff) this.rewrite(group, group.rowsAt(positions));
  }

  /** Gives a group other coefficients for the monomials that it has. With no `rows` they are zero, and so are its multipliers. */
  rewrite(group: RowGroup, rows?: readonly Row[]): void {
    const write = (first: number, end: number, polynomial: Polynomial = []): void => {
      const sums = new Map<string, number>();
      const index = (j: number): number => (j === ONE ? this.one : j);
      for (const { coefficient, j, k } of polynomial) {
        const key = `${index(j)} ${index(k)}`;
        sums.set(key, (sums.get(key) ?? 0) + coefficient);
      }
      for (let m = first; m < end; m++)
        this.coefficients.array[m] = this.forceCoefficients.array[m] =
          sums.get(`${this.factors[2 * m]} ${this.factors[2 * m + 1]}`) ?? 0;
    };
    for (let i = 0, row = group.first; i < group.count; i++, row++) {
      const parts = this.drives.find((drive) => drive.row === row)?.parts ?? [];
      write(this.starts[row], parts[0]?.first ?? this.starts[row + 1], rows?.[i].steady);
      parts.forEach(({ first, monomials }, part) => {
        write(first, first + monomials.length, rows?.[i].driven!.parts[part].polynomial);
        monomials.forEach((monomial, m) => (monomial.coefficient = this.coefficients.array[first + m]));
      });
    }
    group.isOff = !rows;
    this.version++;
  }

  /** Sets the drives for a step, or for one time if both are the same. `share` scales their motions, and their forces act at `place`. */
  prescribe(startTime: number, time: number, share = 1, place = 0.5): void {
    for (let i = 0; i < this.drives.length; i++) {
      this.drives[i].prescribe(
        startTime,
        time,
        share,
        place,
        this.coefficients.array,
        this.forceCoefficients.array,
      );
    }
  }

  /** Adds Gᵀλ to `forces` and sets `values` to g. */
  addForces(point: ConstraintPoint, forces: Reals, values: Reals): void {
    const { end, middle, multipliers } = point;
    this.expand(end.array, point);
    this.heap.kernels.addConstraintForces(
      this.count,
      this.tables.ends,
      this.tables.factors,
      this.coefficients.address,
      this.forceCoefficients.address,
      end.address,
      middle.address,
      multipliers.address,
      forces.address,
      values.address,
    );
  }

  /** Adds G, Gᵀ and `share` of the stiffness λ·∇²g. */
  addTangent(point: ConstraintPoint, share: number, matrix: ReducedMatrix): void {
    const { end, middle, multipliers } = point;
    this.expand(end.array, point);
    this.heap.kernels.addConstraintTangent(
      this.count,
      this.tables.ends,
      this.tables.factors,
      this.coefficients.address,
      this.forceCoefficients.address,
      end.address,
      middle.address,
      multipliers.address,
      share,
      this.tables.slots,
      matrix.values.address,
      matrix.mirror,
    );
    if (point.stencil?.constraints !== 0.5) return;
    // A mean weight follows the place at the end of the step by its slope there, and not by the secant.
    for (const { row, monomial, slot } of this.weighted) {
      const excess = this.coefficients.array[monomial] - this.forceCoefficients.array[monomial];
      matrix.values.array[slot] += share * multipliers.array[row] * excess;
    }
  }

  /** Sets `values` to G(u)·w. For u = w = q that is 2g. */
  bilinear(u: Reals, w: Reals, values: Reals): void {
    this.expand(u.array);
    const { ends, factors } = this.tables;
    const coefficients = this.coefficients.address;
    this.heap.kernels.evaluateBilinear(
      this.count,
      ends,
      factors,
      coefficients,
      u.address,
      w.address,
      values.address,
    );
  }

  /** Sets `values` to the rates of g, with the drives prescribed for that time. */
  rates(time: number, q: Reals, v: Reals, values: Reals): void {
    this.bilinear(q, v, values);
    for (const drive of this.drives) values.array[drive.row] += drive.rate(time, q.array);
  }

  /** Adds `weight` times a row's gradient at q to `out`: the gradient of its value, or the direction of its force. */
  addGradient(row: number, of: 'value' | 'force', q: Float64Array, weight: number, out: Float64Array): void {
    if (this.shifted.has(row) && of === 'value') this.expand(q);
    const coefficients = (of === 'value' ? this.coefficients : this.forceCoefficients).array;
    for (let m = this.starts[row]; m < this.starts[row + 1]; m++) {
      const j = this.factors[2 * m];
      const k = this.factors[2 * m + 1];
      out[j] += weight * coefficients[m] * q[k];
      out[k] += weight * coefficients[m] * q[j];
    }
  }

  itemOf(row: number): Path {
    return this.items[row];
  }

  /** Expands what shifts about q, and for its force about a `point`. Any vector but a configuration leaves it as it was. */
  private expand(q: Float64Array, point?: ConstraintPoint): void {
    if (!this.shifts.length || q[this.one] !== 1) return;
    const end = point?.stencil?.constraints === 0.5 ? q : undefined;
    for (const { group, firsts } of this.shifts) {
      if (group.isOff) continue;
      group.shifting!.expand(this.coefficients.array, firsts, q);
      if (point) group.shifting!.expand(this.forceCoefficients.array, firsts, point.middle.array, end);
    }
  }
}
