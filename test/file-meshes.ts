import { readMesh } from '../src/formats/mesh/read.js';
import { packMesh } from '../src/model/geometry/packed-mesh.js';
import { referenceCell } from '../src/model/geometry/cells.js';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** `others` are the files that it may include, by name. */
export const read = (name, content, others = {}) =>
  readMesh({ name, bytes: bytesOf(content) }, (wanted) =>
    wanted in others ? { name: wanted, bytes: bytesOf(others[wanted]) } : undefined,
  );

/** The `mesh` or `shape` of a body. */
export const stored = (mesh, more = {}) => ({ type: 'file', path: 'part', data: packMesh(mesh), ...more });

/**
 * A surface over the unit square in cells of one kind, with the sets `u0`, `u1`, `v0`, `v1` and `rim` on its edges.
 * `isTurned` says which cells are numbered clockwise.
 */
export function sheet(kind, [m, n], place, isTurned = (cell) => cell < 0) {
  const { nodes: naturals, mirror } = referenceCell(kind);
  const numbers = new Map();
  const nodeAt = (i, j) => numbers.get(`${i} ${j}`) ?? numbers.set(`${i} ${j}`, numbers.size).size - 1;
  const cells = Array.from({ length: m * n }, (_, square) => {
    const [i, j] = [square % m, Math.floor(square / m)];
    return kind.startsWith('quad')
      ? [naturals.map(([x, y]) => nodeAt(i + (x + 1) / 2, j + (y + 1) / 2))]
      : [
          naturals.map(([x, y]) => nodeAt(i + x, j + y)),
          naturals.map(([x, y]) => nodeAt(i + 1 - x, j + 1 - y)),
        ];
  }).flat();
  const places = [...numbers.keys()].map((key) =>
    key.split(' ').map((count, axis) => Number(count) / [m, n][axis]),
  );
  const where = (holds) => Uint32Array.from(places.flatMap((at, node) => (holds(...at) ? [node] : [])));
  return {
    points: Float64Array.from(places.flatMap((at) => place(...at))),
    blocks: [
      {
        kind,
        nodes: Uint32Array.from(
          cells.flatMap((cell, i) => (isTurned(i) ? mirror.map((k) => cell[k]) : cell)),
        ),
      },
    ],
    sets: new Map([
      ['u0', where((u) => u === 0)],
      ['u1', where((u) => u === 1)],
      ['v0', where((_, v) => v === 0)],
      ['v1', where((_, v) => v === 1)],
      ['rim', where((u, v) => !(u * v * (1 - u) * (1 - v)))],
      ['all', where(() => true)],
    ]),
  };
}
