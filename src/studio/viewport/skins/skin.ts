import type { Blend } from '../../../results/points.js';

/** A spacing at which lines never fade. */
export const WIDE = 1e30;

/** The numbers of a skin's vertices that change with the frame. */
export interface Vertices {
  positions: Float32Array;
  normals: Float32Array;
  levels: Float32Array;
}

/** The level on the colour ramp of the point whose numbers start at `at`, from 0 to 1, or −1 for none. */
export type Leveller = (at: number) => number;

/** The closed surface of a beam, a shell or a solid. Its topology is the same in every frame. */
export interface Skin {
  /** Of each vertex, if the skin has one colour for each cell. Its leveller is then given a cell, not a point. */
  cells?: ArrayLike<number>;
  /** Of each vertex: a factor on its colour. */
  brightness: Float32Array;
  /** Of each vertex: how far apart the lines near it are, in m. They fade as that shrinks on screen. */
  spacing: Float32Array;
  /** Three vertices each, anticlockwise from outside. */
  triangles: ArrayLike<number>;
  /** Two vertices each: the sharp edges, and the borders of cells. */
  edges: ArrayLike<number>;
  meshLines: ArrayLike<number>;
  /** Places the vertices. What would be too thin to see at a `pixel` of that many metres is drawn thicker. */
  lay(frame: Float32Array, pixel: number, levelAt: Leveller, into: Vertices): void;
  /** The points of the body that a vertex stands for. */
  blendAt(vertex: number): Blend;
}
