import type { Adjacency } from './adjacency.js';
import { BucketQueue } from './bucket-queue.js';

const NONE = -1;

/** What holds a block back. */
export interface Precedence {
  /** Blocks of a lower stage go first, unless they wait, or the other costs no fill. */
  stages: Int32Array;
  /** How many blocks each one waits for. */
  waiting: Int32Array;
  /** The blocks that wait for each one. */
  waiters: readonly (readonly number[] | undefined)[];
}

export interface Elimination {
  order: Int32Array;
  /** Multiplications in one symmetric factorization. */
  operations: number;
}

/** Multiplications to eliminate `width` dense columns with `below` more rows: ½ Σ h² over the columns' heights. */
export function operationsOf(width: number, below: number): number {
  const height = width + below;
  return (height * (height + 1) * (2 * height + 1) - below * (below + 1) * (2 * below + 1)) / 12;
}

/**
 * Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm". A block is a variable until it is
 * eliminated, and then an element, which stands for the clique of its variables.
 */
class QuotientGraph {
  /** A variable's list holds its elements and then its variables. An element's holds its variables. */
  private lists: Int32Array;
  private listsEnd: number;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly elementCounts: Int32Array;
  /** The unknowns of a variable with all that are merged into it. 0 for anything else. */
  private readonly weights: Int32Array;
  /** Of a variable, a bound on the weight of its neighbours. Of an element, that of its variables; 0 once absorbed. */
  private readonly degrees: Int32Array;
  /** The weight of an element's variables outside the newest element. */
  private readonly outside: Int32Array;
  /** The last pivot that reached each variable or element. */
  private readonly reachedBy: Int32Array;
  /** Merged variables form a ring. */
  private readonly nextMerged: Int32Array;
  private readonly hashes: Int32Array;
  private readonly hashHeads: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly listedBy: Int32Array;
  private comparisons = 0;

  private readonly stages: Int32Array;
  private readonly waiting: Int32Array;
  private readonly waiters: Precedence['waiters'];
  private readonly queue: BucketQueue;
  private stage = 0;
  private remainingWeight = 0;
  private readonly order: Int32Array;
  private ordered = 0;

  constructor({ starts, neighbours, weights }: Adjacency, { stages, waiting, waiters }: Precedence) {
    const count = weights.length;
    this.lists = new Int32Array(2 * neighbours.length + count);
    this.lists.set(neighbours);
    this.listsEnd = neighbours.length;
    this.starts = starts.slice();
    this.lengths = new Int32Array(count);
    this.elementCounts = new Int32Array(count);
    this.weights = weights.slice();
    this.degrees = new Int32Array(count);
    this.outside = new Int32Array(count);
    this.reachedBy = new Int32Array(count).fill(NONE);
    this.nextMerged = new Int32Array(count);
    this.hashes = new Int32Array(count);
    this.hashHeads = new Int32Array(count).fill(NONE);
    this.hashNext = new Int32Array(count);
    this.listedBy = new Int32Array(count);
    this.stages = stages.slice();
    this.waiting = waiting.slice();
    this.waiters = waiters;
    this.order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      let degree = 0;
      for (let at = starts[i], end = starts[i + 1]; at < end; at++) degree += weights[neighbours[at]];
      this.degrees[i] = degree;
      this.lengths[i] = starts[i + 1] - starts[i];
      this.nextMerged[i] = i;
      this.remainingWeight += weights[i];
    }
    this.queue = new BucketQueue(count, this.remainingWeight);
  }

  eliminateAll(): Elimination {
    const { order, queue, stages } = this;
    const lastStage = stages.reduce((last, stage) => Math.max(last, stage), 0);
    let operations = 0;
    for (; this.stage <= lastStage; this.stage++) {
      for (let i = order.length - 1; i >= 0; i--) if (stages[i] === this.stage) this.offer(i);
      while (queue.size) operations += this.eliminate(queue.pop());
    }
    if (this.ordered < order.length) throw new Error('Blocks of the matrix wait for each other.');
    return { order, operations };
  }

  private offer(i: number): void {
    if (this.weights[i] && !this.waiting[i] && this.stages[i] <= this.stage)
      this.queue.set(i, this.degrees[i]);
  }

  /** Returns the operations that it takes. */
  private eliminate(pivot: number): number {
    const before = this.remainingWeight;
    this.retire(pivot);
    this.formElement(pivot);
    const { lists } = this;
    const start = this.starts[pivot];
    const end = this.listsEnd;
    for (let at = start; at < end; at++) this.subtractFromElements(lists[at], pivot);
    for (let at = start; at < end; at++) this.updateVariable(lists[at], pivot);
    for (let at = start; at < end; at++) this.mergeTwins(this.hashes[lists[at]]);
    this.finishElement(pivot);
    return operationsOf(before - this.remainingWeight, this.degrees[pivot]);
  }

  /** Puts a variable in the order, with those merged into it. */
  private retire(variable: number): void {
    this.remainingWeight -= this.weights[variable];
    this.weights[variable] = 0;
    this.queue.delete(variable);
    let block = variable;
    do {
      this.order[this.ordered++] = block;
      const waiters = this.waiters[block];
      if (waiters) for (const waiter of waiters) if (!--this.waiting[waiter]) this.offer(waiter);
      block = this.nextMerged[block];
    } while (block !== variable);
  }

  /** The pivot's variables and those of its elements, which it absorbs. */
  private formElement(pivot: number): void {
    if (this.listsEnd + this.order.length > this.lists.length) {
      const longer = new Int32Array(2 * this.lists.length);
      longer.set(this.lists);
      this.lists = longer;
    }
    const { lists, starts, lengths, degrees } = this;
    const start = this.listsEnd;
    const firstVariable = starts[pivot] + this.elementCounts[pivot];
    for (let at = starts[pivot]; at < firstVariable; at++) {
      const element = lists[at];
      if (degrees[element]) this.gather(starts[element], starts[element] + lengths[element], pivot);
      degrees[element] = 0;
    }
    this.gather(firstVariable, starts[pivot] + lengths[pivot], pivot);
    starts[pivot] = start;
  }

  private gather(from: number, to: number, pivot: number): void {
    const { lists, weights, reachedBy } = this;
    for (let at = from; at < to; at++) {
      const i = lists[at];
      if (!weights[i] || reachedBy[i] === pivot) continue;
      reachedBy[i] = pivot;
      lists[this.listsEnd++] = i;
    }
  }

  private subtractFromElements(i: number, pivot: number): void {
    const { lists, outside, reachedBy } = this;
    const weight = this.weights[i];
    for (let at = this.starts[i], end = at + this.elementCounts[i]; at < end; at++) {
      const element = lists[at];
      outside[element] = (reachedBy[element] === pivot ? outside[element] : this.degrees[element]) - weight;
      reachedBy[element] = pivot;
    }
  }

  /** Replaces all that the new element covers in a variable's list, and bounds its degree outside that element. */
  private updateVariable(i: number, pivot: number): void {
    const { lists, weights, degrees, outside, reachedBy } = this;
    const start = this.starts[i];
    let at = start;
    let kept = start;
    let degree = 0;
    let hash = 0;
    for (const end = start + this.elementCounts[i]; at < end; at++) {
      const element = lists[at];
      if (outside[element] > 0) {
        degree += outside[element];
        hash += lists[kept++] = element;
      } else degrees[element] = 0;
    }
    const firstVariable = kept;
    for (const end = start + this.lengths[i]; at < end; at++) {
      const j = lists[at];
      if (!weights[j] || reachedBy[j] === pivot) continue;
      degree += weights[j];
      hash += lists[kept++] = j;
    }
    if (!degree && !this.waiting[i]) return this.retire(i);

    // There is room, since the list has lost the pivot or one of the pivot's elements.
    lists[kept] = lists[firstVariable];
    lists[firstVariable] = pivot;
    this.elementCounts[i] = firstVariable + 1 - start;
    this.lengths[i] = kept + 1 - start;
    if (degree < degrees[i]) degrees[i] = degree;
    if (this.waiting[i]) return;
    this.hashes[i] = hash %= weights.length;
    this.hashNext[i] = this.hashHeads[hash];
    this.hashHeads[hash] = i;
  }

  /** Merges the variables of one hash that have the same list. */
  private mergeTwins(hash: number): void {
    const { hashNext, weights, nextMerged, stages } = this;
    for (let i = this.hashHeads[hash]; i !== NONE; i = hashNext[i]) {
      for (let j = hashNext[i]; j !== NONE && weights[i]; j = hashNext[j]) {
        if (!weights[j] || !this.haveSameList(i, j)) continue;
        weights[i] += weights[j];
        weights[j] = 0;
        if (stages[j] < stages[i]) stages[i] = stages[j];
        const next = nextMerged[i];
        nextMerged[i] = nextMerged[j];
        nextMerged[j] = next;
        this.queue.delete(j);
      }
    }
    this.hashHeads[hash] = NONE;
  }

  private haveSameList(i: number, j: number): boolean {
    const { lists, starts, listedBy } = this;
    const length = this.lengths[i];
    if (length !== this.lengths[j]) return false;
    const stamp = ++this.comparisons;
    for (let k = 0; k < length; k++) listedBy[lists[starts[i] + k]] = stamp;
    for (let k = 0; k < length; k++) if (listedBy[lists[starts[j] + k]] !== stamp) return false;
    return true;
  }

  /** Drops the variables that are gone, and adds the element to the degrees of the others. */
  private finishElement(pivot: number): void {
    const { lists, weights, degrees } = this;
    const start = this.starts[pivot];
    let end = start;
    let weight = 0;
    for (let at = start; at < this.listsEnd; at++) {
      if (weights[lists[at]]) weight += weights[(lists[end++] = lists[at])];
    }
    this.listsEnd = end;
    this.lengths[pivot] = end - start;
    degrees[pivot] = weight;
    for (let at = start; at < end; at++) {
      const i = lists[at];
      degrees[i] = Math.min(degrees[i] + weight, this.remainingWeight) - weights[i];
      this.offer(i);
    }
  }
}

export function minimumDegree(graph: Adjacency, precedence: Precedence): Elimination {
  return new QuotientGraph(graph, precedence).eliminateAll();
}
