import { gap } from '../helpers.js';

/** One number or one vector of ours, beside a value from outside Lithe. */
export interface Comparison {
  /** What is compared, with its unit. */
  quantity: string;
  reference: number | number[];
  ours: number | number[];
  /** The largest difference that passes, as a share of the scale. */
  tolerance: number;
  /** Left out: the size of the reference. */
  scale?: number;
}

export interface Benchmark {
  title: string;
  /** The problem and its mesh, in Markdown. */
  problem: string;
  /** Where the reference values are from, and by what route. */
  source: string;
  /** The example whose claim this is. Such a benchmark runs with the tests too, so it has to be quick. */
  example?: string;
  compare(): Comparison[];
}

export interface Family {
  title: string;
  benchmarks: Benchmark[];
}

export const compared = (
  quantity: string,
  reference: Comparison['reference'],
  ours: Comparison['ours'],
  tolerance: number,
  scale?: number,
): Comparison => ({ quantity, reference, ours, tolerance, scale });

export const differenceOf = ({ reference, ours, scale }: Comparison): number =>
  gap(ours, reference) / (scale ?? Math.hypot(...[reference].flat()));

/** A difference that is not a number fails. */
export const fails = (comparison: Comparison): boolean => !(differenceOf(comparison) <= comparison.tolerance);
