import { Adjacency } from './adjacency';
import { BucketQueue } from './bucket-queue';
import { Ints, largestOf, slice, sumOf, zeros } from './ints';

const OUTSIDE: i32 = 0;
export const NEAR: i32 = 1;
export const FAR: i32 = 2;
export const SEPARATOR: i32 = 3;

/** How many moves in a row may fail to find a cheaper cut. */
const PATIENCE: i32 = 200;
const MAX_PASSES: i32 = 12;
/**
 * Every front of a side reaches the earlier separators that the side borders, so such a side should be the smaller one.
 * The blocks along them share this much of the part's weight on top of their own.
 */
const BORDER_SHARE: f64 = 0.5;
/** Burdens are whole numbers, of which so many make up a weight of 1. */
const GRAIN: f64 = 8;

/** Low for a light separator between two equal sides, and infinite if a side is empty. */
export function cutCost(separator: i32, near: i32, far: i32): f64 {
  return near && far ? f64(separator) / (f64(near) * f64(far)) : Infinity;
}

/** A connected part of a graph, divided into two sides that only a separator joins. */
export class Cut {
  /** What each block counts for in the balance of the sides, and the sum over the part. */
  burdens: Ints;
  burden: i32 = 0;
  /** The weight of each block's neighbours in earlier separators. */
  private borders: Ints;
  private part: Ints = zeros(0);
  private sides: Ints;
  private sideWeights: Ints = zeros(4);
  /** The weight that would enter the separator if a block left it. */
  private pulls: Ints;
  private queue: BucketQueue;
  private heaviest: i32;
  /** The moves since the cheapest cut, each as 4·block + its side before. */
  private moves: Ints;
  private moveCount: i32 = 0;

  constructor(private graph: Adjacency) {
    const count = graph.weights.length;
    const heaviest = largestOf(graph.weights);
    this.burdens = zeros(count);
    this.borders = zeros(count);
    this.sides = zeros(count);
    this.pulls = zeros(count);
    this.heaviest = heaviest;
    this.queue = new BucketQueue(count, sumOf(graph.weights) + heaviest);
    this.moves = zeros(2 * count);
  }

  get cost(): f64 {
    return cutCost(this.sideWeights[SEPARATOR], this.sideWeights[NEAR], this.sideWeights[FAR]);
  }

  get separatorWeight(): i32 {
    return this.sideWeights[SEPARATOR];
  }

  /** Takes up a part, with all of it on one side. */
  start(part: Ints): void {
    for (let i = 0; i < this.part.length; i++) this.move(this.part[i], OUTSIDE);
    this.part = part;
    const weights = this.graph.weights;
    let weight: f64 = 0;
    let border: f64 = 0;
    for (let i = 0; i < part.length; i++) {
      weight += weights[part[i]];
      border += this.borders[part[i]];
    }
    const share = border ? (BORDER_SHARE * weight) / border : 0;
    for (let i = 0; i < part.length; i++) {
      const block = part[i];
      this.burdens[block] = i32(GRAIN * (weights[block] + share * this.borders[block]));
      this.move(block, NEAR);
    }
    this.burden = this.sideWeights[NEAR];
  }

  /** Notes that a block of the separator borders the parts that are cut later. */
  settle(block: i32): void {
    const graph = this.graph;
    for (let at = graph.starts[block]; at < graph.starts[block + 1]; at++)
      this.borders[graph.neighbours[at]] += graph.weights[block];
  }

  move(block: i32, side: i32): void {
    const weight = this.graph.weights[block];
    const burden = this.burdens[block];
    this.sideWeights[this.sides[block]] -= this.sides[block] === SEPARATOR ? weight : burden;
    this.sideWeights[side] += side === SEPARATOR ? weight : burden;
    this.sides[block] = side;
  }

  separator(): Ints {
    const part = this.part;
    let count = 0;
    for (let i = 0; i < part.length; i++)
      if (this.sides[part[i]] === SEPARATOR) this.moves[count++] = part[i];
    return slice(this.moves, 0, count);
  }

  /** Pushes the separator into each side in turn, until neither makes it cheaper. */
  refine(): void {
    for (let pass = 0, idle = 0; pass < MAX_PASSES && idle < 2; pass++) {
      idle = this.push(pass & 1 ? NEAR : FAR) ? 0 : idle + 1;
    }
  }

  /**
   * A pass in the manner of Fiduccia and Mattheyses, "A linear-time heuristic for improving network partitions". The
   * block that adds least leaves the separator, and its neighbours on the `shrinking` side enter it.
   */
  private push(shrinking: i32): bool {
    const graph = this.graph;
    const separator = this.separator();
    for (let i = 0; i < separator.length; i++) this.enqueue(separator[i], shrinking, 0);
    const before = this.cost;
    const patience = min(PATIENCE, 2 * separator.length);
    let cheapest = before;
    for (let failures = 0; this.queue.size && failures < patience; failures++) {
      const block = this.queue.pop();
      this.tryMove(block, NEAR + FAR - shrinking);
      for (let at = graph.starts[block]; at < graph.starts[block + 1]; at++) {
        const other = graph.neighbours[at];
        if (this.sides[other] !== shrinking) continue;
        this.tryMove(other, SEPARATOR);
        this.enqueue(other, shrinking, graph.weights[other]);
      }
      if (this.cost >= cheapest) continue;
      cheapest = this.cost;
      failures = this.moveCount = 0;
    }
    while (this.queue.size) this.queue.pop();
    while (this.moveCount) {
      const move = this.moves[--this.moveCount];
      this.move(move >> 2, move & 3);
    }
    return cheapest < before;
  }

  private tryMove(block: i32, side: i32): void {
    this.moves[this.moveCount++] = 4 * block + this.sides[block];
    this.move(block, side);
  }

  /** Queues a block of the separator, whose neighbours there have `relief` less to pull in now. */
  private enqueue(block: i32, shrinking: i32, relief: i32): void {
    const graph = this.graph;
    let pull = 0;
    for (let at = graph.starts[block]; at < graph.starts[block + 1]; at++) {
      const other = graph.neighbours[at];
      if (this.sides[other] === shrinking) pull += graph.weights[other];
      else if (relief && this.sides[other] === SEPARATOR) this.setPull(other, this.pulls[other] - relief);
    }
    this.setPull(block, pull);
  }

  private setPull(block: i32, pull: i32): void {
    this.pulls[block] = pull;
    this.queue.set(block, pull - this.graph.weights[block] + this.heaviest);
  }
}
