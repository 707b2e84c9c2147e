import { accumulate, entry, real } from './access';
import { bearForces, closeGaps } from './defined';
import { BASIS, FREE, GROUP, MEMBERS, PLACE, REDUCED, SIZE, TIES, UNIT_BYTES } from './unit';
import { BLOCK_BYTES, COLUMNS, COLUMN_UNIT, ROW_UNIT, VALUES } from './unit';
import { addScaled, dot, setMixture, setSparseMixture, sideOf, widthOf } from './unit';

// A·x + Gᵀλ = r and G·x = g become Qᵀ·A·P·u = Qᵀ(r − A·R·g), with x = P·u + R·g and λ = Lᵀ(r − A·x).
// A block of A is stored by columns. Its mirror image is the transpose of the block opposite.

/** A unit's P, or with `side` its Q. */
function basisOf(unit: usize, bases: usize, side: bool): usize {
  return bases + entry(unit, BASIS) + (side ? sideOf(unit) : 0);
}

/** Fills in the upper triangles of a block on the diagonal and of its mirror image. */
function fillIn(block: usize, mirror: usize, n: usize, width: usize): void {
  for (let j: usize = 0; j < n; j++) {
    store<f64>(block + mirror + j * (width + 8), real(block + j * (width + 8)));
    for (let i = j + 1; i < n; i++) {
      const below = block + j * width + (i << 3);
      const above = block + i * width + (j << 3);
      store<f64>(above, real(below + mirror));
      store<f64>(above + mirror, real(below));
    }
  }
}

/** Adds Qᵀ·A·P to the panels of the factor. `columns` gives where in them each column of each block goes. */
export function reduceBlocks(
  count: usize,
  blocks: usize,
  units: usize,
  columns: usize,
  values: usize,
  mirror: usize,
  bases: usize,
  scratch: usize,
): void {
  const sides: usize = mirror ? 2 : 1;
  for (let block = blocks; block < blocks + count * BLOCK_BYTES; block += BLOCK_BYTES) {
    const I = units + entry(block, ROW_UNIT);
    const J = units + entry(block, COLUMN_UNIT);
    const height = widthOf(I);
    if (I === J) fillIn(values + entry(block, VALUES), mirror, entry(I, SIZE), height);
    if (!entry(I, FREE)) continue;
    for (let side: usize = 0; side < sides; side++) {
      const origin = values + side * mirror;
      const left = basisOf(I, bases, mirror !== 0 && !side);
      const right = basisOf(J, bases, side !== 0);
      for (let b: usize = 0; b < entry(J, FREE); b++) {
        const weights = right + b * widthOf(J);
        const A = origin + entry(block, VALUES);
        if (entry(J, GROUP)) setSparseMixture(scratch, weights, A, entry(J, SIZE), height);
        else setMixture(scratch, weights, A, entry(J, SIZE), height);
        const column = origin + entry(columns + entry(block, COLUMNS), b);
        for (let a = I === J ? b : 0; a < entry(I, FREE); a++)
          accumulate(column + (a << 3), dot(left + a * height, scratch, height));
      }
    }
  }
}

/** r −= A·x, by the blocks that are stored. Both vectors run unit by unit. */
function subtractProduct(
  count: usize,
  blocks: usize,
  units: usize,
  values: usize,
  mirror: usize,
  x: usize,
  r: usize,
): void {
  for (let block = blocks; block < blocks + count * BLOCK_BYTES; block += BLOCK_BYTES) {
    const I = units + entry(block, ROW_UNIT);
    const J = units + entry(block, COLUMN_UNIT);
    const height = widthOf(I);
    const rows = entry(I, PLACE);
    let column = values + entry(block, VALUES);
    for (let j = entry(J, PLACE), end = j + (entry(J, SIZE) << 3); j < end; j += 8, column += height) {
      addScaled(r + rows, -real(x + j), column, height);
      if (I !== J) accumulate(r + j, -dot(column + mirror, x + rows, height));
    }
  }
}

/** Sets x to R·g, r to the given forces less A·x, and `reduced` to Qᵀ·r. */
export function restrict(
  unitCount: usize,
  units: usize,
  members: usize,
  blockCount: usize,
  blocks: usize,
  values: usize,
  mirror: usize,
  bases: usize,
  x: usize,
  r: usize,
  given: usize,
  reduced: usize,
): void {
  const end = units + unitCount * UNIT_BYTES;
  for (let unit = units; unit < end; unit += UNIT_BYTES) {
    const n = entry(unit, SIZE);
    const own = members + entry(unit, MEMBERS);
    const place = entry(unit, PLACE);
    const width = widthOf(unit);
    const R = basisOf(unit, bases, false) + entry(unit, FREE) * width;
    for (let i: usize = 0; i < width; i += 16) v128.store(x + place + i, f64x2.splat(0));
    store<f64>(r + place + width - 8, 0);
    for (let i: usize = 0; i < n; i++) store<f64>(r + place + (i << 3), real(given + entry(own, i)));
    if (entry(unit, GROUP)) closeGaps(unit, R, own + (n << 2), given, x + place);
    else
      for (let i: usize = 0; i < entry(unit, TIES); i++)
        addScaled(x + place, real(given + entry(own, n + i)), R + i * width, width);
  }
  subtractProduct(blockCount, blocks, units, values, mirror, x, r);
  for (let unit = units; unit < end; unit += UNIT_BYTES) {
    const width = widthOf(unit);
    const Q = basisOf(unit, bases, mirror !== 0);
    const forces = r + entry(unit, PLACE);
    for (let a: usize = 0; a < entry(unit, FREE); a++) {
      const force = entry(unit, TIES) ? dot(Q + a * width, forces, width) : real(forces + (a << 3));
      store<f64>(reduced + entry(unit, REDUCED) + (a << 3), force);
    }
  }
}

/** From the solution u and what `restrict` left in x and r, sets `out` to the coordinates and the multipliers. */
export function expand(
  unitCount: usize,
  units: usize,
  members: usize,
  blockCount: usize,
  blocks: usize,
  values: usize,
  mirror: usize,
  bases: usize,
  x: usize,
  r: usize,
  reduced: usize,
  out: usize,
): void {
  const end = units + unitCount * UNIT_BYTES;
  for (let unit = units; unit < end; unit += UNIT_BYTES) {
    const n = entry(unit, SIZE);
    const own = members + entry(unit, MEMBERS);
    const movement = x + entry(unit, PLACE);
    const u = reduced + entry(unit, REDUCED);
    for (let i: usize = 0; i < n; i++) store<f64>(out + entry(own, i), real(movement + (i << 3)));
    if (entry(unit, TIES))
      setMixture(movement, u, basisOf(unit, bases, false), entry(unit, FREE), widthOf(unit));
    else for (let i: usize = 0; i < n << 3; i += 8) store<f64>(movement + i, real(u + i));
    for (let i: usize = 0; i < n; i++) accumulate(out + entry(own, i), real(movement + (i << 3)));
  }
  subtractProduct(blockCount, blocks, units, values, mirror, x, r);
  for (let unit = units; unit < end; unit += UNIT_BYTES) {
    const width = widthOf(unit);
    const L = basisOf(unit, bases, mirror !== 0) + entry(unit, FREE) * width;
    const ties = members + entry(unit, MEMBERS) + (entry(unit, SIZE) << 2);
    if (entry(unit, GROUP)) bearForces(unit, L, ties, r + entry(unit, PLACE), out);
    else
      for (let i: usize = 0; i < entry(unit, TIES); i++)
        store<f64>(out + entry(ties, i), dot(L + i * width, r + entry(unit, PLACE), width));
  }
}
