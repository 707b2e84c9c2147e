import { LIMITS } from '../../../model/limits.js';
import { SolverStop } from '../../analyses/stop.js';
import type { SaddleMatrix } from '../../integrators/saddle-matrix.js';
import type { Reals } from '../../linalg/heap.js';
import type { System } from '../../system/system.js';
import { grown } from '../rows.js';

/** The coordinates that touches can move, by the components that no matrix couples. */
export interface Layout {
  members: readonly Int32Array[];
  /** Each coordinate's place among those of its component. */
  places: Int32Array;
}

export function tooManyTouches({ blueprint: { blocks, blockOf } }: System, coordinate: number): never {
  const message =
    'touches with too many of its nodes for the memory that the solver may use. Use a coarser mesh.';
  throw new SolverStop({ path: blocks[blockOf[coordinate]].item, message });
}

/** Columns of the inverse of a matrix, kept until it is factored again. One solve gives a column of every component. */
export class Mobility {
  private values = new Float64Array(0);
  /** Where each coordinate's column starts, or −1. It holds the members of its component. */
  private readonly columns: Int32Array;
  private used = 0;
  private version = -1;
  private readonly vector: Reals;
  private readonly asked: Int32Array;

  constructor(
    readonly system: System,
    readonly matrix: SaddleMatrix,
    readonly layout: Layout,
  ) {
    this.columns = new Int32Array(system.coordinateCount);
    this.vector = system.vector();
    this.asked = new Int32Array(layout.members.length);
  }

  /** Finds the columns that are missing for some coordinates of each component. */
  provide(wanted: readonly (readonly number[])[]): void {
    const { columns, vector, asked } = this;
    if (this.version !== this.matrix.version) {
      columns.fill(-1);
      this.used = 0;
      this.version = this.matrix.version;
    }
    for (asked.fill(0); ;) {
      let isComplete = true;
      vector.array.fill(0);
      for (let component = 0; component < wanted.length; component++) {
        const list = wanted[component];
        while (asked[component] < list.length && columns[list[asked[component]]] >= 0) asked[component]++;
        if (asked[component] === list.length) continue;
        vector.array[list[asked[component]]] = 1;
        isComplete = false;
      }
      if (isComplete) return;
      this.matrix.solve(vector, vector);
      for (let component = 0; component < wanted.length; component++)
        if (asked[component] < wanted[component].length)
          this.keep(wanted[component][asked[component]], this.layout.members[component]);
    }
  }

  /** Writes `factor` times the inverse on some provided coordinates of one component, a column every `pitch` numbers. */
  gather(coordinates: readonly number[], factor: number, out: Float64Array, at: number, pitch: number): void {
    const { values, columns } = this;
    const { places } = this.layout;
    for (let j = 0; j < coordinates.length; j++, at += pitch) {
      const column = columns[coordinates[j]];
      for (let i = 0; i < coordinates.length; i++)
        out[at + i] = factor * values[column + places[coordinates[i]]];
    }
  }

  private keep(coordinate: number, members: Int32Array): void {
    const start = (this.columns[coordinate] = this.used);
    this.used += members.length;
    if (16 * this.used > LIMITS.memoryBytes) tooManyTouches(this.system, coordinate);
    const values = (this.values = grown(this.values, this.used));
    const solution = this.vector.array;
    for (let i = 0; i < members.length; i++) values[start + i] = solution[members[i]];
  }
}
