import { Point } from './point.js';

const LEAF = 4;

/** What a search looks for. It may admit too much. */
export interface Range {
  admits(centre: Point, half: Point): boolean;
}

/** From a point to the box of these half edges about the origin. */
export const distanceToBox = ({ x, y, z }: Point, half: Point): number =>
  Math.sqrt(
    Math.max(Math.abs(x) - half.x, 0) ** 2 +
      Math.max(Math.abs(y) - half.y, 0) ** 2 +
      Math.max(Math.abs(z) - half.z, 0) ** 2,
  );

const [centre, half] = [new Point(), new Point()];

/** A hierarchy of boxes around items of a few points each. It keeps its branches when the points move. */
export class BoxTree {
  /** What the last search found. */
  readonly found: Int32Array;
  private readonly order: Int32Array;
  /** For each node, depth first: its first and last item, and the node after all below it. */
  private readonly nodes: number[] = [];
  private readonly boxes: Float64Array;

  /** Of each `stride` entries of `items`, the first `corners` are its points. */
  constructor(
    private readonly points: Float64Array,
    private readonly items: Int32Array,
    private readonly corners: number,
    private readonly stride = corners,
  ) {
    const count = items.length / stride;
    this.order = new Int32Array(count).map((_, i) => i);
    this.found = new Int32Array(count);
    if (count) this.branch(0, count);
    this.boxes = new Float64Array(2 * this.nodes.length);
    this.refit();
  }

  refit(): void {
    const { nodes, boxes, order, points, items, corners, stride } = this;
    for (let node = nodes.length / 3 - 1; node >= 0; node--) {
      const isLeaf = nodes[3 * node + 2] === node + 1;
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity;
        let high = -Infinity;
        if (isLeaf) {
          for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++)
            for (let corner = 0; corner < corners; corner++) {
              const value = points[3 * items[stride * order[i] + corner] + axis];
              if (value < low) low = value;
              if (value > high) high = value;
            }
        } else {
          const left = 6 * node + 6 + axis;
          const right = 6 * nodes[3 * node + 5] + axis;
          low = Math.min(boxes[left] - boxes[left + 3], boxes[right] - boxes[right + 3]);
          high = Math.max(boxes[left] + boxes[left + 3], boxes[right] + boxes[right + 3]);
        }
        boxes[6 * node + axis] = (low + high) / 2;
        boxes[6 * node + 3 + axis] = (high - low) / 2;
      }
    }
  }

  /** Gives how many items it has put into `found`. */
  search(range: Range): number {
    const { nodes, boxes, order, found } = this;
    let count = 0;
    for (let node = 0; 3 * node < nodes.length;) {
      const next = nodes[3 * node + 2];
      if (!range.admits(centre.read(boxes, 2 * node), half.read(boxes, 2 * node + 1))) node = next;
      else if (++node === next)
        for (let i = nodes[3 * node - 3]; i < nodes[3 * node - 2]; i++) found[count++] = order[i];
    }
    return count;
  }

  private branch(first: number, last: number): void {
    const { nodes, points, items, stride, corners } = this;
    const at = nodes.push(first, last, 0) - 1;
    if (last - first > LEAF) {
      const part = this.order.subarray(first, last);
      const place = (item: number, axis: number): number =>
        points[3 * items[stride * item] + axis] + points[3 * items[stride * item + corners - 1] + axis];
      const spans = [0, 1, 2].map(
        (axis) =>
          part.reduce((most, item) => Math.max(most, place(item, axis)), -Infinity) -
          part.reduce((least, item) => Math.min(least, place(item, axis)), Infinity),
      );
      const axis = spans.indexOf(Math.max(...spans));
      part.sort((a, b) => place(a, axis) - place(b, axis));
      const middle = (first + last) >> 1;
      this.branch(first, middle);
      this.branch(middle, last);
    }
    nodes[at] = nodes.length / 3;
  }
}
