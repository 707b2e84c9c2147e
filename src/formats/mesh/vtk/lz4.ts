/** Decodes one block of LZ4 that holds `size` bytes. Undefined if it is damaged. */
export function decodeLz4(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let [from, to] = [0, 0];
  function lengthOf(nibble: number): number {
    let length = nibble;
    for (let more = nibble === 15; more && from < packed.length; more = packed[from++] === 255)
      length += packed[from];
    return length;
  }
  while (from < packed.length) {
    const token = packed[from++];
    const literals = lengthOf(token >> 4);
    if (to + literals > size || from + literals > packed.length) return undefined;
    bytes.set(packed.subarray(from, (from += literals)), to);
    to += literals;
    if (from === packed.length) break;
    const distance = packed[from++] | (packed[from++] << 8);
    const end = to + lengthOf(token & 15) + 4;
    if (!distance || distance > to || end > size) return undefined;
    for (; to < end; to++) bytes[to] = bytes[to - distance];
  }
  return to === size ? bytes : undefined;
}
