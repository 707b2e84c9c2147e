import { referenceCell } from '../../../model/geometry/cells.js';
import { mixed } from '../../../model/dense.js';
import type { Collider } from '../detection/collider.js';
import { NUDGE, type Listener, type Meeting } from '../detection/meeting.js';
import { NarrowPhase } from '../detection/narrow-phase.js';
import { Point, points } from '../detection/point.js';
import type { Bond } from './bond.js';
import { SLAVE_SIDE, type Search } from './search.js';
import { shapeOf } from './skin.js';

/** The points at which a piece of so many corners is held against a shape that has no faces. */
const RULES = Object.fromEntries(
  (['line2', 'tri3', 'quad4'] as const).map((kind, i) => [
    i + 2,
    referenceCell(kind).fineRule.map(({ values, weight }, _, all) => ({
      hats: values,
      share: weight / all.reduce((sum, point) => sum + point.weight, 0),
    })),
  ]),
);

/** A corner whose normal is farther than this from its facet's lies on an edge of the body. */
const CREASE = Math.cos(Math.PI / 8);

/** Flush sides bulge, so a node may hang over the master's edge by the lesser of these shares of the finer shape and of its own cells. */
const OVERHANG = { fine: 0.05, cell: 0.1 };

const [place, inward, corner, own] = points(4);

/** Finds the constraints that rest on single points of the slave, each against the nearest point of the master. */
export class Footings implements Listener {
  margin = 0;
  depth = 0;
  fine = 0;
  readonly isHard = true;
  private readonly narrow = new NarrowPhase();
  /** Of the last point. The normal is out of the master. */
  private gap = 0;
  private readonly normal = new Point();
  private readonly vertices = new Int32Array(4);
  private readonly weights = new Float64Array(4);

  /** Node to surface: each node by itself. */
  bondNodes(search: Search): void {
    const { slave, master } = search;
    const { collider } = slave;
    const isSelf = collider === master;
    this.begin(search, 0);
    for (let node = 0; node < slave.areas.length; node++) {
      const width = collider.corners === 2 ? slave.areas[node] : Math.sqrt(slave.areas[node]);
      this.fine = Math.min(OVERHANG.fine * search.pair.fine, OVERHANG.cell * width) / NUDGE;
      place.read(collider.points, node);
      inward.read(collider.inwards, node).normalize();
      if (!this.stands(search, isSelf ? node : -1) || (isSelf && this.normal.dot(SLAVE_SIDE) > 0)) continue;
      const bond = search.bondAt(node);
      bond.add(collider, node, -slave.areas[node]);
      this.addMaster(bond, search, slave.areas[node]);
    }
  }

  /** Mortar's weighted gaps, by a quadrature over the slave's pieces. */
  bondPieces(search: Search): void {
    const { slave, master, margin } = search;
    const { collider } = slave;
    this.begin(search, slave.span);
    slave.pieces.forEach((piece, index) => {
      const { centre, radius, normal, area } = slave.patch(index);
      if (master.leastDistance(centre) > margin + 3 * radius) return;
      const face = slave.faces[piece.face];
      inward.set(...normal).scale(-1);
      for (const { hats, share } of RULES[piece.nodes.length]) {
        const shape = shapeOf(face, mixed(hats, piece.naturals as number[][]));
        place.set(0, 0, 0);
        shape.forEach((weight, k) => place.sum(place, weight, corner.read(collider.points, face.nodes[k])));
        if (!this.stands(search, -1) || this.normal.dot(inward) < 0.5) continue;
        piece.nodes.forEach((node, i) => {
          const [bond, part] = [search.bondAt(node), share * area * hats[i]];
          shape.forEach((weight, k) => bond.add(collider, face.nodes[k], -part * weight));
          this.addMaster(bond, search, part);
        });
      }
    });
  }

  meet({ gap, normal, from, isScout }: Meeting): void {
    if (isScout || gap >= this.gap) return;
    this.gap = gap;
    this.normal.copy(normal);
    this.vertices.set(from.vertices);
    this.weights.set(from.weights);
  }

  private begin({ slave, master, pair, margin, depth }: Search, beyond: number): void {
    slave.collider.refresh();
    master.refresh();
    [this.margin, this.depth, this.fine] = [margin + beyond, depth, pair.fine];
  }

  /** Whether `place` is near the master. */
  private stands({ master }: Search, vertex: number): boolean {
    this.gap = Infinity;
    this.narrow.findUnder(place, inward, master, this, vertex);
    if (this.gap === Infinity) return false;
    if (master.faces) this.smoothNormal(master);
    return true;
  }

  /** Blends the normals at a facet's corners. Its own would jump as a node slides on, and no equilibrium might be left. */
  private smoothNormal({ corners, inwards }: Collider): void {
    own.set(0, 0, 0);
    for (let i = 0; i < corners; i++) {
      corner.read(inwards, this.vertices[i]).scale(-1).normalize();
      own.sum(own, this.weights[i], corner.dot(this.normal) > CREASE ? corner : this.normal);
    }
    this.normal.copy(own).normalize();
  }

  private addMaster(bond: Bond, { master }: Search, area: number): void {
    bond.area += area;
    bond.gap += area * this.gap;
    bond.position.sum(bond.position, area, place);
    bond.axes[0].sum(bond.axes[0], -area, this.normal);
    if (master.isRigid) {
      master.toOwn(place, own);
      [1, own.x, own.y, own.z].forEach((weight, vector) => bond.add(master, vector, area * weight));
    } else
      for (let i = 0; i < master.corners; i++) bond.add(master, this.vertices[i], area * this.weights[i]);
  }
}
