export interface Size {
  width: number;
  height: number;
}

/** The part of the viewport that shows one run, in pixels. */
export interface Tile extends Size {
  left: number;
  top: number;
}

/** In a viewport narrower than this, the palette takes a row of its own. */
export const NARROW = { width: 734, row: 28 };

/** Left free for the controls at the top. */
const TOOLBAR = 44;
/** A tile is best this much wider than tall. */
const ASPECT = 1.1;

/** Rows and columns that give each of `count` runs the most room. */
export function tilesOf(count: number, { width, height }: Size): Tile[] {
  const top = TOOLBAR + (width < NARROW.width ? NARROW.row + 6 : 0);
  const sizeOf = (columns: number): Size => ({
    width: width / columns,
    height: Math.max(height - top, 1) / Math.ceil(count / columns),
  });
  const roomOf = (columns: number): number =>
    Math.min(sizeOf(columns).width / ASPECT, sizeOf(columns).height);
  let columns = 1;
  for (let more = 2; more <= count; more++) if (roomOf(more) > roomOf(columns)) columns = more;
  const size = sizeOf(columns);
  return Array.from({ length: count }, (_, index) => ({
    ...size,
    left: (index % columns) * size.width,
    top: top + Math.floor(index / columns) * size.height,
  }));
}
