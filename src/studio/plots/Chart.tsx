import { useCallback, useEffect, useRef, type JSX, type PointerEvent } from 'react';
import { useRun } from '../run/store.js';
import { marksOf } from '../timeline/marks.js';
import { seek, usePlayback } from '../timeline/playback.js';
import { Curves } from './Curves.js';
import type { Span } from './decimate.js';
import { INSET, figureOf, type Figure } from './figure.js';
import { showWholeRun, zoomPlots } from './store.js';

function timeAt(area: Element, clientX: number, [from, to]: Span): number {
  const { left, width } = area.getBoundingClientRect();
  return from + (to - from) * Math.max(0, Math.min((clientX - left) / width, 1));
}

function EventLines({ span }: { span: Span }): JSX.Element[] {
  const events = useRun(({ recording }) => recording?.events);
  return marksOf(events ?? [], span).map(({ share, description }, i) => (
    <i key={i} className="plot-event" style={{ left: `${100 * share}%` }} title={description} />
  ));
}

/** Lies over the curves, so that moving the cursor never redraws them. */
export function Cursor({ span }: { span: Span }): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const line = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const [element, { style }] = [area.current!, line.current!];
    const place = (): void => {
      style.translate = `${(100 * (usePlayback.getState().time - span[0])) / (span[1] - span[0])}%`;
    };
    // A pinch on a trackpad comes as a wheel with Ctrl.
    const zoom = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomPlots(
        Math.exp(Math.max(-0.4, Math.min(event.deltaY / 100, 0.4))),
        timeAt(element, event.clientX, span),
      );
    };
    place();
    element.addEventListener('wheel', zoom, { passive: false });
    const unsubscribe = usePlayback.subscribe(place);
    return () => {
      unsubscribe();
      element.removeEventListener('wheel', zoom);
    };
  }, [span]);

  function scrub({ type, button, currentTarget, pointerId, clientX }: PointerEvent): void {
    if (type === 'pointerdown' && button === 0) currentTarget.setPointerCapture(pointerId);
    if (currentTarget.hasPointerCapture(pointerId)) seek(timeAt(currentTarget, clientX, span));
  }

  return (
    <div
      ref={area}
      className="plot-area"
      style={{ inset: INSET }}
      onPointerDown={scrub}
      onPointerMove={scrub}
      onDoubleClick={showWholeRun}
    >
      <EventLines span={span} />
      <div ref={line} className="plot-cursor" />
    </div>
  );
}

export function Chart({ recording, series, span, theme, isOffset }: Figure): JSX.Element {
  const draw = useCallback(
    (width: number, height: number) => figureOf({ recording, series, span, theme, isOffset }, width, height),
    [recording, series, span, theme, isOffset],
  );
  return (
    <div className="chart">
      <Curves recording={recording} draw={draw} />
      <Cursor span={span} />
    </div>
  );
}
