import { strFromU8, strToU8, zlibSync } from 'fflate';
import * as z from 'zod';
import { fromBase64, inflate, joined, toBase64 } from '../bytes.js';
import { LIMITS } from '../limits.js';
import { refuse, type Path } from '../problems.js';
import { CELL_KINDS, referenceCell } from './cells.js';
import { cellCountOf, type Mesh } from './mesh.js';

/**
 * A packed mesh is `mesh<version>.<data>`. The data is base64 of a zlib stream: a line of JSON with the counts, the
 * points, each block's nodes and ids, and each set. Numbers are little-endian and lose nothing. So that they compress
 * well, an index is stored as its difference from the one a cell earlier, and an array as planes of like bytes.
 */
const VERSION = 1;

const count = z.int().min(1).max(LIMITS.meshItems);
const outline = z.object({
  points: count,
  blocks: z.array(z.object({ kind: z.enum(CELL_KINDS), cells: count, hasIds: z.boolean() })).min(1),
  sets: z.array(z.tuple([z.string(), count])),
});

/** Turns rows of `width` bytes into columns. */
function transposed(bytes: Uint8Array, width: number): Uint8Array<ArrayBuffer> {
  const [turned, height] = [new Uint8Array(bytes.length), bytes.length / width];
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      turned[column * height + row] = bytes[row * width + column];
  return turned;
}

function packIndices(indices: Uint32Array, stride = 1): Uint8Array {
  const steps = indices.map((index, i) => {
    const step = (index - (i < stride ? 0 : indices[i - stride])) | 0;
    return (step << 1) ^ (step >> 31);
  });
  return transposed(new Uint8Array(steps.buffer), 4);
}

export function packMesh({ points, blocks, sets }: Mesh): string {
  const counts: z.input<typeof outline> = {
    points: points.length / 3,
    blocks: blocks.map((block) => ({ kind: block.kind, cells: cellCountOf(block), hasIds: !!block.ids })),
    sets: [...sets].map(([name, { length }]) => [name, length]),
  };
  const bytes = joined([
    strToU8(`${JSON.stringify(counts)}\n`),
    transposed(new Uint8Array(points.slice().buffer), 24),
    ...blocks.flatMap(({ kind, nodes, ids }) => [
      packIndices(nodes, referenceCell(kind).nodes.length),
      ...(ids ? [packIndices(ids)] : []),
    ]),
    ...[...sets.values()].map((nodes) => packIndices(nodes)),
  ]);
  return `mesh${VERSION}.${toBase64(zlibSync(bytes, { level: 4 }))}`;
}

function outlineIn(line: Uint8Array): z.output<typeof outline> | undefined {
  try {
    return outline.parse(JSON.parse(strFromU8(line)), { jitless: true });
  } catch {
    return undefined;
  }
}

/** @throws ModelError at `path`. */
export function unpackMesh(data: string, path: Path): Mesh {
  const damaged = (): never =>
    refuse(
      path,
      'is not a mesh as Lithe stores it. Open the mesh file again. To hand a model on, save it as a file.',
    );
  const [head, version] = /^mesh(\d+)\./.exec(data) ?? damaged();
  if (Number(version) > VERSION)
    refuse(path, `is from a newer Lithe: this one reads stored meshes of version ${VERSION}. Update Lithe.`);
  const inflated = inflate(fromBase64(data.slice(head.length)) ?? damaged(), LIMITS.meshBytes);
  const bytes = typeof inflated === 'string' ? damaged() : inflated;
  let at = bytes.indexOf('\n'.charCodeAt(0)) + 1;
  const counts = outlineIn(bytes.subarray(0, at)) ?? damaged();

  function take(rows: number, width: number): ArrayBuffer {
    if (at + rows * width > bytes.length) damaged();
    return transposed(bytes.subarray(at, (at += rows * width)), rows).buffer;
  }
  function indices(length: number, limit: number, stride = 1): Uint32Array {
    const values = new Uint32Array(take(length, 4));
    for (let i = 0; i < length; i++) {
      values[i] = ((values[i] >>> 1) ^ -(values[i] & 1)) + (i < stride ? 0 : values[i - stride]);
      if (values[i] >= limit) damaged();
    }
    return values;
  }
  const points = new Float64Array(take(counts.points, 24));
  if (!points.every((value) => Math.abs(value) <= LIMITS.magnitude)) damaged();
  const blocks = counts.blocks.map(({ kind, cells, hasIds }) => {
    const size = referenceCell(kind).nodes.length;
    const nodes = indices(cells * size, counts.points, size);
    return hasIds ? { kind, nodes, ids: indices(cells, Infinity) } : { kind, nodes };
  });
  const sets = new Map(counts.sets.map(([name, length]) => [name, indices(length, counts.points)]));
  return { points, blocks, sets };
}
