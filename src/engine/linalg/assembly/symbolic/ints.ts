export type Ints = StaticArray<i32>;

export const NONE: i32 = -1;

export function zeros(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function nones(length: i32): Ints {
  const list = zeros(length);
  memory.fill(changetype<usize>(list), 0xff, length << 2);
  return list;
}

/** The entries from `from` up to `to`, followed by `room` zeros. */
export function slice(list: Ints, from: i32, to: i32, room: i32 = 0): Ints {
  const part = zeros(to - from + room);
  memory.copy(changetype<usize>(part), changetype<usize>(list) + (from << 2), (to - from) << 2);
  return part;
}

export function copyOf(list: Ints): Ints {
  return slice(list, 0, list.length);
}

export function largestOf(list: Ints): i32 {
  let largest = 0;
  for (let i = 0; i < list.length; i++) largest = max(largest, list[i]);
  return largest;
}

export function sumOf(list: Ints): i32 {
  let sum = 0;
  for (let i = 0; i < list.length; i++) sum += list[i];
  return sum;
}

/** Turns counts into running totals, and returns the last. Filling each list from its end then leaves its start. */
export function accumulate(counts: Ints): i32 {
  let total = 0;
  for (let i = 0; i < counts.length; i++) counts[i] = total += counts[i];
  return total;
}
