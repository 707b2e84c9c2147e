import type { Path } from '../../model/problems.js';

/** The parameters of one element in a running system, which hold its history. */
export interface Memory {
  get(name: string): number;
  set(name: string, value: number): void;
}

/** Looks after an element between the steps of a motion. */
export interface Attendant {
  item: Path;
  /** Those that the element was added with, by which it is found. */
  parameters: Readonly<Record<string, number>>;
  /** What the next step may be at most. */
  longestStep?(memory: Memory): number;
  /** Tells the element of the constraints' forces, `factor` times these. False if it had reckoned with others. */
  bear?(memory: Memory, multipliers: Float64Array, factor: number): boolean;
}
