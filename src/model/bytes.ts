import { Unzlib, strFromU8 } from 'fflate';

/** Deflate expands at most 1,032 times, so a slice of this many bytes passes a limit by at most 17 MB. */
const SLICE = 2 ** 14;
const CHECKSUM_BYTES = 4;

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

/** fflate writes this checksum, but does not check it. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return 65536 * high + low;
}

/** What a zlib stream holds, if that is sound and no more than `limit` bytes. */
export function inflate(packed: Uint8Array, limit: number): Uint8Array | 'damaged' | 'too large' {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let at = 0; at < packed.length; at += SLICE) {
    try {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    } catch {
      return 'damaged';
    }
    if (size > limit) return 'too large';
  }
  const bytes = joined(chunks);
  const checksum = packed.subarray(-CHECKSUM_BYTES).reduce((value, byte) => 256 * value + byte, 0);
  return checksum === adler32(bytes) ? bytes : 'damaged';
}

export const toBase64 = (bytes: Uint8Array): string => btoa(strFromU8(bytes, true));

/** Undefined if the text is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    return undefined;
  }
}
