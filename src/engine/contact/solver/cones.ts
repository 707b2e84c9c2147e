import { LIMITS } from '../../../model/limits.js';
import { CONES } from '../../linalg/cones.generated.js';
import type { Reals } from '../../linalg/heap.js';
import { moduleOf } from '../../linalg/kernels.js';
import type { Collider } from '../detection/collider.js';
import type { Point } from '../detection/point.js';
import type { Rows } from '../rows.js';
import type { Touch } from '../touch.js';
import type { Islands } from './islands.js';
import { tooManyTouches, type Mobility } from './mobility.js';

/** The fields of a touch's record, in numbers, and those of each side, in integers: see `linalg/assembly/cones/record.ts`. */
const FIELD = {
  force: 0,
  free: 3,
  friction: 6,
  creep: 7,
  rigidity: 8,
  slips: 9,
  moved: 10,
  mobility: 19,
  sides: 28,
  size: 36,
};
const SIDE = { shifts: 0, span: 1, inverse: 2, first: 3, rowSpan: 4, rows: 5, size: 8 };

/** A touch cannot move if the constraints leave it less than this share of the mobility that its masses have. */
const RIGID = 1e-11;
/** A change of this share of the model's size is lost in the rounding of its coordinates. */
const NOISE = 1e-15;

const conesModule = moduleOf(CONES);
/** The one that is sweeping, for the call back from WebAssembly. */
let sweeping: Cones | undefined;
const IMPORTS = {
  host: {
    compliantForce(address: number, moved: number, present: number, mobility: number): number {
      const touch = sweeping!.touchAt(address);
      return touch.law!.balanced(touch, moved, present, mobility);
    },
    smoothFriction: (address: number, normalForce: number, along: number, across: number): void =>
      sweeping!.rub(address, normalForce, along, across),
  },
};
const lend = (cones?: Cones): void => void (sweeping = cones);

/**
 * The islands as the sweeps read them, in one block of memory: the touches' records, the shifts with their scratch,
 * the inverse on each component's slots, and the rows and responses of each side.
 */
export class Cones {
  private readonly kernels: Record<'respond' | 'measure' | 'sweep', (...values: number[]) => number>;
  private block: Reals;
  private integers = new Int32Array(0);
  private shifts = 0;
  /** Where each component's inverse starts, and each island's rows. */
  private readonly inverses: Int32Array;
  private readonly firstRow: Int32Array;
  private readonly inertias: Float64Array;
  /** By island: how many times more its lightest rigid body yields to a touch than its heaviest. */
  readonly contrasts: Float64Array;

  constructor(
    private readonly islands: Islands,
    private readonly mobility: Mobility,
    private readonly rows: Rows,
  ) {
    const { heap, blueprint } = mobility.system;
    this.kernels = heap.exportsOf(conesModule(), IMPORTS) as Cones['kernels'];
    this.block = heap.reals(0);
    [this.inverses, this.firstRow] = [0, 1].map(() => new Int32Array(islands.bases.length));
    this.contrasts = new Float64Array(islands.bases.length);
    this.inertias = Float64Array.from(blueprint.measures, ({ inertia }) => inertia);
  }

  /** The matrix is `massGain`·M and more, and forces act `factor` times. */
  pack(massGain: number, factor: number): void {
    const { islands, inverses } = this;
    const { touches, firstTouch, firstSlot, slotted } = islands;
    const count = firstTouch[islands.count];
    this.shifts = FIELD.size * count;
    let used = this.shifts + 3 * firstSlot[islands.count];
    for (let c = 0; c < slotted.length; c++) used = (inverses[c] = used) + islands.spanOf(c) ** 2;
    let most = used;
    for (let i = 0; i < count; i++)
      most += 6 * (this.spanOf(touches[i].pair.a) + this.spanOf(touches[i].pair.b));
    this.reserve(most);
    this.mobility.provide(slotted);
    const { address, array } = this.block;
    array.fill(0, 0, most);
    for (let c = 0; c < slotted.length; c++)
      this.mobility.gather(slotted[c], factor, array, inverses[c], islands.spanOf(c));
    for (let island = 0; island < islands.count; island++) {
      this.firstRow[island] = used;
      let lightest = 0;
      let heaviest = Infinity;
      for (let i = firstTouch[island]; i < firstTouch[island + 1]; i++) {
        const { pair, start, split, end } = touches[i];
        const at = FIELD.size * i + FIELD.rigidity;
        if (pair.a.moves) used = this.packSide(i, 0, pair.a.component, start, split, used);
        const first = array[at];
        if (pair.b.moves) used = this.packSide(i, 1, pair.b.component, split, end, used);
        const second = array[at] - first;
        array[at] *= RIGID / massGain;
        if (!first || !second || !pair.a.isRigid || !pair.b.isRigid) continue;
        lightest = Math.max(lightest, first, second);
        heaviest = Math.min(heaviest, first, second);
      }
      this.contrasts[island] = lightest / heaviest;
    }
    this.firstRow[islands.count] = used;
    this.kernels.respond(address, address + 8 * this.shifts);
  }

  /** Starts from the touches' forces, under which they have `moved`. */
  load(): void {
    const { touches, firstTouch, firstSlot, count } = this.islands;
    const { array } = this.block;
    array.fill(0, this.shifts, this.shifts + firstSlot[count]);
    for (let i = 0; i < firstTouch[count]; i++) {
      const { force, moved, lead, friction, rate, law } = touches[i];
      const at = FIELD.size * i;
      array[at + FIELD.force] = force.x;
      array[at + FIELD.force + 1] = force.y;
      array[at + FIELD.force + 2] = force.z;
      array[at + FIELD.free] = law ? moved.x : moved.x + lead.x;
      array[at + FIELD.free + 1] = moved.y + lead.y;
      array[at + FIELD.free + 2] = moved.z + lead.z;
      array[at + FIELD.friction] = touches[i].isSmooth ? -1 : friction;
      array[at + FIELD.creep] = law ? law.settings.slipVelocity / rate : -1;
    }
  }

  /** Takes a change of a hard touch's `lead`. */
  relead(index: number): void {
    const { moved, lead } = this.islands.touches[index];
    this.block.array[FIELD.size * index + FIELD.free] = moved.x + lead.x;
  }

  /** The multiplications of a sweep through an island. */
  priceOf(island: number): number {
    const { firstTouch } = this.islands;
    return (
      this.firstRow[island + 1] - this.firstRow[island] + 50 * (firstTouch[island + 1] - firstTouch[island])
    );
  }

  /** Sets the forces of an island's touches, and tells whether they have converged: see `sweep` in `linalg/assembly/cones`. */
  sweep(island: number, tolerance: number, sweeps: number, isSettled: boolean): boolean {
    const { touches, firstTouch, firstSlot, count } = this.islands;
    const { address, array } = this.block;
    const shifts = address + 8 * this.shifts;
    lend(this);
    const hasConverged = this.kernels.sweep(
      address + 8 * FIELD.size * firstTouch[island],
      address + 8 * FIELD.size * firstTouch[island + 1],
      shifts + 8 * firstSlot[island],
      8 * (firstSlot[island + 1] - firstSlot[island]),
      shifts + 8 * firstSlot[count],
      tolerance,
      NOISE * this.mobility.system.blueprint.size,
      sweeps,
      Number(isSettled),
    );
    lend();
    for (let i = firstTouch[island]; i < firstTouch[island + 1]; i++) {
      const at = FIELD.size * i;
      touches[i].force.set(array[at + FIELD.force], array[at + FIELD.force + 1], array[at + FIELD.force + 2]);
      touches[i].slips = array[at + FIELD.slips] > 0;
    }
    return hasConverged > 0;
  }

  /** How far the changes of the forces since `load` have moved a touch. */
  shiftOf(index: number, out: Point): Point {
    const { address, array } = this.block;
    const at = FIELD.size * index + FIELD.moved;
    this.kernels.measure(address + 8 * FIELD.size * index, address + 8 * at);
    return out.set(array[at], array[at + 1], array[at + 2]);
  }

  touchAt(address: number): Touch {
    return this.islands.touches[(address - this.block.address) / (8 * FIELD.size)];
  }

  /** Sets the friction of a smooth law in a touch's record. Under the friction there so far it slips `along` and `across`. */
  rub(address: number, normalForce: number, along: number, across: number): void {
    const { array } = this.block;
    const [touch, at] = [this.touchAt(address), (address - this.block.address) / 8];
    const [force, w] = [at + FIELD.force, at + FIELD.mobility];
    const [yy, zy, yz, zz] = [array[w + 4], array[w + 5], array[w + 7], array[w + 8]];
    const freeY = along - yy * array[force + 1] - yz * array[force + 2];
    const freeZ = across - zy * array[force + 1] - zz * array[force + 2];
    const { y, z } = touch.pair.entry.friction.balanced(touch, { normalForce, freeY, freeZ, yy, yz, zy, zz });
    [array[force + 1], array[force + 2]] = [y, z];
  }

  private spanOf({ moves, component }: Collider): number {
    return moves ? this.islands.spanOf(component) : 0;
  }

  private reserve(length: number): void {
    const { system } = this.mobility;
    if (length > this.block.array.length) {
      // The blocks that it has outgrown stay with the run.
      if (64 * length > LIMITS.memoryBytes)
        tooManyTouches(system, this.islands.slotted.reduce((a, b) => (b.length > a.length ? b : a))[0]);
      this.block = system.heap.reals(2 * length);
    }
    const { buffer } = this.block.array;
    if (this.integers.buffer !== buffer) this.integers = new Int32Array(buffer as ArrayBuffer);
  }

  private packSide(
    index: number,
    side: number,
    component: number,
    start: number,
    end: number,
    rows: number,
  ): number {
    const { islands, integers, inertias } = this;
    const { ranks } = islands;
    const { coordinates, values } = this.rows;
    const { address, array } = this.block;
    const span = islands.spanOf(component);
    let first = span;
    let last = 0;
    for (let entry = start; entry < end; entry++) {
      first = Math.min(first, ranks[coordinates[entry]] & ~1);
      last = Math.max(last, (ranks[coordinates[entry]] | 1) + 1);
    }
    const rowSpan = last - first;
    let mobility = 0;
    for (let entry = start; entry < end; entry++) {
      const at = rows + ranks[coordinates[entry]] - first;
      const x = (array[at] = values[3 * entry]);
      const y = (array[at + rowSpan] = values[3 * entry + 1]);
      const z = (array[at + 2 * rowSpan] = values[3 * entry + 2]);
      mobility += (x * x + y * y + z * z) / inertias[coordinates[entry]];
    }
    array[FIELD.size * index + FIELD.rigidity] += mobility;
    const at = address / 4 + 2 * (FIELD.size * index + FIELD.sides) + SIDE.size * side;
    integers[at + SIDE.shifts] = address + 8 * (this.shifts + islands.bases[component]);
    integers[at + SIDE.span] = 8 * span;
    integers[at + SIDE.inverse] = address + 8 * this.inverses[component];
    integers[at + SIDE.first] = 8 * first;
    integers[at + SIDE.rowSpan] = 8 * rowSpan;
    integers[at + SIDE.rows] = address + 8 * rows;
    return rows + 3 * (rowSpan + span);
  }
}
