import type { Reals } from '../../linalg/heap.js';
import type { Segment } from '../../mortar/segmentation.js';
import type { State, System } from '../../system/system.js';
import type { Collider } from '../detection/collider.js';
import type { Pair, Pairs } from '../pairs.js';
import type { Bond } from './bond.js';
import { Footings } from './footings.js';
import { Search } from './search.js';
import { bondBySegments } from './segments.js';
import { Skin } from './skin.js';

/** A body is expected to move by at most so many times its first guess, and a share of its pieces' width. */
const REACH = { travel: 1.5, span: 0.03 };
/** Overlaps are looked for to this share of the finer shape. Deeper down lies the far side of a wall. */
const DEPTH = 0.8;

/** Finds the bonds of some entries at any configuration. */
export class BondFinder {
  /** The width of the finest pieces, and the least depth that is searched. */
  readonly span: number;
  readonly depth: number;
  /** Of the last `find`. */
  readonly segments = new Map<Pair, Segment[]>();
  private readonly skins = new Map<Collider, Skin>();
  private readonly footings = new Footings();
  private readonly q: Reals;

  constructor(
    readonly pairs: Pairs,
    private readonly system: System,
    private readonly state: State,
    private readonly wasNear: (pair: Pair, node: number) => boolean,
  ) {
    for (const collider of pairs.colliders) if (collider.faces) this.skins.set(collider, new Skin(collider));
    this.span = Math.min(...[...this.skins.values()].map(({ span }) => span));
    this.depth = DEPTH * Math.min(...pairs.colliders.map(({ size }) => size));
    this.q = system.vector();
  }

  /** The most that a change of the coordinates moves any surface. */
  travel(change: Reals): number {
    return Math.max(...this.pairs.colliders.map((own) => (own.moves ? own.travel(change.array) : 0)));
  }

  /** Lets `find` see all that a step like this one can reach, and at least so far. */
  allowFor(change: Reals, least = 0): void {
    for (const own of this.pairs.colliders)
      own.reach = own.moves
        ? Math.max(REACH.travel * own.travel(change.array), least) + REACH.span * this.span
        : 0;
  }

  covers(change: Reals): boolean {
    return this.pairs.colliders.every((own) => !own.moves || own.travel(change.array) <= own.reach);
  }

  /** With the state changed by `change`. `isWanted` chooses among the pairs. */
  find(change: Reals, isWanted: (pair: Pair) => boolean = () => true): Bond[] {
    const { system, pairs, q } = this;
    system.heap.combine(system.coordinateCount, q, 1, this.state.q, 1, change);
    pairs.update(q.array);
    const wanted = pairs.list.filter(isWanted);
    for (const collider of new Set(wanted.flatMap(({ a, b }) => [a, b]))) this.skins.get(collider)?.refresh();
    return wanted.flatMap((pair) => this.bondsOf(pair));
  }

  /** The slave is a solid that moves: of two, the one with the finer mesh. */
  private slaveOf({ a, b }: Pair): Skin {
    const [first, second] = [a, b].map((side) => (side.moves ? this.skins.get(side) : undefined));
    return first && !(second && second.span < (1 - 1e-9) * first.span) ? first : second!;
  }

  private bondsOf(pair: Pair): Bond[] {
    const { a, b, entry } = pair;
    const slave = this.slaveOf(pair);
    const master = slave.collider === a ? b : a;
    const search = new Search(pair, slave, master, a.reach + b.reach, DEPTH * pair.fine, (node) =>
      this.wasNear(pair, node),
    );
    if (entry.contact.type === 'node-to-surface') this.footings.bondNodes(search);
    else if (master.faces && master.form === slave.collider.form)
      this.segments.set(pair, bondBySegments(search, this.skins.get(master)!));
    else this.footings.bondPieces(search);
    const bonds = [...search.bonds.values()].filter(({ area }) => area > 0);
    for (const bond of bonds) {
      bond.finish();
      bond.friction = entry.contact.friction;
    }
    return bonds.filter(({ gap }) => gap <= search.margin);
  }
}
