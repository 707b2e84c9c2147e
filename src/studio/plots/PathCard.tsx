import type { Data } from 'plotly.js';
import { useCallback, useMemo, type JSX, type PointerEvent } from 'react';
import { COLUMN } from '../../results/history.js';
import type { Recording } from '../../results/recording.js';
import { useRun } from '../run/store.js';
import { useTheme, type Theme } from '../shell/theme.js';
import { seek, usePlayback } from '../timeline/playback.js';
import { formatNumber, formatReading } from '../widgets/format.js';
import { Curves } from './Curves.js';
import { INKS, INSET, frameOf, type Drawing } from './figure.js';
import { loadPathOf, rowNear, shareIn, type LoadPath } from './load-path.js';

/** More limit points than this are marked on the curve, but not listed. */
const MOST_LISTED = 4;

interface Shown {
  recording: Recording;
  path: LoadPath;
  theme: Theme;
}

function drawingOf(
  { recording: { limitPoints }, path, theme }: Shown,
  width: number,
  height: number,
): Drawing {
  const { factors, curves, across, up } = path;
  const data = curves.flatMap(({ displacements, ink }): Data[] => [
    { x: displacements, y: factors, mode: 'lines', line: { color: INKS[theme][ink], width: 1.6 } },
    {
      x: limitPoints.map((row) => displacements[row]),
      y: limitPoints.map((row) => factors[row]),
      mode: 'markers',
      marker: { color: INKS[theme].strong, symbol: 'diamond-open', size: 7 },
    },
  ]);
  return { data, layout: frameOf(theme, width, height, { range: [...across] }, { range: [...up] }) };
}

/** A value of the path at the timeline's cursor, which may lie between two rows. */
function useAtCursor({ history }: Recording): (values: readonly number[]) => number {
  const time = usePlayback((playback) => playback.time);
  const row = history.floor(time);
  const [from, to] = [row, Math.min(row + 1, history.length - 1)].map((each) =>
    history.get(each, COLUMN.time),
  );
  const share = to > from ? (time - from) / (to - from) : 0;
  return (values) => values[row] + share * ((values[row + 1] ?? values[row]) - values[row]);
}

function Cursor({ recording, path, theme }: Shown): JSX.Element {
  const atCursor = useAtCursor(recording);
  function scrub({ type, button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (type === 'pointerdown' && button === 0) currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.getBoundingClientRect();
    seek(recording.history.get(rowNear(path, clientX - box.left, box.bottom - clientY, box), COLUMN.time));
  }
  const top = 100 * (1 - shareIn(path.up, atCursor(path.factors)));
  return (
    <div className="path-area" style={{ inset: INSET }} onPointerDown={scrub} onPointerMove={scrub}>
      {path.curves.map(({ label, ink, displacements }) => (
        <div
          key={label}
          style={{ translate: `${100 * shareIn(path.across, atCursor(displacements))}% ${top}%` }}
        >
          <i style={{ background: INKS[theme][ink] }} />
        </div>
      ))}
    </div>
  );
}

function Readings({ recording, path, theme }: Shown): JSX.Element[] {
  const atCursor = useAtCursor(recording);
  return path.curves.map(({ label, ink, displacements }) => (
    <span key={label}>
      <i style={{ background: INKS[theme][ink] }} />
      <span className="muted">{label}</span>
      <output aria-live="off">{formatReading(atCursor(displacements))}</output>
    </span>
  ));
}

/** The load factor against displacements, with the limit points and the timeline's cursor on it. */
export function PathCard({ recording }: { recording: Recording }): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const rows = useRun(() => recording.history.length);
  const path = useMemo(() => (rows ? loadPathOf(recording) : undefined), [recording, rows]);
  return path ? <Path recording={recording} path={path} theme={theme} /> : <div className="plot" />;
}

function Path({ recording, path, theme }: Shown): JSX.Element {
  const draw = useCallback(
    (width: number, height: number) => drawingOf({ recording, path, theme }, width, height),
    [recording, path, theme],
  );
  return (
    <figure className="plot" aria-label="Load-displacement">
      <figcaption>
        <strong className="ellipsis">Load factor against displacement</strong>
        <span className="muted">m</span>
      </figcaption>
      <div className="chart">
        <Curves recording={recording} draw={draw} />
        <Cursor recording={recording} path={path} theme={theme} />
      </div>
      <div className="plot-legend">
        <Readings recording={recording} path={path} theme={theme} />
        {recording.limitPoints.slice(0, MOST_LISTED).map((row) => (
          <button
            key={row}
            type="button"
            className="limit"
            title="Go to this limit point"
            onClick={() => seek(row)}
          >
            <span aria-hidden>◇</span>
            <span className="muted">Limit</span>
            {formatNumber(path.factors[row])}
          </button>
        ))}
      </div>
    </figure>
  );
}
