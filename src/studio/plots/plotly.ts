import type * as Plotly from 'plotly.js';
import { useRun } from '../run/store.js';
import { afterFirstPicture, afterNextPaint } from '../shell/first-picture.js';

export type Plotter = Pick<typeof Plotly, 'react' | 'purge'>;

/** The core of plotly.js draws lines, and nothing else is needed of it. */
const load = async (): Promise<Plotter> => (await import('plotly.js/lib/core')).default;

/** After a redraw the page is left alone for this many times as long as it took. */
const REST = 4;
const LONGEST_REST = 120;

const waiting = new Map<HTMLElement, (plotter: Plotter) => void>();
let loading: Promise<Plotter> | undefined;
let isDrawing = false;

const plotter = (): Promise<Plotter> => (loading ??= afterFirstPicture(load));

/** Redraws one plot to a task, so that plots never hold up playback or input. A plot's last request wins. */
export async function redraw(element: HTMLElement, draw: (plotter: Plotter) => void): Promise<void> {
  waiting.set(element, draw);
  if (isDrawing) return;
  isDrawing = true;
  try {
    const loaded = await plotter();
    let pause = 0;
    while (waiting.size) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      await afterNextPaint();
      // The first frame of a new run comes before any plot.
      if (useRun.getState().isStarting) continue;
      const [next] = waiting;
      if (!next) break;
      waiting.delete(next[0]);
      const start = performance.now();
      next[1](loaded);
      pause = Math.min(LONGEST_REST, REST * (performance.now() - start));
    }
  } finally {
    isDrawing = false;
  }
}

export function discard(element: HTMLElement): void {
  waiting.delete(element);
  void loading?.then(({ purge }) => element.isConnected || purge(element));
}
