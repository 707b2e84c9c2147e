import { referenceCell } from '../../model/geometry/cells.js';
import { cornersOf } from '../elements/solid/mesh.js';
import type { Interface, TiePoint } from './interface.js';

/** One term of the traction across an interface: its value at each point where it has one. */
export type Traction = Map<TiePoint, number>;

/** A node whose faces are covered so little has no traction of its own: the mean of its shape function there is below this. */
const FAINT = 0.02;
/** Nor has a face that is covered by less than this share of the most covered one. */
const SLIVER = 1e-4;

export function pointsByFace({ points }: Interface): Map<number, TiePoint[]> {
  const faces = new Map<number, TiePoint[]>();
  for (const point of points)
    if (!faces.get(point.slave.face)?.push(point)) faces.set(point.slave.face, [point]);
  return faces;
}

export const areaOf = (points: Iterable<TiePoint>): number =>
  [...points].reduce((sum, { weight }) => sum + weight, 0);

/**
 * The slave's own shape functions, or those of its corners, by node. A node that `isHeld` by something else gives its
 * share to the others of each face, so that the sum stays 1 and nothing is held twice (Wohlmuth's cross points).
 */
export function nodalTractions(
  where: Interface,
  isHeld: (node: number) => boolean,
  ofCorners = false,
): Map<number, Traction> {
  const faces = [...pointsByFace(where)].map(([index, points]) => {
    const face = where.slave.faces[index];
    const reference = referenceCell(ofCorners ? referenceCell(face.kind).linear : face.kind);
    const values = points.map(({ slave }) => reference.shapeAt(slave.at).values);
    return { nodes: ofCorners ? cornersOf(face) : face.nodes, points, values, area: areaOf(points) };
  });
  const [strengths, widest] = [new Map<number, number>(), new Map<number, number>()];
  for (const { nodes, points, values, area } of faces)
    nodes.forEach((node, i) => {
      const own = points.reduce((sum, { weight }, k) => sum + weight * Math.abs(values[k][i]), 0);
      strengths.set(node, (strengths.get(node) ?? 0) + own);
      widest.set(node, Math.max(widest.get(node) ?? 0, area));
    });
  const largest = faces.reduce((most, { area }) => Math.max(most, area), 0);
  const isStrong = (node: number): boolean =>
    strengths.get(node)! >= FAINT * widest.get(node)! && widest.get(node)! >= SLIVER * largest;
  const tractions = new Map<number, Traction>();
  for (const { nodes, points, values } of faces) {
    const strong = nodes.filter(isStrong);
    const free = strong.filter((node) => !isHeld(node));
    const bearers = free.length ? free : strong;
    points.forEach((point, k) => {
      const spare =
        nodes.reduce((sum, node, i) => (bearers.includes(node) ? sum : sum + values[k][i]), 0) /
        bearers.length;
      nodes.forEach((node, i) => {
        if (!bearers.includes(node)) return;
        if (!tractions.has(node)) tractions.set(node, new Map());
        const own = tractions.get(node)!;
        own.set(point, (own.get(point) ?? spare) + values[k][i]);
      });
    });
  }
  return tractions;
}

/** Hauret's: on each face a constant, or on a quadratic one all linear functions. Their mean squares are 1, and their products 0. */
export function discontinuousTractions(where: Interface): Traction[] {
  const faces = [...pointsByFace(where)];
  const largest = faces.reduce((most, [, points]) => Math.max(most, areaOf(points)), 0);
  return faces.flatMap(([face, points]) => {
    const { kind, linear, dimension } = referenceCell(where.slave.faces[face].kind);
    const area = areaOf(points);
    const meanOf = (a: number[], b: number[]): number =>
      points.reduce((sum, { weight }, k) => sum + weight * a[k] * b[k], 0) / area;
    const terms: number[][] = [];
    for (let term = 0; area >= SLIVER * largest && term <= (kind === linear ? 0 : dimension); term++) {
      let values = points.map(({ slave }) => (term ? slave.at[term - 1] : 1));
      for (const other of terms) {
        const share = meanOf(values, other);
        values = values.map((value, k) => value - share * other[k]);
      }
      const size = Math.sqrt(meanOf(values, values));
      if (size > FAINT) terms.push(values.map((value) => value / size));
    }
    return terms.map((values): Traction => new Map(points.map((point, k) => [point, values[k]])));
  });
}
