import { Presets, SingleBar } from 'cli-progress';
import { brief } from '../model/problems.js';
import { hasModes } from '../results/history.js';
import type { ReductionProgress } from '../results/reduction.js';
import type { RunOutline } from '../results/run.js';
import { printable } from './messages.js';

export interface Progress {
  show(time: number): void;
  /** Takes the bar off the screen until the next `show`. */
  hide(): void;
}

/** An arc length and a search for modes do not know how far they have to go. */
function formatOf({ end, history }: RunOutline): string {
  if (hasModes(history)) return 'Finding modes, {duration_formatted}';
  if (history.analysis === 'arc-length') return `Step {time} of at most ${end}, {duration_formatted}`;
  const position = history.analysis === 'static' ? 'load factor {time}' : `t = {time} of ${brief(end)} s`;
  return `{bar} {percentage}%  ${position}  {eta_formatted} left`;
}

/** A bar on standard error, if that is a terminal. */
const barOf = (format: string): SingleBar =>
  new SingleBar(
    { format, stream: process.stderr, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );

export function withProgress<T>(work: Generator<ReductionProgress, T>): T {
  const bar = barOf('{bar} {percentage}%  {body}: {stage}');
  try {
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
      const words = { body: printable(value.body), stage: value.stage };
      if (bar.isActive) bar.update(value.share, words);
      else bar.start(1, value.share, words);
    }
  } finally {
    bar.stop();
  }
}

export function progressOf(outline: RunOutline): Progress {
  const [{ end }, bar] = [outline, barOf(formatOf(outline))];
  return {
    show(time) {
      if (bar.isActive) bar.update(time / end, { time: brief(time) });
      else bar.start(1, time / end, { time: brief(time) });
    },
    hide: () => bar.stop(),
  };
}
