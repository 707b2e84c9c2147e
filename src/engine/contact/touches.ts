import type { Reals } from '../linalg/heap.js';
import type { State, System } from '../system/system.js';
import type { Listener, Meeting } from './detection/meeting.js';
import { NarrowPhase } from './detection/narrow-phase.js';
import { Point } from './detection/point.js';
import type { Entry } from './entry.js';
import type { Pair, Pairs } from './pairs.js';
import { Rows } from './rows.js';
import { TouchList, type Touch } from './touch.js';

/** A collider is expected to move by at most so many times its first guess, and a share of its size. */
const REACH = { travel: 1.5, size: 0.01 };
/**
 * In one step, bodies may aim this share of their thickness into each other, or past an edge that a scout has found.
 * One that closes a gap may swerve off the plane of its touch by this share of the finer shape.
 */
const DASH = { thick: 0.5, scout: 0.05, swerve: 0.05 };
/** Hertz's radius of corners and edges, as a share of the finer shape. */
const BLUNT = 0.1;

const NONE = new Point();

/** The touches of some entries, found anew in each step and matched with those of the last. */
export class Touches implements Listener {
  readonly rows: Rows;
  /** Those of the last detection, and its scouts. */
  readonly all = new TouchList();
  private readonly scouts = new TouchList();
  margin = 0;
  depth = 0;
  fine = 0;
  isHard = false;
  private readonly narrow = new NarrowPhase();
  /** Where the touches are found, and the velocities of the step's start as they would be there. */
  private readonly q: Reals;
  private readonly v: Reals;
  private pair!: Pair;

  constructor(
    private readonly entries: readonly Entry[],
    readonly pairs: Pairs,
    private readonly system: System,
    private readonly state: State,
  ) {
    this.rows = new Rows(system.blueprint.dimension);
    [this.q, this.v] = [system.vector(), system.vector()];
  }

  /** Lets the next detections find all that a step like this one can reach. */
  allowFor(change: Reals): void {
    const { size } = this.system.blueprint;
    for (const collider of this.pairs.colliders)
      collider.reach = collider.moves
        ? REACH.travel * collider.travel(change.array) + REACH.size * (collider.size || size / 100)
        : 0;
  }

  covers(change: Reals): boolean {
    for (const collider of this.pairs.colliders)
      if (collider.moves && !(collider.travel(change.array) <= collider.reach)) return false;
    return true;
  }

  /** At a share of the way through a step. `isFirst`: overlaps may be of any depth. */
  detect(change: Reals, share: number, isFirst = false): void {
    const { system, state, pairs, rows, all, scouts } = this;
    system.heap.combine(system.coordinateCount, this.q, 1, state.q, share, change);
    system.heap.scale(system.coordinateCount, this.v, 1, state.v);
    if (share)
      for (const collider of pairs.colliders)
        collider.carrySpin(state.q.array, this.q.array, state.v.array, this.v.array);
    if (pairs.update(this.q.array)) {
      for (const entry of this.entries) entry.pairs = [];
      for (const pair of pairs.list) pair.entry.pairs.push(pair);
    }
    rows.count = all.count = scouts.count = 0;
    for (const pair of pairs.list) {
      const { a, b, spare, present } = pair;
      spare.count = 0;
      if (present.count) [pair.spare, pair.present] = [present, spare];
      this.pair = pair;
      this.fine = pair.fine;
      this.isHard = !pair.entry.law;
      this.margin = a.reach + b.reach;
      this.depth = (isFirst && a !== b ? 2 : 0) * pair.fine + 2 * pair.deepest + share * this.margin;
      (pair.entry.finder ?? this.narrow).find(a, b, this);
      this.match(pair);
    }
    for (let i = 0; i < all.count; i++) {
      const touch = all.items[i];
      touch.startGap = share
        ? touch.gap - share * rows.measure(touch, change.array, touch.moved).x
        : touch.gap;
    }
  }

  meet({ key, gap, isScout, normal, from, to }: Meeting): void {
    const { pair, rows } = this;
    const touch = pair.present.fresh(pair);
    const isInOrder = pair.a === pair.b ? from.vertices[0] < to.vertices[0] : from.collider === pair.a;
    touch.key = key;
    touch.law = pair.entry.law;
    touch.gap = gap;
    touch.isScout = isScout;
    touch.isActive = touch.isSmooth = false;
    touch.position.sum(from.core, from.radius + gap / 2, normal);
    const curvature = from.curvature + to.curvature;
    touch.radius = curvature < Infinity ? 1 / curvature : BLUNT * pair.fine;
    touch.orbit =
      from.curvature && to.curvature ? Math.max(gap + from.radius + to.radius, pair.fine) : Infinity;
    const { x, y, z } = touch.normal.copy(normal).scale(isInOrder ? 1 : -1);
    if (Math.abs(z) < 0.7) touch.tangent.set(-y, x, 0).normalize();
    else touch.tangent.set(0, -z, y).normalize();
    touch.binormal.cross(touch.normal, touch.tangent);
    touch.start = rows.count;
    rows.addSide(touch, isInOrder ? from : to, -1);
    touch.split = rows.count;
    rows.addSide(touch, isInOrder ? to : from, 1);
    touch.end = rows.count;
    rows.measure(touch, this.v.array, touch.before);
    (isScout ? this.scouts : this.all).add(touch);
  }

  /** Whether anything was near at the last detection. */
  get isNear(): boolean {
    return this.all.count + this.scouts.count > 0;
  }

  /** After a detection at the start: whether a step is too long to tell where bodies will hit. */
  isTooFast(h: number): boolean {
    const { all, scouts } = this;
    for (let i = 0; i < all.count; i++) {
      const { before, gap, orbit, pair } = all.items[i];
      const depth = -h * before.x - Math.max(gap, 0);
      if (depth <= 0) continue;
      const swerve = (h * h * (before.y ** 2 + before.z ** 2)) / (2 * orbit);
      if (depth > DASH.thick * pair.thick || Math.min(gap, swerve) > DASH.swerve * pair.fine) return true;
    }
    for (let i = 0; i < scouts.count; i++) {
      const { before, gap, pair } = scouts.items[i];
      if (-h * before.x - Math.max(gap, 0) > DASH.scout * pair.thick) return true;
    }
    return false;
  }

  /** Sets each touch's `moved`. */
  measure(x: Reals): void {
    const { items, count } = this.all;
    for (let i = 0; i < count; i++) this.rows.measure(items[i], x.array, items[i].moved);
  }

  /** Makes the present touches the past ones. Their `overlap` has to be that at the end of the step. */
  commit(pairs = this.pairs.list): void {
    for (const pair of pairs) {
      const { past, present } = pair;
      pair.deepest = 0;
      for (let i = 0; i < present.count; i++) {
        const touch = present.items[i];
        if (touch.isScout) continue;
        touch.slack = Math.max(touch.slack + Math.min(touch.overlap, 0), 0);
        pair.deepest = Math.max(pair.deepest, touch.overlap + touch.slack);
      }
      pair.past = present;
      pair.present = past;
      past.count = 0;
    }
  }

  /** Forgives the overlaps that pairs start with: all at first, and later those of a contact that is switched on. */
  begin(known = new Set<Pair>()): void {
    const { zero } = this.system;
    this.allowFor(zero);
    this.detect(zero, 0, true);
    for (let i = 0; i < this.all.count; i++) {
      const touch = this.all.items[i];
      if (known.has(touch.pair)) continue;
      touch.slack = Math.max(-touch.gap, 0);
      touch.overlap = Math.min(-touch.gap, 0);
      touch.parting = touch.before.x;
    }
    this.commit(this.pairs.list.filter((pair) => !known.has(pair)));
  }

  /** A touch goes on from the one of its key, or else from the nearest that bore a load and has no successor. */
  private match({ past, present, spare }: Pair): void {
    for (let i = 0; i < past.count; i++) past.items[i].isClaimed = false;
    for (let i = 0; i < present.count; i++) {
      const touch = present.items[i];
      const found = touch.isScout ? undefined : past.find(touch.key);
      touch.past = found && !found.isScout && found.normal.dot(touch.normal) > 0 ? found : undefined;
      if (touch.past) touch.past.isClaimed = true;
    }
    for (let i = 0; i < past.count; i++) {
      const old = past.items[i];
      if (old.isClaimed || old.isScout || !(old.overlap > 0 || old.slack || old.push.dot(old.push))) continue;
      const heir = nearestTo(old, present, this.margin + this.depth, false);
      if (!heir) continue;
      heir.past = old;
      old.isClaimed = true;
    }
    for (let i = 0; i < present.count; i++) {
      const touch = present.items[i];
      const hint = touch.isScout ? undefined : (spare.find(touch.key) ?? touch.past);
      touch.push.copy(hint?.push ?? NONE);
      touch.blow.copy(hint?.blow ?? NONE);
      touch.slack = touch.past?.slack ?? 0;
      touch.overlap = touch.slip = 0;
      touch.slips = false;
    }
  }
}

/** Among touches that face the same way: those that overlap if `isPressed`, and else those without a past. */
export function nearestTo(
  old: Touch,
  { items, count }: TouchList,
  within: number,
  isPressed: boolean,
): Touch | undefined {
  let nearest: Touch | undefined;
  for (let i = 0; i < count; i++) {
    const touch = items[i];
    if (touch.isScout || (isPressed ? touch.startGap >= 0 : touch.past) || touch.normal.dot(old.normal) < 0.7)
      continue;
    const distance = touch.position.distance(old.position);
    if (distance >= within) continue;
    within = distance;
    nearest = touch;
  }
  return nearest;
}
