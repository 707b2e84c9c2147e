import { useEffect, useRef, type JSX } from 'react';
import type { Recording } from '../../results/recording.js';
import { useRun } from '../run/store.js';
import type { Drawing } from './figure.js';
import { discard, redraw } from './plotly.js';

/** Keeps a drawing up with its box, and with the growing run if it is given its recording. */
export function Curves({
  recording,
  draw,
}: {
  recording?: Recording;
  draw(width: number, height: number): Drawing;
}): JSX.Element {
  const canvas = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = canvas.current!;
    const update = (): void =>
      void redraw(element, ({ react }) => {
        const { clientWidth, clientHeight } = element;
        if (clientWidth < 100 || clientHeight < 40) return;
        const { data, layout } = draw(clientWidth, clientHeight);
        void react(element, data, layout, { staticPlot: true });
        element.classList.remove('stale');
      });
    const resizing = new ResizeObserver(update);
    resizing.observe(element);
    const unsubscribe = useRun.subscribe(
      (now, before) => recording && now.stats !== before.stats && update(),
    );
    return () => {
      resizing.disconnect();
      unsubscribe();
    };
  }, [draw, recording]);

  // Only on leaving, so that a plot that changes often keeps its place in the queue.
  useEffect(() => {
    const element = canvas.current!;
    return () => discard(element);
  }, []);

  // The curves of an earlier run hide until they are replaced.
  useEffect(() => canvas.current!.classList.add('stale'), [recording]);

  return <div ref={canvas} className="plot-curves" aria-hidden />;
}
