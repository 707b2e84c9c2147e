import type { JSX, PointerEvent } from 'react';
import { RUN_INKS } from '../compare/inks.js';
import { useTheme } from '../shell/theme.js';
import { seek, usePlayback } from '../timeline/playback.js';
import type { Graph } from './Card.js';
import { INSET } from './figure.js';
import { shareIn } from './load-path.js';
import type { Trace } from './traces.js';

/** A curve whose points each have a time, which ascends. */
export interface Orbit extends Trace {
  times: number[];
}

function pointAt({ times, x, y }: Orbit, time: number): [x: number, y: number] | undefined {
  const next = times.findIndex((each) => each >= time);
  if (next < 0 || time < times[0]) return undefined;
  const share = next ? (times[next] - time) / (times[next] - times[next - 1]) : 0;
  const blend = (values: number[]): number =>
    values[next] + (share && share * (values[next - 1] - values[next]));
  return [blend(x), blend(y)];
}

/** The timeline's cursor on curves that are not against time. A click or a drag goes to the nearest point. */
export function Dots({ orbits, graph }: { orbits: readonly Orbit[]; graph: Graph }): JSX.Element {
  const time = usePlayback((playback) => playback.time);
  const inks = RUN_INKS[useTheme((state) => state.theme)];
  const placeOf = (x: number, y: number): number[] => [
    shareIn(graph.x.range, x),
    1 - shareIn(graph.y.range, y),
  ];
  function scrub({ type, button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (type === 'pointerdown' && button === 0) currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.getBoundingClientRect();
    let [nearest, least] = [time, Infinity];
    for (const { times, x, y } of orbits) {
      x.forEach((_, i) => {
        const [across, down] = placeOf(x[i], y[i]);
        const gap = Math.hypot(
          box.left + across * box.width - clientX,
          box.top + down * box.height - clientY,
        );
        if (gap < least) [nearest, least] = [times[i], gap];
      });
    }
    seek(nearest);
  }
  return (
    <div className="path-area" style={{ inset: INSET }} onPointerDown={scrub} onPointerMove={scrub}>
      {orbits.map((orbit) => {
        const point = pointAt(orbit, time);
        const place = point && placeOf(...point);
        return (
          place?.every((share) => share >= 0 && share <= 1) && (
            <div key={orbit.run.ink} style={{ translate: `${100 * place[0]}% ${100 * place[1]}%` }}>
              <i style={{ background: inks[orbit.run.ink] }} />
            </div>
          )
        );
      })}
    </div>
  );
}
