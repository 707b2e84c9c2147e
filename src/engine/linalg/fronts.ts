import type { Adjacency } from './adjacency.js';
import { checkMemory } from './heap.js';

/** Blocks that are eliminated together, as a node of the elimination tree. */
export interface Front {
  blocks: number[];
  /** The later blocks that its columns of the factor reach, in no order. */
  reach: number[];
  /** The unknowns in `blocks` and in `reach`. */
  width: number;
  below: number;
  children: Front[];
}

/** In multiplications: passing one entry of an update on to a later panel, and storing and substituting one zero. */
const SCATTER_COST = 8;
const ZERO_COST = 20;

/**
 * Relaxed supernodes, after Ashcraft and Grimes, "The influence of relaxed supernode partitions on the multifrontal
 * method". A child that joins its parent takes on all the parent's rows, but has no update of its own to pass on.
 */
function paysToJoin(child: Front, parent: Front): boolean {
  const height = parent.width + parent.below;
  const zeros = child.width * (height - child.below);
  return zeros * (ZERO_COST + (height + child.below) / 2) <= (SCATTER_COST * child.below ** 2) / 2;
}

function amalgamate(parent: Front): void {
  const { children } = parent;
  parent.children = [];
  if (children.length > 1) children.sort((a, b) => b.below - a.below);
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (paysToJoin(child, parent)) {
      parent.blocks = child.blocks.concat(parent.blocks);
      parent.width += child.width;
      parent.children = parent.children.concat(child.children);
    } else parent.children.push(child);
  }
}

function postorder(roots: Front[]): Front[] {
  const reversed: Front[] = [];
  for (let front = roots.pop(); front; front = roots.pop()) {
    reversed.push(front);
    for (let i = front.children.length - 1; i >= 0; i--) roots.push(front.children[i]);
  }
  return reversed.reverse();
}

/**
 * Symbolic factorization. A block reaches its later neighbours and all that its children reach, and its parent is the
 * first of those. The fronts come in an order of the same fill, in which each subtree is consecutive.
 */
export function findFronts({ starts, neighbours, weights }: Adjacency, order: Int32Array): Front[] {
  const count = order.length;
  const rank = new Int32Array(count);
  for (let k = 0; k < count; k++) rank[order[k]] = k;
  /** The rank at which the last front to reach each block starts. */
  const reachedFrom = new Int32Array(count).fill(-1);
  const childrenOf = new Array<Front[] | undefined>(count).fill(undefined);
  const roots: Front[] = [];

  function extend(reach: number[], blocks: ArrayLike<number>, from: number, to: number, k: number): void {
    for (let at = from; at < to; at++) {
      const block = blocks[at];
      if (rank[block] < k || reachedFrom[block] === k) continue;
      reachedFrom[block] = k;
      reach.push(block);
    }
  }

  function isWithin(blocks: ArrayLike<number>, from: number, to: number, k: number): boolean {
    for (let at = from; at < to; at++)
      if (reachedFrom[blocks[at]] !== k && rank[blocks[at]] > k) return false;
    return true;
  }

  /** Whether the front that starts at rank k reaches a block, and all that the block reaches. */
  function covers(k: number, block: number): boolean {
    if (reachedFrom[block] !== k || !isWithin(neighbours, starts[block], starts[block + 1], k)) return false;
    return childrenOf[block]?.every(({ reach }) => isWithin(reach, 0, reach.length, k)) ?? true;
  }

  function frontFrom(k: number): Front {
    const first = order[k];
    const children = childrenOf[first] ?? [];
    const reach: number[] = [];
    reachedFrom[first] = k;
    extend(reach, neighbours, starts[first], starts[first + 1], k);
    for (let i = 0; i < children.length; i++)
      extend(reach, children[i].reach, 0, children[i].reach.length, k);
    const front: Front = { blocks: [first], reach, width: weights[first], below: 0, children };
    for (let next = k + 1; next < count && covers(k, order[next]); next++) {
      front.blocks.push(order[next]);
      front.width += weights[order[next]];
      childrenOf[order[next]]?.forEach((child) => children.push(child));
    }
    return front;
  }

  /** Drops its own blocks from its reach, and hands it to its parent. `end` is the rank after its last block. */
  function attach(front: Front, end: number): void {
    const { reach } = front;
    let parent = count;
    let kept = 0;
    for (let i = 0; i < reach.length; i++) {
      const block = reach[i];
      if (rank[block] < end) continue;
      if (rank[block] < parent) parent = rank[block];
      front.below += weights[block];
      reach[kept++] = block;
    }
    reach.length = kept;
    (kept ? (childrenOf[order[parent]] ??= []) : roots).push(front);
  }

  for (let k = 0, entries = 0; k < count;) {
    const front = frontFrom(k);
    attach(front, (k += front.blocks.length));
    checkMemory(8 * (entries += front.width * (front.width / 2 + front.below)));
    amalgamate(front);
  }
  return postorder(roots);
}
