import { Adjacency } from './adjacency';
import { checkMemory } from './host';
import { Ints, NONE, nones, slice, zeros } from './ints';

/** In multiplications: passing one entry of an update on to a later panel, and storing and substituting one zero. */
const SCATTER_COST: f64 = 8;
const ZERO_COST: f64 = 20;

/** Blocks that are eliminated together, as a node of the elimination tree. */
export class Front {
  /** The unknowns of its own blocks, and of those it reaches. */
  width: i32 = 0;
  below: i32 = 0;
  children: Front | null = null;
  sibling: Front | null = null;
  /** The front that is eliminated after it. */
  next: Front | null = null;

  constructor(
    /** The ends of its list of blocks: see `nextBlock`. */
    public firstBlock: i32,
    public lastBlock: i32,
    /** The later blocks that its columns of the factor reach, in no order. */
    public reach: Ints,
  ) {}

  adopt(child: Front): void {
    child.sibling = this.children;
    this.children = child;
  }

  /**
   * After Ashcraft and Grimes, "The influence of relaxed supernode partitions on the multifrontal method". A child
   * that joins its parent takes on all the parent's rows, but has no update of its own to pass on.
   */
  paysToJoin(child: Front): bool {
    const height = f64(this.width + this.below);
    const below = f64(child.below);
    const addedZeros = child.width * (height - below);
    return addedZeros * (ZERO_COST + (height + below) / 2) <= (SCATTER_COST * below * below) / 2;
  }
}

/**
 * Symbolic factorization. A block reaches its later neighbours and all that its children reach, and its parent is the
 * first of those. From `first` on, the fronts come in an order of the same fill in which each subtree is consecutive.
 */
export class EliminationTree {
  first: Front | null = null;
  /** The block after each one in its front. */
  nextBlock: Ints;
  private ranks: Ints;
  /** The rank at which the last front to reach each block starts. */
  private reachedFrom: Ints;
  private reach: Ints;
  private reachCount: i32 = 0;
  /** By the rank of their parent block, linked as siblings. The roots come last. */
  private childrenAt: StaticArray<Front | null>;

  constructor(
    private graph: Adjacency,
    private order: Ints,
  ) {
    const count = order.length;
    this.nextBlock = nones(count);
    this.ranks = zeros(count);
    this.reachedFrom = nones(count);
    this.reach = zeros(count);
    this.childrenAt = new StaticArray<Front | null>(count + 1);
    for (let rank = 0; rank < count; rank++) this.ranks[order[rank]] = rank;
    let entries: f64 = 0;
    for (let start = 0; start < count;) {
      this.findReach(start);
      let end = start + 1;
      while (end < count && this.covers(start, end)) end++;
      const front = this.formFront(start, end);
      entries += front.width * (0.5 * front.width + front.below);
      checkMemory(8 * entries);
      for (let rank = end - 1; rank >= start; rank--) this.takeChildren(front, this.childrenAt[rank]);
      start = end;
    }
    this.postorder(this.childrenAt[count]);
  }

  private findReach(start: i32): void {
    const graph = this.graph;
    const block = this.order[start];
    this.reachCount = 0;
    this.extendReach(graph.neighbours, graph.starts[block], graph.starts[block + 1], start);
    for (let child = this.childrenAt[start]; child; child = child!.sibling) {
      this.extendReach(child.reach, 0, child.reach.length, start);
    }
  }

  private extendReach(blocks: Ints, from: i32, to: i32, start: i32): void {
    for (let at = from; at < to; at++) {
      const block = blocks[at];
      if (this.ranks[block] <= start || this.reachedFrom[block] === start) continue;
      this.reachedFrom[block] = start;
      this.reach[this.reachCount++] = block;
    }
  }

  /** Whether the block of rank `start` reaches a later one, and all that this reaches. */
  private covers(start: i32, rank: i32): bool {
    const graph = this.graph;
    const block = this.order[rank];
    if (this.reachedFrom[block] !== start) return false;
    for (let child = this.childrenAt[rank]; child; child = child!.sibling) {
      if (!this.reachesAll(child.reach, 0, child.reach.length, start)) return false;
    }
    return this.reachesAll(graph.neighbours, graph.starts[block], graph.starts[block + 1], start);
  }

  private reachesAll(blocks: Ints, from: i32, to: i32, start: i32): bool {
    for (let at = from; at < to; at++) {
      if (this.reachedFrom[blocks[at]] !== start && this.ranks[blocks[at]] > start) return false;
    }
    return true;
  }

  /** Of the blocks from rank `start` up to `end`. It is left for its parent to take. */
  private formFront(start: i32, end: i32): Front {
    const order = this.order;
    const weights = this.graph.weights;
    let parent = order.length;
    let below = 0;
    let kept = 0;
    for (let i = 0; i < this.reachCount; i++) {
      const block = this.reach[i];
      if (this.ranks[block] < end) continue;
      parent = min(parent, this.ranks[block]);
      below += weights[block];
      this.reach[kept++] = block;
    }
    const front = new Front(order[start], order[end - 1], slice(this.reach, 0, kept));
    front.below = below;
    for (let rank = start; rank < end; rank++) {
      front.width += weights[order[rank]];
      this.nextBlock[order[rank]] = rank + 1 < end ? order[rank + 1] : NONE;
    }
    front.sibling = this.childrenAt[parent];
    this.childrenAt[parent] = front;
    return front;
  }

  private takeChildren(front: Front, child: Front | null): void {
    while (child) {
      const sibling = child.sibling;
      if (front.paysToJoin(child)) this.join(front, child);
      else front.adopt(child);
      child = sibling;
    }
  }

  private join(front: Front, child: Front): void {
    this.nextBlock[child.lastBlock] = front.firstBlock;
    front.firstBlock = child.firstBlock;
    front.width += child.width;
    for (let grandchild = child.children; grandchild; grandchild = child.children) {
      child.children = grandchild.sibling;
      front.adopt(grandchild);
    }
  }

  /** Builds the order from its end. The fronts yet to visit are a stack of siblings. */
  private postorder(pending: Front | null): void {
    while (pending) {
      const front: Front = pending;
      pending = front.sibling;
      front.next = this.first;
      this.first = front;
      for (let child = front.children; child; child = front.children) {
        front.children = child.sibling;
        child.sibling = pending;
        pending = child;
      }
    }
  }
}
