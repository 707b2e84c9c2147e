import type { Rows } from '../rows.js';
import type { Touch, TouchList } from '../touch.js';

/**
 * The active touches, sorted into groups that do not feel each other. Each coordinate that they act on has a slot.
 * Those of a component are consecutive and of an even number, and so are those of an island.
 */
export class Islands {
  readonly touches: Touch[] = [];
  count = 0;
  /** Where each island's touches and slots start, and where the last one's end. */
  readonly firstTouch: Int32Array;
  readonly firstSlot: Int32Array;
  /** By component: its coordinates that have slots, and the first of those. */
  readonly slotted: number[][];
  readonly bases: Int32Array;
  /** Each coordinate's place in `slotted`, or −1. */
  readonly ranks: Int32Array;
  private readonly parents: Int32Array;
  private readonly islandOf: Int32Array;
  private readonly cursors: Int32Array;

  constructor(
    private readonly rows: Rows,
    components: number,
    coordinates: number,
  ) {
    this.slotted = Array.from({ length: components }, () => []);
    [this.firstTouch, this.firstSlot, this.bases, this.parents, this.islandOf, this.cursors] = Array.from(
      { length: 6 },
      () => new Int32Array(components + 1),
    );
    this.ranks = new Int32Array(coordinates).fill(-1);
  }

  /** The slots of a component. */
  spanOf(component: number): number {
    return (this.slotted[component].length + 1) & ~1;
  }

  arrange({ items, count }: TouchList): void {
    const { slotted, parents, ranks, islandOf, firstTouch, firstSlot, cursors } = this;
    for (let component = 0; component < slotted.length; component++) {
      const list = slotted[component];
      while (list.length) ranks[list.pop()!] = -1;
      parents[component] = component;
    }
    for (let i = 0; i < count; i++) {
      const { start, split, end, pair } = items[i];
      this.giveSlots(pair.a.component, start, split);
      this.giveSlots(pair.b.component, split, end);
      if (pair.a.moves && pair.b.moves)
        parents[this.rootOf(pair.a.component)] = this.rootOf(pair.b.component);
    }

    this.count = 0;
    firstTouch.fill(0);
    firstSlot.fill(0);
    for (let c = 0; c < slotted.length; c++)
      if (slotted[c].length && parents[c] === c) islandOf[c] = this.count++;
    for (let c = 0; c < slotted.length; c++) {
      if (!slotted[c].length) continue;
      const island = (islandOf[c] = islandOf[this.rootOf(c)]);
      this.bases[c] = firstSlot[island + 1];
      firstSlot[island + 1] += this.spanOf(c);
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
  }

  private giveSlots(component: number, start: number, end: number): void {
    const { ranks } = this;
    const { coordinates } = this.rows;
    for (let entry = start; entry < end; entry++)
      if (ranks[coordinates[entry]] < 0)
        ranks[coordinates[entry]] = this.slotted[component].push(coordinates[entry]) - 1;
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
