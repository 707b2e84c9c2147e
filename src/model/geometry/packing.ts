import { strFromU8, strToU8, zlibSync } from 'fflate';
import type * as z from 'zod';
import { fromBase64, inflate, joined, toBase64 } from '../bytes.js';
import { LIMITS } from '../limits.js';
import { refuse, type Path } from '../problems.js';

/**
 * What is stored of a file is `<kind><version>.<data>`. The data is base64 of a zlib stream: a line of JSON with the
 * counts, and then arrays. Numbers are little-endian and lose nothing. So that they compress well, an index is stored
 * as its difference from an earlier one, and an array as planes of like bytes.
 */
export interface Packing<Counts> {
  kind: string;
  plural: string;
  version: number;
  outline: z.ZodType<Counts>;
}

/** Turns rows of `width` bytes into columns. */
function transposed(bytes: Uint8Array, width: number): Uint8Array<ArrayBuffer> {
  const [turned, height] = [new Uint8Array(bytes.length), bytes.length / width];
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      turned[column * height + row] = bytes[row * width + column];
  return turned;
}

export function packIndices(indices: Uint32Array, stride = 1): Uint8Array {
  const steps = indices.map((index, i) => {
    const step = (index - (i < stride ? 0 : indices[i - stride])) | 0;
    return (step << 1) ^ (step >> 31);
  });
  return transposed(new Uint8Array(steps.buffer), 4);
}

export const packReals = (values: Float64Array, stride = 1): Uint8Array =>
  transposed(new Uint8Array(values.slice().buffer), 8 * stride);

export function packed<Counts>(
  { kind, version }: Packing<Counts>,
  counts: Counts,
  arrays: readonly Uint8Array[],
): string {
  const bytes = joined([strToU8(`${JSON.stringify(counts)}\n`), ...arrays]);
  return `${kind}${version}.${toBase64(zlibSync(bytes, { level: 4 }))}`;
}

/** Gives the arrays back in the order in which they were packed. Throws a ModelError at `path`. */
export class Unpacker<Counts> {
  readonly counts: Counts;
  private readonly bytes: Uint8Array;
  private at: number;

  constructor(
    private readonly packing: Packing<Counts>,
    data: string,
    private readonly path: Path,
  ) {
    const { kind, plural, version, outline } = packing;
    const [head, given] = new RegExp(`^${kind}(\\d+)\\.`).exec(data) ?? this.damaged();
    if (Number(given) > version)
      refuse(
        path,
        `is from a newer Lithe: this one reads stored ${plural} of version ${version}. Update Lithe.`,
      );
    const inflated = inflate(fromBase64(data.slice(head.length)) ?? this.damaged(), LIMITS.meshBytes);
    this.bytes = typeof inflated === 'string' ? this.damaged() : inflated;
    this.at = this.bytes.indexOf('\n'.charCodeAt(0)) + 1;
    try {
      this.counts = outline.parse(JSON.parse(strFromU8(this.bytes.subarray(0, this.at))), { jitless: true });
    } catch {
      this.damaged();
    }
  }

  damaged(): never {
    const { kind } = this.packing;
    return refuse(
      this.path,
      `is not a ${kind} as Lithe stores it. Open the ${kind} file again. To hand a model on, save it as a file.`,
    );
  }

  indices(length: number, limit: number, stride = 1): Uint32Array {
    const values = new Uint32Array(this.take(length, 4));
    for (let i = 0; i < length; i++) {
      values[i] = ((values[i] >>> 1) ^ -(values[i] & 1)) + (i < stride ? 0 : values[i - stride]);
      if (values[i] >= limit) this.damaged();
    }
    return values;
  }

  reals(rows: number, stride = 1): Float64Array {
    const values = new Float64Array(this.take(rows, 8 * stride));
    return values.every((value) => Math.abs(value) <= LIMITS.magnitude) ? values : this.damaged();
  }

  private take(rows: number, width: number): ArrayBuffer {
    if (this.at + rows * width > this.bytes.length) this.damaged();
    return transposed(this.bytes.subarray(this.at, (this.at += rows * width)), rows).buffer;
  }
}
