import { Bond } from './bond.js';
import type { Collider } from '../detection/collider.js';
import { Point } from '../detection/point.js';
import type { Pair } from '../pairs.js';
import type { Skin } from './skin.js';

/** Of two parts of one body, the slave is the one that faces this way. No mesh is likely to lie across it. */
export const SLAVE_SIDE = new Point().set(0.7549, 0.5698, 0.3247);

/** What is looked for between two bodies, and the bonds that have been found. */
export class Search {
  readonly bonds = new Map<number, Bond>();

  constructor(
    readonly pair: Pair,
    readonly slave: Skin,
    readonly master: Collider,
    /** Gaps up to `margin` may close in this step, and overlaps are no deeper than `depth`. */
    readonly margin: number,
    readonly depth: number,
    /** Whether a node was near the master in the last step. Then its faces may lie deeper. */
    readonly wasNear: (node: number) => boolean,
  ) {}

  bondAt(node: number): Bond {
    let bond = this.bonds.get(node);
    if (!bond) this.bonds.set(node, (bond = new Bond(this.pair, this.slave.collider, node)));
    return bond;
  }
}
