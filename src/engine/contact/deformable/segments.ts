import { dot } from '../../../model/vector.js';
import { segmentRule, segmentsOf, type Segment } from '../../mortar/segmentation.js';
import { distanceToBox } from '../detection/box-tree.js';
import { Point, points } from '../detection/point.js';
import { SLAVE_SIDE, type Search } from './search.js';
import { hatsOf, shapeOf, type Patch, type Skin } from './skin.js';

const RULES = { linear: segmentRule(2), quadratic: segmentRule(3) };
/** Pieces press on each other only if their normals are opposed to within 60°. */
const FACING = -0.5;
/** A node's gap is a mean, so it takes in what lies this share of a piece's radius beyond what can close. */
const BEYOND = 1;
/** A node with less than this share of its area covered would only repeat its neighbours' constraints. */
const SLIVER = 0.01;

const [normal, way, middle, here, there, corner] = points(6);

const meanGapOf = ({ points: own, area }: Segment): number =>
  own.reduce((sum, { weight, gap }) => sum + weight * gap, 0) / area;

/** Whether two pieces of one body adjoin, or are the two sides of a wall. */
function areNeighbours(own: Patch, other: Patch, depth: number): boolean {
  if (own.piece.nodes.some((node) => other.piece.nodes.includes(node))) return true;
  const height = way.minus(other.centre, own.centre).dot(corner.set(...own.normal));
  return height < 0 && way.length() < own.radius + other.radius + 3 * depth;
}

/** The master's pieces that face one of the slave's, within `reach` along its normal. */
function facing({ slave }: Search, master: Skin, index: number, reach: number, depth: number): Patch[] {
  const own = slave.patch(index);
  normal.set(...own.normal);
  middle.sum(own.centre, (reach - depth) / 2, normal);
  const length = (reach + depth) / 2;
  const count = master.tree.search({
    admits(centre, half) {
      if (distanceToBox(way.minus(middle, centre), half) > length + own.radius) return false;
      return way.sum(way, -way.dot(normal), normal).length() <= half.length() + own.radius;
    },
  });
  const found: Patch[] = [];
  const isShut = master.shutFrom(slave);
  for (const i of master.tree.found.subarray(0, count)) {
    if (isShut[i]) continue;
    const other = master.patch(i);
    if (dot(own.normal, other.normal) > FACING) continue;
    const height = way.minus(other.centre, own.centre).dot(normal);
    if (height > reach + other.radius || height < -depth - other.radius) continue;
    if (way.sum(way, -height, normal).length() > own.radius + other.radius) continue;
    if (master === slave) {
      if (normal.dot(SLAVE_SIDE) < corner.set(...other.normal).dot(SLAVE_SIDE)) continue;
      if (areNeighbours(slave.drawn[index], slave.drawn[i], depth)) continue;
    }
    found.push(other);
  }
  return found;
}

/** The least height of some pieces' corners over a piece's highest one. */
function clearanceOf(own: Patch, others: readonly Patch[]): number {
  let least = Infinity;
  for (const { corners } of others) for (const at of corners) least = Math.min(least, dot(at, own.normal));
  return least - Math.max(...own.corners.map((at) => dot(at, own.normal)));
}

/** The segments on all faces of the slave's nodes that may touch. A piece sees only the nearest layer of the master. */
function segmentsNear(search: Search, master: Skin): { segments: Segment[]; nodes: Set<number> } {
  const { slave, margin } = search;
  const rule = slave.isQuadratic || master.isQuadratic ? RULES.quadratic : RULES.linear;
  const nodes = new Set<number>();
  const isShut = slave.shutFrom(master);
  const near = slave.pieces.flatMap(({ nodes: own }, index) => {
    if (isShut[index]) return [];
    const apart = master.collider.leastDistance(here.read(slave.collider.points, own[0]));
    if (apart > margin + 4 * (2 + BEYOND) * slave.drawn[index].radius) return [];
    const patch = slave.patch(index);
    const reach = margin + BEYOND * patch.radius;
    const depth = search.depth + (master !== slave && own.some(search.wasNear) ? patch.radius : 0);
    const others = facing(search, master, index, reach, depth);
    if (!others.length) return [];
    if (clearanceOf(patch, others) <= margin) for (const node of own) nodes.add(node);
    return { patch, reach, depth, others };
  });
  const segments = near.flatMap(({ patch, reach, depth, others }) => {
    if (!patch.piece.nodes.some((node) => nodes.has(node))) return [];
    let free = 1.001 * patch.area;
    return others
      .flatMap((other) => segmentsOf(patch, other, rule))
      .map((segment) => ({ segment, gap: meanGapOf(segment) }))
      .filter(({ gap }) => gap <= reach && gap >= -depth)
      .sort((a, b) => a.gap - b.gap)
      .filter(({ segment }) => segment.area <= free && (free -= segment.area) >= 0)
      .map(({ segment }) => segment);
  });
  return { segments, nodes };
}

function blend({ collider }: Skin, nodes: ArrayLike<number>, weights: readonly number[], out: Point): Point {
  out.set(0, 0, 0);
  for (let i = 0; i < weights.length; i++) out.sum(out, weights[i], corner.read(collider.points, nodes[i]));
  return out;
}

/** ∫ ψ·N over a segment, for each corner's hat ψ: a row for the slave's shape functions, and one for the master's. */
function integralsOf(segment: Segment, slave: Skin, master: Skin): { own: number[]; other: number[] }[] {
  const [face, opposite] = [slave.faces[segment.slave.face], master.faces[segment.master.face]];
  const rows = segment.slave.nodes.map(() => ({
    own: Array<number>(face.nodes.length).fill(0),
    other: Array<number>(opposite.nodes.length).fill(0),
  }));
  for (const { weight, slaveAt, masterAt } of segment.points) {
    const [shape, across] = [shapeOf(face, slaveAt), shapeOf(opposite, masterAt)];
    const hats = shape.length === rows.length ? shape : hatsOf(segment.slave, slaveAt);
    for (let i = 0; i < rows.length; i++) {
      const { own, other } = rows[i];
      for (let k = 0; k < own.length; k++) own[k] += weight * hats[i] * shape[k];
      for (let k = 0; k < other.length; k++) other[k] += weight * hats[i] * across[k];
    }
  }
  return rows;
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Finds the mortar constraints between two solids, gᵢ = ∫ ψᵢ·n·(x_master − x_slave) / ∫ ψᵢ, and gives their segments. */
export function bondBySegments(search: Search, master: Skin): Segment[] {
  const { slave } = search;
  const { segments, nodes } = segmentsNear(search, master);
  const integrals = segments.map((segment) => integralsOf(segment, slave, master));
  const covered = new Float64Array(slave.areas.length);
  segments.forEach(({ slave: piece }, s) =>
    piece.nodes.forEach((node, i) => (covered[node] += total(integrals[s][i].own))),
  );
  segments.forEach((segment, s) => {
    const [face, opposite] = [slave.faces[segment.slave.face], master.faces[segment.master.face]];
    // A sliver's share goes to the best covered corner, so that the hats still sum to 1.
    const heir = segment.slave.nodes.reduce((best, node) => (covered[node] > covered[best] ? node : best));
    // Only along the master's normal is the gap blind to sliding on it. The slave's would act like friction.
    normal.set(...master.normalOf(segment.master)).scale(-1);
    segment.slave.nodes.forEach((own, i) => {
      const node = covered[own] < SLIVER * slave.areas[own] ? heir : own;
      if (!nodes.has(node)) return;
      const [bond, row] = [search.bondAt(node), integrals[s][i]];
      const area = total(row.own);
      row.own.forEach((weight, k) => bond.add(slave.collider, face.nodes[k], -weight));
      row.other.forEach((weight, k) => bond.add(master.collider, opposite.nodes[k], weight));
      blend(slave, face.nodes, row.own, here);
      bond.area += area;
      bond.position.sum(bond.position, 1, here);
      bond.gap += blend(master, opposite.nodes, row.other, there).minus(there, here).dot(normal);
      bond.axes[0].sum(bond.axes[0], area, normal);
    });
  });
  return segments;
}
