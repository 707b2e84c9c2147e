import type { Collider } from './collider.js';
import { points, type Point } from './point.js';

/** The room that a collider is given to move in before the pairs are found anew: of its size, and of its reach. */
const ROOM = { bound: 0.2, reach: 2 };

/**
 * Finds the colliders that are near each other, at a cost in proportion to their number. Each lies in one cell of the
 * grid whose cells just hold it, and looks into the cells around it there and in the coarser grids.
 */
export class BroadPhase {
  /** The spheres that the last pairs were found for. */
  private readonly centres: Point[];
  private readonly radii: Float64Array;
  /** The level and the cell of each, and the chains of a hash table of them. */
  private readonly cells: Float64Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly planes: Collider[];
  private readonly bounded: Collider[];

  constructor(colliders: readonly Collider[]) {
    this.planes = colliders.filter(({ form }) => form === 'plane');
    this.bounded = colliders.filter(({ form }) => form !== 'plane');
    const count = this.bounded.length;
    this.centres = points(count);
    this.radii = new Float64Array(count).fill(-1);
    this.cells = new Float64Array(4 * count);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(4 * count + 1)));
    this.next = new Int32Array(count);
  }

  /** Whether the last pairs still hold all that can meet. */
  get holds(): boolean {
    const { bounded, centres, radii } = this;
    for (let i = 0; i < bounded.length; i++) {
      const { centre, bound, reach } = bounded[i];
      if (!(centre.distance(centres[i]) + bound + reach <= radii[i])) return false;
    }
    return true;
  }

  findPairs(found: (a: Collider, b: Collider) => void): void {
    const { bounded, centres, radii, cells, heads, next } = this;
    const levels = new Set<number>();
    heads.fill(-1);
    bounded.forEach(({ centre, bound, reach }, i) => {
      centres[i].copy(centre);
      radii[i] = (1 + ROOM.bound) * bound + (1 + ROOM.reach) * reach;
      const width = (cells[4 * i] = 2 ** Math.ceil(Math.log2(2 * radii[i] || 1)));
      levels.add(width);
      const slot = this.slotOf(
        (cells[4 * i + 1] = Math.floor(centre.x / width)),
        (cells[4 * i + 2] = Math.floor(centre.y / width)),
        (cells[4 * i + 3] = Math.floor(centre.z / width)),
      );
      next[i] = heads[slot];
      heads[slot] = i;
    });
    bounded.forEach((collider, i) => {
      if (!collider.isRigid) found(collider, collider);
      for (const plane of this.planes)
        if (plane.leastDistance(centres[i]) <= radii[i]) found(plane, collider);
      for (const width of levels) if (width >= cells[4 * i]) this.lookAround(i, width, found);
    });
  }

  private lookAround(i: number, width: number, found: (a: Collider, b: Collider) => void): void {
    const { bounded, centres, radii, cells, heads, next } = this;
    const centre = centres[i];
    for (let cell = 0; cell < 27; cell++) {
      const x = Math.floor(centre.x / width) + (cell % 3) - 1;
      const y = Math.floor(centre.y / width) + (((cell / 3) | 0) % 3) - 1;
      const z = Math.floor(centre.z / width) + ((cell / 9) | 0) - 1;
      for (let j = heads[this.slotOf(x, y, z)]; j >= 0; j = next[j]) {
        const isThere =
          cells[4 * j] === width &&
          cells[4 * j + 1] === x &&
          cells[4 * j + 2] === y &&
          cells[4 * j + 3] === z;
        if (isThere && (width > cells[4 * i] || j > i) && centre.distance(centres[j]) <= radii[i] + radii[j])
          found(bounded[i], bounded[j]);
      }
    }
  }

  private slotOf(x: number, y: number, z: number): number {
    return (
      (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) & (this.heads.length - 1)
    );
  }
}
