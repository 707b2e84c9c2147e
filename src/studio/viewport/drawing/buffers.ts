import type { BufferAttribute } from 'three';

/** A longer array that starts with the numbers of a shorter one. */
export function grown(numbers: ArrayLike<number> | undefined, length: number): Float32Array {
  const longer = new Float32Array(length);
  longer.set(numbers ?? []);
  return longer;
}

/** Sends the first `count` entries of an attribute to the graphics card. */
export function upload(attribute: BufferAttribute, count: number): void {
  if (!count) return;
  attribute.clearUpdateRanges();
  attribute.addUpdateRange(0, count * attribute.itemSize);
  attribute.needsUpdate = true;
}
