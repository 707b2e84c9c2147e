import * as z from 'zod';
import { LIMITS } from '../limits.js';
import type { Path } from '../problems.js';
import { CELL_KINDS, referenceCell } from './cells.js';
import { cellCountOf, type Mesh } from './mesh.js';
import { Unpacker, packIndices, packReals, packed } from './packing.js';

const count = z.int().min(1).max(LIMITS.meshItems);

/** Its arrays are the points, each block's nodes and ids, each set, and the labels. */
const MESH = {
  kind: 'mesh',
  plural: 'meshes',
  version: 1,
  outline: z.object({
    points: count,
    blocks: z.array(z.object({ kind: z.enum(CELL_KINDS), cells: count, hasIds: z.boolean() })).min(1),
    sets: z.array(z.tuple([z.string(), count])),
    hasLabels: z.boolean().optional(),
  }),
};

export function packMesh({ points, blocks, sets, labels }: Mesh): string {
  const counts: z.output<typeof MESH.outline> = {
    points: points.length / 3,
    blocks: blocks.map((block) => ({ kind: block.kind, cells: cellCountOf(block), hasIds: !!block.ids })),
    sets: [...sets].map(([name, { length }]) => [name, length]),
    hasLabels: labels && true,
  };
  return packed(MESH, counts, [
    packReals(points, 3),
    ...blocks.flatMap(({ kind, nodes, ids }) => [
      packIndices(nodes, referenceCell(kind).nodes.length),
      ...(ids ? [packIndices(ids)] : []),
    ]),
    ...[...sets.values()].map((nodes) => packIndices(nodes)),
    ...(labels ? [packIndices(labels)] : []),
  ]);
}

/** @throws ModelError at `path`. */
export function unpackMesh(data: string, path: Path): Mesh {
  const stored = new Unpacker(MESH, data, path);
  const { counts } = stored;
  const points = stored.reals(counts.points, 3);
  const blocks = counts.blocks.map(({ kind, cells, hasIds }) => {
    const size = referenceCell(kind).nodes.length;
    const nodes = stored.indices(cells * size, counts.points, size);
    return hasIds ? { kind, nodes, ids: stored.indices(cells, Infinity) } : { kind, nodes };
  });
  const sets = new Map(counts.sets.map(([name, length]) => [name, stored.indices(length, counts.points)]));
  return {
    points,
    blocks,
    sets,
    ...(counts.hasLabels && { labels: stored.indices(counts.points, Infinity) }),
  };
}
