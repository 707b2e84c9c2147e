import { Adjacency } from './adjacency';
import { BucketQueue } from './bucket-queue';
import { copyOf, Ints, largestOf, NONE, nones, slice, sumOf, zeros } from './ints';
import { Precedence } from './precedence';

/** Multiplications to eliminate `width` dense columns with `below` more rows: ½ Σ h² over the columns' heights. */
export function operationsOf(width: f64, below: f64): f64 {
  const height = width + below;
  return (height * (height + 1) * (2 * height + 1) - below * (below + 1) * (2 * below + 1)) / 12;
}

/**
 * Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm". A block is a variable until it is
 * eliminated, and then an element, which stands for the clique of its variables. Blocks of a lower stage go first,
 * unless they wait or another costs no fill.
 */
export class MinimumDegree {
  order: Ints;
  /** Multiplications in one symmetric factorization. */
  operations: f64 = 0;
  /** Less than all blocks only if some wait for each other. */
  ordered: i32 = 0;

  /** A variable's list holds its elements and then its variables. An element's holds its variables. */
  private lists: Ints;
  private listsEnd: i32;
  private starts: Ints;
  private lengths: Ints;
  private elementCounts: Ints;
  /** The unknowns of a variable with all that are merged into it. 0 for anything else. */
  private weights: Ints;
  /** Of a variable, a bound on the weight of its neighbours. Of an element, that of its variables; 0 once absorbed. */
  private degrees: Ints;
  /** The weight of an element's variables outside the newest element. */
  private outside: Ints;
  /** The last pivot that reached each variable or element. */
  private reachedBy: Ints;
  /** Merged variables form a ring. */
  private nextMerged: Ints;
  private hashes: Ints;
  private hashHeads: Ints;
  private hashNext: Ints;
  private listedBy: Ints;
  private comparisons: i32 = 0;

  private stages: Ints;
  private waiting: Ints;
  private precedence: Precedence;
  private queue: BucketQueue;
  private stage: i32 = 0;
  private remainingWeight: i32;

  constructor(graph: Adjacency, precedence: Precedence, stages: Ints) {
    const count = graph.weights.length;
    this.order = zeros(count);
    this.lists = slice(graph.neighbours, 0, graph.edges, graph.edges + count);
    this.listsEnd = graph.edges;
    this.starts = copyOf(graph.starts);
    this.weights = copyOf(graph.weights);
    this.lengths = zeros(count);
    this.elementCounts = zeros(count);
    this.degrees = zeros(count);
    this.outside = zeros(count);
    this.reachedBy = nones(count);
    this.nextMerged = zeros(count);
    this.hashes = zeros(count);
    this.hashHeads = nones(count);
    this.hashNext = zeros(count);
    this.listedBy = zeros(count);
    this.stages = copyOf(stages);
    this.waiting = copyOf(precedence.waiting);
    this.precedence = precedence;
    this.remainingWeight = sumOf(graph.weights);
    this.queue = new BucketQueue(count, sumOf(graph.weights));
    for (let i = 0; i < count; i++) {
      let degree = 0;
      for (let at = graph.starts[i]; at < graph.starts[i + 1]; at++)
        degree += graph.weights[graph.neighbours[at]];
      this.degrees[i] = degree;
      this.lengths[i] = graph.degreeOf(i);
      this.nextMerged[i] = i;
    }
    for (const last = largestOf(stages); this.stage <= last; this.stage++) {
      for (let i = count - 1; i >= 0; i--) if (this.stages[i] === this.stage) this.offer(i);
      while (this.queue.size) this.eliminate(this.queue.pop());
    }
  }

  private offer(i: i32): void {
    if (this.weights[i] && !this.waiting[i] && this.stages[i] <= this.stage)
      this.queue.set(i, this.degrees[i]);
  }

  private eliminate(pivot: i32): void {
    const before = this.remainingWeight;
    this.retire(pivot);
    this.formElement(pivot);
    const lists = this.lists;
    const start = this.starts[pivot];
    const end = this.listsEnd;
    for (let at = start; at < end; at++) this.subtractFromElements(lists[at], pivot);
    for (let at = start; at < end; at++) this.updateVariable(lists[at], pivot);
    for (let at = start; at < end; at++) this.mergeTwins(this.hashes[lists[at]]);
    this.finishElement(pivot);
    this.operations += operationsOf(before - this.remainingWeight, this.degrees[pivot]);
  }

  /** Puts a variable in the order, with those merged into it. */
  private retire(variable: i32): void {
    this.remainingWeight -= this.weights[variable];
    this.weights[variable] = 0;
    this.queue.delete(variable);
    let block = variable;
    do {
      this.order[this.ordered++] = block;
      for (let at = this.precedence.starts[block]; at < this.precedence.starts[block + 1]; at++) {
        const waiter = this.precedence.waiters[at];
        this.waiting[waiter]--;
        this.offer(waiter);
      }
      block = this.nextMerged[block];
    } while (block !== variable);
  }

  /** The pivot's variables and those of its elements, which it absorbs. */
  private formElement(pivot: i32): void {
    if (this.listsEnd + this.order.length > this.lists.length) {
      this.lists = slice(this.lists, 0, this.listsEnd, this.lists.length);
    }
    const lists = this.lists;
    const starts = this.starts;
    const lengths = this.lengths;
    const degrees = this.degrees;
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

  private gather(from: i32, to: i32, pivot: i32): void {
    const lists = this.lists;
    const weights = this.weights;
    const reachedBy = this.reachedBy;
    for (let at = from; at < to; at++) {
      const i = lists[at];
      if (!weights[i] || reachedBy[i] === pivot) continue;
      reachedBy[i] = pivot;
      lists[this.listsEnd++] = i;
    }
  }

  private subtractFromElements(i: i32, pivot: i32): void {
    const lists = this.lists;
    const outside = this.outside;
    const reachedBy = this.reachedBy;
    const weight = this.weights[i];
    for (let at = this.starts[i], end = at + this.elementCounts[i]; at < end; at++) {
      const element = lists[at];
      outside[element] = (reachedBy[element] === pivot ? outside[element] : this.degrees[element]) - weight;
      reachedBy[element] = pivot;
    }
  }

  /** Replaces all that the new element covers in a variable's list, and bounds its degree outside that element. */
  private updateVariable(i: i32, pivot: i32): void {
    const lists = this.lists;
    const weights = this.weights;
    const degrees = this.degrees;
    const outside = this.outside;
    const reachedBy = this.reachedBy;
    const start = this.starts[i];
    let at = start;
    let kept = start;
    let degree = 0;
    let hash = 0;
    for (const end = start + this.elementCounts[i]; at < end; at++) {
      const element = lists[at];
      if (outside[element] > 0) {
        degree += outside[element];
        hash += element;
        lists[kept++] = element;
      } else degrees[element] = 0;
    }
    const firstVariable = kept;
    for (const end = start + this.lengths[i]; at < end; at++) {
      const j = lists[at];
      if (!weights[j] || reachedBy[j] === pivot) continue;
      degree += weights[j];
      hash += j;
      lists[kept++] = j;
    }
    if (!degree && !this.waiting[i]) {
      this.retire(i);
      return;
    }

    // There is room, since the list has lost the pivot or one of the pivot's elements.
    lists[kept] = lists[firstVariable];
    lists[firstVariable] = pivot;
    this.elementCounts[i] = firstVariable + 1 - start;
    this.lengths[i] = kept + 1 - start;
    if (degree < degrees[i]) degrees[i] = degree;
    if (this.waiting[i]) return;
    hash = u32(hash) % weights.length;
    this.hashes[i] = hash;
    this.hashNext[i] = this.hashHeads[hash];
    this.hashHeads[hash] = i;
  }

  /** Merges the variables of one hash that have the same list. */
  private mergeTwins(hash: i32): void {
    const hashNext = this.hashNext;
    const weights = this.weights;
    const nextMerged = this.nextMerged;
    const stages = this.stages;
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

  private haveSameList(i: i32, j: i32): bool {
    const lists = this.lists;
    const starts = this.starts;
    const listedBy = this.listedBy;
    const length = this.lengths[i];
    if (length !== this.lengths[j]) return false;
    const stamp = ++this.comparisons;
    for (let k = 0; k < length; k++) listedBy[lists[starts[i] + k]] = stamp;
    for (let k = 0; k < length; k++) if (listedBy[lists[starts[j] + k]] !== stamp) return false;
    return true;
  }

  /** Drops the variables that are gone, and adds the element to the degrees of the others. */
  private finishElement(pivot: i32): void {
    const lists = this.lists;
    const weights = this.weights;
    const degrees = this.degrees;
    const start = this.starts[pivot];
    let end = start;
    let weight = 0;
    for (let at = start; at < this.listsEnd; at++) {
      const i = lists[at];
      weight += weights[i];
      if (weights[i]) lists[end++] = i;
    }
    this.listsEnd = end;
    this.lengths[pivot] = end - start;
    degrees[pivot] = weight;
    for (let at = start; at < end; at++) {
      const i = lists[at];
      degrees[i] = min(degrees[i] + weight, this.remainingWeight) - weights[i];
      this.offer(i);
    }
  }
}
