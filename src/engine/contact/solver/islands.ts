import type { Point } from '../detection/point.js';
import { grown, type Rows } from '../rows.js';
import type { Touch, TouchList } from '../touch.js';
import type { Mobility } from './mobility.js';

/** A touch cannot move if the constraints leave it less than this share of the mobility that its masses have. */
const RIGID = 1e-11;

/**
 * The active touches, sorted into groups that do not feel each other. Each coordinate that they act on has a slot in
 * `shifts`, which holds how far the changes of their forces have moved it.
 */
export class Islands {
  readonly touches: Touch[] = [];
  count = 0;
  /** Where each island's touches and slots start, and where the last one's end. */
  readonly firstTouch: Int32Array;
  readonly firstSlot: Int32Array;
  shifts = new Float64Array(0);
  /** For each entry of the rows. */
  private slots = new Int32Array(0);
  /** Each touch's A⁻¹·Jᵀ, at the slots of side a and then of side b. */
  private responses = new Float64Array(0);
  /** By component: its coordinates that have slots, the first of those, and its way to its island. */
  private readonly slotted: number[][];
  private readonly bases: Int32Array;
  private readonly parents: Int32Array;
  private readonly islandOf: Int32Array;
  private readonly cursors: Int32Array;
  /** Each coordinate's place in `slotted`, or −1. */
  private readonly ranks: Int32Array;

  constructor(
    private readonly rows: Rows,
    private readonly mobility: Mobility,
    private readonly inertias: Float64Array,
  ) {
    const { layout } = mobility;
    const count = layout.members.length;
    this.slotted = layout.members.map(() => []);
    [this.firstTouch, this.firstSlot, this.bases, this.parents, this.islandOf, this.cursors] = Array.from(
      { length: 6 },
      () => new Int32Array(count + 1),
    );
    this.ranks = new Int32Array(inertias.length).fill(-1);
  }

  /** The matrix is `massGain`·M and more, and forces act `factor` times. */
  arrange({ items, count }: TouchList, massGain: number, factor: number): void {
    const { slotted, parents, ranks, islandOf, firstTouch, firstSlot, cursors } = this;
    for (let component = 0; component < slotted.length; component++) {
      for (const coordinate of slotted[component]) ranks[coordinate] = -1;
      slotted[component].length = 0;
      parents[component] = component;
    }
    for (let i = 0; i < count; i++) {
      const { start, split, end, pair } = items[i];
      this.giveSlots(pair.a.component, start, split);
      this.giveSlots(pair.b.component, split, end);
      if (pair.a.moves && pair.b.moves)
        parents[this.rootOf(pair.a.component)] = this.rootOf(pair.b.component);
    }
    this.mobility.provide(slotted);

    this.count = 0;
    firstTouch.fill(0);
    firstSlot.fill(0);
    for (let c = 0; c < slotted.length; c++)
      if (slotted[c].length && parents[c] === c) islandOf[c] = this.count++;
    for (let c = 0; c < slotted.length; c++) {
      if (!slotted[c].length) continue;
      const island = (islandOf[c] = islandOf[this.rootOf(c)]);
      this.bases[c] = firstSlot[island + 1];
      firstSlot[island + 1] += slotted[c].length;
    }
    for (let i = 0; i < count; i++) firstTouch[this.islandOfTouch(items[i]) + 1]++;
    for (let island = 0; island < this.count; island++) {
      cursors[island] = firstTouch[island];
      firstTouch[island + 1] += firstTouch[island];
      firstSlot[island + 1] += firstSlot[island];
    }
    for (let c = 0; c < slotted.length; c++) if (slotted[c].length) this.bases[c] += firstSlot[islandOf[c]];
    while (this.touches.length < count) this.touches.push(items[0]);
    for (let i = 0; i < count; i++) this.touches[cursors[this.islandOfTouch(items[i])]++] = items[i];

    this.shifts = grown(this.shifts, firstSlot[this.count]);
    this.slots = grown(this.slots, this.rows.count);
    let used = 0;
    for (let i = 0; i < count; i++) {
      const touch = this.touches[i];
      const { a, b } = touch.pair;
      touch.response = used;
      if (a.moves) used = this.respond(a.component, touch.start, touch.split, used, factor);
      if (b.moves) used = this.respond(b.component, touch.split, touch.end, used, factor);
      this.weigh(touch, massGain);
    }
  }

  /** J times the shifts. */
  measure({ start, end }: Touch, out: Point): Point {
    const { slots, shifts } = this;
    const { values } = this.rows;
    let normal = 0;
    let tangent = 0;
    let binormal = 0;
    for (let entry = start, at = 3 * start; entry < end; entry++, at += 3) {
      const shift = shifts[slots[entry]];
      normal += values[at] * shift;
      tangent += values[at + 1] * shift;
      binormal += values[at + 2] * shift;
    }
    return out.set(normal, tangent, binormal);
  }

  /** Adds to the shifts what a change of a touch's force does. */
  shift({ pair, response }: Touch, change: Point): void {
    const next = pair.a.moves ? this.shiftComponent(pair.a.component, response, change) : response;
    if (pair.b.moves) this.shiftComponent(pair.b.component, next, change);
  }

  /** The multiplications of a sweep through an island. */
  priceOf(island: number): number {
    const [first, last] = [
      this.touches[this.firstTouch[island]],
      this.touches[this.firstTouch[island + 1] - 1],
    ];
    return last.response - first.response + 100 * (this.firstTouch[island + 1] - this.firstTouch[island]);
  }

  private shiftComponent(component: number, at: number, { x, y, z }: Point): number {
    const { shifts, responses } = this;
    const last = this.bases[component] + this.slotted[component].length;
    for (let slot = this.bases[component]; slot < last; slot++, at += 3)
      shifts[slot] += responses[at] * x + responses[at + 1] * y + responses[at + 2] * z;
    return at;
  }

  private giveSlots(component: number, start: number, end: number): void {
    for (let entry = start; entry < end; entry++) {
      const coordinate = this.rows.coordinates[entry];
      if (this.ranks[coordinate] < 0) this.ranks[coordinate] = this.slotted[component].push(coordinate) - 1;
    }
  }

  private respond(component: number, start: number, end: number, first: number, factor: number): number {
    const { coordinates, values } = this.rows;
    const { columns, values: inverse } = this.mobility;
    const { places } = this.mobility.layout;
    const slotted = this.slotted[component];
    const responses = (this.responses = grown(this.responses, first + 3 * slotted.length));
    for (let entry = start; entry < end; entry++)
      this.slots[entry] = this.bases[component] + this.ranks[coordinates[entry]];
    for (let i = 0; i < slotted.length; i++) {
      const place = places[slotted[i]];
      let normal = 0;
      let tangent = 0;
      let binormal = 0;
      for (let entry = start; entry < end; entry++) {
        const value = inverse[columns[coordinates[entry]] + place];
        normal += value * values[3 * entry];
        tangent += value * values[3 * entry + 1];
        binormal += value * values[3 * entry + 2];
      }
      responses[first++] = factor * normal;
      responses[first++] = factor * tangent;
      responses[first++] = factor * binormal;
    }
    return first;
  }

  /** Finds how a touch answers to its own force. */
  private weigh(touch: Touch, massGain: number): void {
    const { coordinates, values } = this.rows;
    const { a, b } = touch.pair;
    const ofB = touch.response + (a.moves ? 3 * this.slotted[a.component].length : 0);
    touch.byNormal.set(0, 0, 0);
    touch.byTangent.set(0, 0, 0);
    touch.byBinormal.set(0, 0, 0);
    let free = 0;
    for (let entry = touch.start; entry < touch.end; entry++) {
      const at = 3 * this.ranks[coordinates[entry]];
      const [x, y, z] = [values[3 * entry], values[3 * entry + 1], values[3 * entry + 2]];
      free += (x * x + y * y + z * z) / this.inertias[coordinates[entry]];
      if (entry < touch.split || a.component === b.component)
        this.addWeight(touch, touch.response + at, x, y, z);
      if (entry >= touch.split || a.component === b.component) this.addWeight(touch, ofB + at, x, y, z);
    }
    touch.rigidity = (RIGID * free) / massGain;
  }

  private addWeight(
    { byNormal, byTangent, byBinormal }: Touch,
    at: number,
    x: number,
    y: number,
    z: number,
  ): void {
    const { responses } = this;
    byNormal.set(
      byNormal.x + x * responses[at],
      byNormal.y + y * responses[at],
      byNormal.z + z * responses[at],
    );
    at++;
    byTangent.set(
      byTangent.x + x * responses[at],
      byTangent.y + y * responses[at],
      byTangent.z + z * responses[at],
    );
    at++;
    byBinormal.set(
      byBinormal.x + x * responses[at],
      byBinormal.y + y * responses[at],
      byBinormal.z + z * responses[at],
    );
  }

  private rootOf(component: number): number {
    const { parents } = this;
    while (parents[component] !== component) component = parents[component] = parents[parents[component]];
    return component;
  }

  private islandOfTouch({ pair }: Touch): number {
    return this.islandOf[Math.max(pair.a.component, pair.b.component)];
  }
}
