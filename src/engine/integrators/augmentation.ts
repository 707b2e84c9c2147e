import type { ReducedMatrix } from '../linalg/reduced-matrix.js';
import type { ConstraintPoint } from '../system/constraints.js';
import type { Shifting } from '../system/shifting.js';
import type { System } from '../system/system.js';

/** The coordinates that a constraint depends on at one time. */
interface Patch {
  coordinates: number[];
  slots: Int32Array;
  /** ρ times the direction of the row's force, as it was last factored. */
  force: Float64Array;
}

interface AugmentedRow {
  row: number;
  patches: Patch[];
  /** The one that was last factored. */
  patch: Patch;
  shifting?: Shifting;
}

/**
 * Adds ρ·Gᵀ times some constraints' equations to the equations of their coordinates. That changes no solution, but it
 * gives a pivot to coordinates that have no mass or stiffness of their own.
 */
export class Augmentation {
  private readonly rows: AugmentedRow[];
  private readonly gradient: Float64Array;

  constructor(private readonly system: System) {
    const { augmentedRows, blueprint, pattern, unknownCount } = system;
    this.gradient = new Float64Array(augmentedRows.length ? unknownCount + 1 : 0);
    this.rows = augmentedRows.map((row) => {
      const patches = system.patchesOf(row).map((coordinates) => ({
        coordinates,
        slots: Int32Array.from(coordinates.flatMap((i) => coordinates.map((j) => pattern.slot(i, j)))),
        force: new Float64Array(coordinates.length),
      }));
      return { row, patches, patch: patches[0], shifting: blueprint.shiftingOf(row) };
    });
  }

  /** ρ is the inverse of each row's compliance, so that what is added is as large as what is there. */
  addTo(matrix: ReducedMatrix, { end, middle }: ConstraintPoint, compliances: Float64Array): void {
    const { gradient } = this;
    const { constraints, split } = this.system;
    const values = matrix.values.array;
    for (const augmented of this.rows) {
      const { row, patches, shifting } = augmented;
      const { coordinates, slots, force } = (augmented.patch = patches[shifting?.patchAt(end.array) ?? 0]);
      const count = coordinates.length;
      // Over a step a shifting force may span several patches, and any direction serves.
      if (shifting) constraints.addGradient(row, 'value', end.array, 1 / compliances[row], gradient);
      else constraints.addGradient(row, 'force', middle.array, 1 / compliances[row], gradient);
      for (let i = 0; i < count; i++) {
        force[i] = gradient[coordinates[i]];
        gradient[coordinates[i]] = 0;
      }
      constraints.addGradient(row, 'value', end.array, 1, gradient);
      for (let j = 0; j < count; j++) {
        for (let i = 0; i < count; i++) values[slots[i * count + j]] += force[i] * gradient[coordinates[j]];
        gradient[coordinates[j]] = 0;
      }
      split?.trim(row, gradient);
    }
  }

  /** Does to a right-hand side what `addTo` did to the matrix. */
  transform(given: Float64Array): void {
    const first = this.system.coordinateCount;
    for (const { row, patch } of this.rows) {
      const { coordinates, force } = patch;
      for (let i = 0; i < force.length; i++) given[coordinates[i]] += force[i] * given[first + row];
    }
  }
}
