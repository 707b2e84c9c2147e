import { accumulate, entry, high, low } from './access';

export const TILE_BYTES: usize = 32;

function subtractTile(at: usize, upper: v128, lower: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), upper));
  v128.store(at, f64x2.sub(v128.load(at, 16), lower), 16);
}

/** Subtracts the rows of a tile from `from` up to `to`, each at its own place. */
function subtractRows(column: usize, places: usize, from: isize, to: isize, upper: v128, lower: v128): void {
  if (from <= 0) accumulate(column + entry(places, 0), -low(upper));
  if (from <= 1 && to > 1) accumulate(column + entry(places, 1), -high(upper));
  if (from <= 2 && to > 2) accumulate(column + entry(places, 2), -low(lower));
  if (to > 3) accumulate(column + entry(places, 3), -high(lower));
}

/**
 * Subtracts the rows from `i` to `i + 3` of an update, as far as they lie from `first` up to `height`, from `count` ≤ 4
 * columns that start at `c0` to `c3`. Each column's part is an upper and a lower pair.
 */
export function subtractTiles(
  i: usize,
  first: usize,
  height: usize,
  places: usize,
  count: usize,
  c0: usize,
  c1: usize,
  c2: usize,
  c3: usize,
  u0: v128,
  l0: v128,
  u1: v128,
  l1: v128,
  u2: v128,
  l2: v128,
  u3: v128,
  l3: v128,
): void {
  const at = places + (i << 2);
  const top = entry(at, 0);
  if (i >= first && entry(at, 3) === top + 24 && i + 4 <= height) {
    inline.always(subtractTile(c0 + top, u0, l0));
    if (count > 1) inline.always(subtractTile(c1 + top, u1, l1));
    if (count > 2) inline.always(subtractTile(c2 + top, u2, l2));
    if (count > 3) inline.always(subtractTile(c3 + top, u3, l3));
  } else {
    const from = isize(first - i);
    const to = isize(height - i);
    inline.always(subtractRows(c0, at, from, to, u0, l0));
    if (count > 1) inline.always(subtractRows(c1, at, from, to, u1, l1));
    if (count > 2) inline.always(subtractRows(c2, at, from, to, u2, l2));
    if (count > 3) inline.always(subtractRows(c3, at, from, to, u3, l3));
  }
}
