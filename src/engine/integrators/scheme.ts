import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Rule } from '../kernel/element.js';
import type { Reals } from '../linalg/heap.js';
import type { Balance, Stencil } from './balance.js';
import type { Accuracy } from './newton.js';
import type { Projection } from './projection.js';

/** A time-stepping scheme: how it brings a step into the form of a `Balance`, and gets the velocities back. */
export interface Scheme extends Accuracy {
  /** In a scheme of first order, the error of a step per h²·q̈. */
  readonly firstOrderError?: number;
  /** The forces of the constraints per multiplier of its balance. Left out: 1. */
  readonly kick?: number;
  /** Starts, or starts again after a jump of the velocities. A scheme that carries nothing from step to step has none. */
  restart?(accelerations: Reals): void;
  /** Adds to the accelerations that it carries. */
  accelerate?(change: Reals): void;
  /**
   * Only in a scheme that carries accelerations. After `finish`, takes some out of them, and lets those have acted evenly
   * through the step instead, with the same change of the positions.
   */
  evenOut?(accelerations: Reals, h: number): void;
  /** Sets the balance up for a step of size h that ends at `time`. */
  prepare(h: number, time: number): void;
  /** Meets the constraints on velocities. False if that changed the forces, so that the balance has to be solved again. */
  settle?(h: number, time: number): boolean;
  /** Takes the velocities to the end of the step. Until then a step may still be dropped. */
  finish(h: number, time: number): void;
}

export interface SchemeKind {
  rule: Rule;
  stencil: Stencil;
  /** An explicit scheme is stable while (ω·h)² + dampingWeight·c·h < 4, for the motion q̈ + c·q̇ + ω²·q = 0. */
  dampingWeight?: number;
  create(balance: Balance, settings: DynamicAnalysis, projection: Projection): Scheme;
}

/**
 * A scheme's own error in a step is about (ω·h)² of the `bend`, which is how far the accelerations take any point off its
 * straight path, with ω·h ≈ bend/movement. Solving as well as that, and no better, keeps the order of convergence at any step.
 */
export function allowanceFor(bend: number, movement: number): number {
  const turn = bend / movement;
  return Math.min(bend * turn * turn || 0, 1e-6 * movement);
}

/** What a scheme conserves is kept only as well as each step is solved. */
export const CONSERVING = 1e-12;
