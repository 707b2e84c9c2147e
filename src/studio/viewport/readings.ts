import type { Measure } from '../../results/fields.js';
import type { Look } from './drawing/look.js';

/** The frame from which a measure is read, and what changes whenever that does. */
export function sourceOf(
  measure: Measure | undefined,
  { peaks, trueFrame }: Look,
): { frame: Float32Array; seen?: number } {
  if (!measure?.overRun) return { frame: trueFrame };
  const { worst, seen } = peaks.rangeOf(measure, 0);
  return { frame: worst!, seen };
}
