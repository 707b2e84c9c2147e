import { boundaryOf, type Face } from '../../../model/geometry/boundary.js';
import { referenceCell, type CellKind, type ShapeFunctions } from '../../../model/geometry/cells.js';
import { basisOf, cellsOf, type Mesh } from '../../../model/geometry/mesh.js';
import { cross, dot, unit, type Vec3 } from '../../../model/vector.js';
import { isPlaneStrain } from '../../../results/points.js';
import { edgesOf, endOf } from './quad-mesh.js';

/** The surface of a solid and its creases. Face f has the sides 4f to 4f + 3, of which a triangle's last has no length. */
export interface Exterior {
  /** Those of a solid in plane strain are its cells. */
  faces: Face[];
  /** The node at the start of each side. */
  corners: Uint32Array;
  /** Of each side, the one of another face that it meets, or −1. */
  opposite: Int32Array;
  isSharp: Uint8Array;
  /** Of each face, at its centre. */
  normals: Vec3[];
}

/** In rad. An edge that turns the surface by less is smooth, and one that turns it by more is a crease. */
const [SMOOTH, SHARP] = [0.5, 0.9];
/** Faces that meet at less than this are parts of one facet. */
const FLAT = 0.1;

const shapes = new Map<CellKind, ShapeFunctions[]>();

/** At the centre of a face, and then at each node between its corners. */
function shapesOf(kind: CellKind): ShapeFunctions[] {
  const cell = referenceCell(kind);
  if (!shapes.has(kind))
    shapes.set(
      kind,
      [cell.centre, ...cell.nodes.slice(cell.cornerCount)].map((at) => cell.shapeAt(at)),
    );
  return shapes.get(kind)!;
}

function normalOf(points: ArrayLike<number>, { nodes }: Face, shape: ShapeFunctions): Vec3 {
  const [u, v] = basisOf(points, nodes, shape);
  return unit(cross(u, v));
}

export const sidesOf = (face: number): number[] => [4 * face, 4 * face + 1, 4 * face + 2, 4 * face + 3];

function oppositesOf(corners: Uint32Array, pointCount: number): Int32Array {
  const { ofSide, firstSides, uses } = edgesOf(corners, pointCount);
  const opposite = new Int32Array(corners.length).fill(-1);
  ofSide.forEach((edge, side) => {
    const first = firstSides[edge];
    if (uses[edge] !== 2 || side === first || corners[side] === corners[endOf(side)]) return;
    opposite[side] = first;
    opposite[first] = side;
  });
  return opposite;
}

/** Between `SMOOTH` and `SHARP`, an edge is one of a coarse curve if the surface goes on turning on both sides of it. */
function creasesOf(
  turns: Float32Array,
  { corners, opposite }: Pick<Exterior, 'corners' | 'opposite'>,
): Uint8Array {
  function goesOn(side: number): boolean {
    const ends = [corners[side], corners[endOf(side)]];
    const touches = (other: number): boolean =>
      ends.includes(corners[other]) || ends.includes(corners[endOf(other)]);
    return sidesOf(side >> 2)
      .flatMap((own) => (opposite[own] >= 0 && turns[own] < FLAT ? sidesOf(opposite[own] >> 2) : own))
      .filter((other) => (other >> 2 === side >> 2 ? other !== side : !touches(other)))
      .some((other) => turns[other] > turns[side] / 3 && turns[other] < SHARP);
  }
  return Uint8Array.from(turns, (turn, side) => {
    if (opposite[side] < 0) return Number(corners[side] !== corners[endOf(side)]);
    return Number(turn > SHARP || (turn > SMOOTH && !(goesOn(side) && goesOn(opposite[side]))));
  });
}

export function exteriorOf({ points, blocks }: Pick<Mesh, 'points' | 'blocks'>): Exterior {
  const isPlane = isPlaneStrain({ blocks });
  const faces = isPlane
    ? cellsOf(blocks).map(({ kind, nodes }, cell) => ({ kind, cell, nodes: [...nodes] }))
    : boundaryOf(blocks, points.length / 3);
  const corners = new Uint32Array(4 * faces.length);
  faces.forEach(({ kind, nodes }, face) => {
    const { cornerCount } = referenceCell(kind);
    for (let i = 0; i < 4; i++) corners[4 * face + i] = nodes[i % cornerCount];
  });
  const opposite = oppositesOf(corners, points.length / 3);
  const normals = faces.map((face): Vec3 =>
    isPlane ? [0, 0, 1] : normalOf(points, face, shapesOf(face.kind)[0]),
  );
  function normalAt(side: number): Vec3 {
    const middle = shapesOf(faces[side >> 2].kind).at(1 + (side % 4));
    return middle ? normalOf(points, faces[side >> 2], middle) : normals[side >> 2];
  }
  const turns = new Float32Array(corners.length);
  opposite.forEach((other, side) => {
    if (!isPlane && other > side)
      turns[side] = turns[other] = Math.acos(Math.max(-1, Math.min(dot(normalAt(side), normalAt(other)), 1)));
  });
  return { faces, corners, opposite, normals, isSharp: creasesOf(turns, { corners, opposite }) };
}
