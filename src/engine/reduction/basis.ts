import type { Vec3 } from '../../model/vector.js';
import type { ReductionFacts } from '../../results/reduction.js';

/**
 * What a reduction leaves of a mesh. Its shapes are the free modes of the reduced body, so they are orthogonal under both
 * matrices, and to the rigid motions. That makes its frame that of the mean axes.
 */
export interface Basis extends ReductionFacts {
  mass: number;
  /** The centre of mass. */
  centre: Vec3;
  /** Each mode's change of the mesh's coordinates, which moves no point farther than `reach`. */
  shapes: Float64Array[];
  reach: number;
  stiffnesses: number[];
  /**
   * All inertia: ∫ a ⊗ b dm between any two of the position from the centre and the shapes. It is a square matrix, by rows,
   * of one row for each component of each of these.
   */
  inertia: Float64Array;
  /** Tells the mesh's coordinates from the same ones in another order. */
  fingerprint: number;
  /** What the user should know of matrices from files. */
  doubts: string[];
}

/** `reach` as a share of the body's size. A unit of a mode then looks about as large as a turn by a radian. */
export const REACH = 0.2;
