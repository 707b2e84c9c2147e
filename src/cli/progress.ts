import { Presets, SingleBar } from 'cli-progress';
import { brief } from '../model/problems.js';
import type { RunOutline } from '../results/run.js';

export interface Progress {
  show(time: number): void;
  /** Takes the bar off the screen until the next `show`. */
  hide(): void;
}

/** A bar on standard error, if that is a terminal. */
export function progressOf({ end, history }: RunOutline): Progress {
  const position = history.analysis === 'static' ? 'load factor {time}' : `t = {time} of ${brief(end)} s`;
  const format = `{bar} {percentage}%  ${position}  {eta_formatted} left`;
  const bar = new SingleBar(
    { format, stream: process.stderr, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  return {
    show(time) {
      if (bar.isActive) bar.update(time / end, { time: brief(time) });
      else bar.start(1, time / end, { time: brief(time) });
    },
    hide: () => bar.stop(),
  };
}
