import { strFromU8, strToU8, zlibSync } from 'fflate';
import * as z from 'zod';
import { inflate, joined } from '../../model/bytes.js';
import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import type { Basis } from './basis.js';

/**
 * A saved reduction is the line `Lithe reduction <version>`, and a zlib stream: a line of JSON, and then the inertia and
 * each shape as little-endian doubles.
 */
const VERSION = 1;
const SIGN = 'Lithe reduction';

const positive = z.number().positive();
const outline = z.object({
  key: z.string(),
  fullFreedoms: z.int(),
  modes: z
    .array(z.object({ frequency: positive, fullFrequency: positive.optional(), label: z.string() }))
    .min(1),
  mass: positive,
  centre: z.tuple([z.number(), z.number(), z.number()]),
  reach: positive,
  stiffnesses: z.array(positive),
  fingerprint: z.number(),
  doubts: z.array(z.string()),
  dimension: z.literal([2, 3]),
  coordinates: z.int().positive(),
});

export function packBasis({ shapes, inertia, ...rest }: Basis): Uint8Array {
  const dimension = Math.sqrt(inertia.length) / (shapes.length + 1);
  const head = JSON.stringify({ ...rest, dimension, coordinates: shapes[0].length });
  const numbers = [inertia, ...shapes].map(
    (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
  );
  // The digits of modes hardly compress, so the stream is there for its checksum.
  return joined([
    strToU8(`${SIGN} ${VERSION}\n`),
    zlibSync(joined([strToU8(`${head}\n`), ...numbers]), { level: 0 }),
  ]);
}

function outlineIn(line: Uint8Array): z.output<typeof outline> | undefined {
  try {
    return outline.parse(JSON.parse(strFromU8(line)), { jitless: true });
  } catch {
    return undefined;
  }
}

/** @throws ModelError */
export function unpackBasis(file: Uint8Array): Basis {
  const damaged = (): never =>
    refuse([], 'The saved reduction is damaged or cut off. Reduce the body again.');
  const [line, version] =
    new RegExp(`^${SIGN} (\\d+)\n`).exec(strFromU8(file.subarray(0, 40), true)) ??
    refuse([], 'The file is not a reduction that Lithe has saved.');
  if (Number(version) > VERSION)
    refuse(
      [],
      `The reduction is from a newer Lithe: this one reads version ${VERSION}. Update Lithe, or reduce the body again.`,
    );
  const inflated = inflate(file.subarray(line.length), LIMITS.memoryBytes);
  const bytes = typeof inflated === 'string' ? damaged() : inflated;
  const start = bytes.indexOf('\n'.charCodeAt(0)) + 1;
  const { dimension, coordinates, ...rest } = outlineIn(bytes.subarray(0, start)) ?? damaged();
  const count = rest.modes.length;
  const first = (dimension * (count + 1)) ** 2;
  if (bytes.length - start !== 8 * (first + count * coordinates) || rest.stiffnesses.length !== count)
    damaged();
  const numbers = new Float64Array(bytes.slice(start).buffer);
  if (!numbers.every(Number.isFinite)) damaged();
  return {
    ...rest,
    inertia: numbers.subarray(0, first),
    shapes: rest.modes.map((_, k) =>
      numbers.subarray(first + k * coordinates, first + (k + 1) * coordinates),
    ),
  };
}
