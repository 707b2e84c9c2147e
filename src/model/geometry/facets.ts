import type { CellKind } from './cells.js';
import type { MeshCell } from './mesh.js';

const lists = (text: string): number[][] => text.split(' ').map((list) => [...list].map(Number));

const TRIANGLES: Partial<Record<CellKind, number[][]>> = {
  tri3: lists('012'),
  tri6: lists('035 143 254 345'),
  quad4: lists('012 023'),
  quad8: lists('047 154 265 376 456 467'),
  quad9: lists('047 154 265 376 458 568 678 748'),
};

/** Flat triangles through the nodes of surface cells, three nodes after three. */
export function trianglesOf(cells: readonly MeshCell[]): Uint32Array {
  const triangles: number[] = [];
  for (const { kind, nodes } of cells)
    for (const [i, j, k] of TRIANGLES[kind]!) {
      const [a, b, c] = [nodes[i], nodes[j], nodes[k]];
      if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
    }
  return Uint32Array.from(triangles);
}

/** One polygon's edge, from its corner `side` to the next. */
export interface Side {
  polygon: number;
  side: number;
  /** Whether it runs from the lower node to the higher. */
  rises: boolean;
}

/** For each edge, the sides that lie on it. */
export function edgesOf(polygons: readonly (readonly number[])[], pointCount: number): Side[][] {
  const edges = new Map<number, Side[]>();
  polygons.forEach((corners, polygon) =>
    corners.forEach((from, side) => {
      const to = corners[(side + 1) % corners.length];
      if (from === to) return;
      const key = Math.min(from, to) * pointCount + Math.max(from, to);
      if (!edges.has(key)) edges.set(key, []);
      edges.get(key)!.push({ polygon, side, rises: from < to });
    }),
  );
  return [...edges.values()];
}

/**
 * Lets neighbours face the same way. Each connected piece keeps the side that most of its polygons face.
 * `joins` are the pairs of sides across which the surface goes on.
 */
export function alignedPieces(
  count: number,
  joins: readonly (readonly Side[])[],
): { pieces: number[][]; isTurned: Uint8Array } {
  const joinsOf = Array.from({ length: count }, (): (readonly Side[])[] => []);
  for (const join of joins) for (const { polygon } of join) joinsOf[polygon].push(join);
  const [isSeen, isTurned] = [new Uint8Array(count), new Uint8Array(count)];
  const pieces: number[][] = [];
  for (let seed = 0; seed < count; seed++) {
    if (isSeen[seed]) continue;
    const piece = [seed];
    isSeen[seed] = 1;
    for (const polygon of piece) {
      for (const [a, b] of joinsOf[polygon]) {
        const other = a.polygon + b.polygon - polygon;
        if (isSeen[other]) continue;
        [isSeen[other], isTurned[other]] = [1, isTurned[polygon] ^ Number(a.rises === b.rises)];
        piece.push(other);
      }
    }
    if (2 * piece.filter((polygon) => isTurned[polygon]).length > piece.length)
      for (const polygon of piece) isTurned[polygon] ^= 1;
    pieces.push(piece);
  }
  return { pieces, isTurned };
}
