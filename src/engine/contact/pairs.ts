import type { Vec3 } from '../../model/vector.js';
import { BroadPhase } from './detection/broad-phase.js';
import type { Collider } from './detection/collider.js';
import { isNamedPair, type Entry, type Party } from './entry.js';
import { TouchList } from './touch.js';

/** The size of what has none, as a share of the model's. */
const SPECK = 0.01;

/** Two bodies that are near each other, in the order of their entry's sides. */
export class Pair {
  /** The size of the finer shape, and how deep they can overlap before one comes out behind the other. */
  readonly fine: number;
  readonly thick: number;
  readonly mass: number;
  /** Hertz's E*. */
  readonly modulus: number;
  /** The touches of the last step, of the last detection, and of the one before that. */
  past = new TouchList();
  present = new TouchList();
  spare = new TouchList();
  /** The deepest overlap at the end of the last step. */
  deepest = 0;
  /** Of mortar contact: the outlines of the segments that bore a force in the last step. */
  outlines: Vec3[][] = [];

  constructor(
    readonly entry: Entry,
    readonly a: Collider,
    readonly b: Collider,
    parties: readonly Party[],
    size: number,
  ) {
    const [first, second] = [parties[a.index], parties[b.index]];
    const fine = Math.min(a.size || Infinity, b.size || Infinity);
    this.fine = fine < Infinity ? fine : SPECK * size;
    this.thick = a.size + b.size;
    this.mass = 1 / (first.mobility + second.mobility);
    this.modulus = 1 / (first.compliance + second.compliance);
  }
}

/** Keeps the pairs of some entries. Two bodies belong to the narrowest entry of the model that covers them. */
export class Pairs {
  readonly colliders: Collider[];
  list: Pair[] = [];
  private readonly broad: BroadPhase;
  /** Those of joints, which are always near. */
  private standing: Pair[];
  private isListed = false;
  private known = new Map<number, Pair>();

  constructor(
    private readonly entries: readonly Entry[],
    private readonly parties: readonly Party[],
    private readonly size: number,
    /** Whether its own entries count while events have them off. */
    private readonly evenIfOff = false,
  ) {
    this.colliders = [...new Set(entries.flatMap(({ members }) => members))];
    this.standing = entries
      .filter(({ finder }) => finder)
      .map((entry) => new Pair(entry, entry.members[0], entry.members[1], parties, size));
    this.broad = new BroadPhase(this.colliders.filter(({ index }) => parties[index].entries.length));
  }

  /** For the colliders' `reach` at this configuration. Tells whether the list is a new one. */
  update(q: Float64Array): boolean {
    for (const collider of this.colliders) if (collider.moves) collider.place(q);
    if (this.isListed && this.broad.holds) return false;
    this.isListed = true;
    const known = new Map<number, Pair>();
    this.broad.findPairs((a, b) => {
      const key = Math.min(a.index, b.index) * this.parties.length + Math.max(a.index, b.index);
      const pair = this.known.get(key) ?? this.pairOf(a, b);
      if (pair) known.set(key, pair);
    });
    // A step that is tried again needs what touched at its start.
    for (const [key, pair] of this.known) if (pair.past.count) known.set(key, pair);
    this.known = known;
    this.list = [...this.standing, ...known.values()];
    return true;
  }

  /** After entries were switched: drops the pairs that now belong to another or to none, and gives them. */
  followSwitches(): Pair[] {
    const lost = this.list.filter(({ a, b, entry }) =>
      entry.finder ? entry.control?.isOn === false : this.pairOf(a, b)?.entry !== entry,
    );
    this.known = new Map([...this.known].filter(([, pair]) => !lost.includes(pair)));
    this.standing = this.standing.filter((pair) => !lost.includes(pair));
    this.isListed = false;
    return lost;
  }

  private pairOf(one: Collider, other: Collider): Pair | undefined {
    if ((!one.moves && !other.moves) || !(one.size + other.size)) return undefined;
    const [a, b] = (one.moves === other.moves ? one.index < other.index : other.moves)
      ? [one, other]
      : [other, one];
    const { parties } = this;
    const [{ entries, joined }] = [parties[a.index], parties[b.index]].sort(
      (x, y) => x.entries.length - y.entries.length,
    );
    const isJoined = a !== b && (joined.has(a.name) || joined.has(b.name));
    for (const entry of entries) {
      if (entry.control?.isOn === false && !(this.evenIfOff && this.entries.includes(entry))) continue;
      const [left, right] = entry.sides;
      const isInOrder = left.has(a) && right.has(b);
      if (!(isInOrder || (left.has(b) && right.has(a))) || (isJoined && !isNamedPair(entry.contact)))
        continue;
      if (!this.entries.includes(entry)) return undefined;
      return new Pair(entry, isInOrder ? a : b, isInOrder ? b : a, parties, this.size);
    }
    return undefined;
  }
}
