import { useEffect, useMemo, useRef, useState, type JSX } from 'react';
import { COLUMN } from '../../results/history.js';
import type { Recording } from '../../results/recording.js';
import { useRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { formatNumber, formatReading } from '../widgets/format.js';
import type { Plot } from './catalog.js';
import { Chart } from './Chart.js';
import { sumAt, type Span } from './decimate.js';
import { INKS } from './figure.js';

/** What stands in the place of time. */
export const ABSCISSAE: Record<string, string | undefined> = { static: 'load factor', 'arc-length': 'step' };

/** The value of a series at the cursor. A run that has ended before it has none. */
export function Reading({
  recording: { history },
  columns,
}: {
  recording: Recording;
  columns: number[];
}): JSX.Element {
  const output = useRef<HTMLOutputElement>(null);
  useEffect(() => {
    const text = document.createTextNode('');
    output.current!.replaceChildren(text);
    const show = (): void => {
      const { time } = usePlayback.getState();
      if (!history.length) return;
      const isOver = time > history.get(history.length - 1, COLUMN.time) * (1 + 1e-9);
      text.data = isOver ? '–' : formatReading(sumAt(history, history.nearest(time), columns));
    };
    show();
    return usePlayback.subscribe(show);
  }, [history, columns]);
  return <output ref={output} aria-live="off" />;
}

/** An error plot fills its height however small the error is, so this puts it in proportion. */
function ErrorShare(): JSX.Element {
  const share = useRun(({ recording }) => {
    const { energy = 0, error = 0 } = recording?.peaks.ledger ?? {};
    return energy ? formatNumber(error / energy, 2) : undefined;
  });
  return <p className="muted ellipsis">{share && `At most ${share} of the largest energy`}</p>;
}

export function PlotCard({
  plot,
  recording,
  span,
}: {
  plot: Plot;
  recording: Recording;
  span: Span;
}): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const [hidden, setHidden] = useState<string[]>([]);
  const series = useMemo(() => plot.series.filter(({ label }) => !hidden.includes(label)), [plot, hidden]);
  const abscissa = ABSCISSAE[recording.outline.history.analysis];
  const toggle = (label: string): void =>
    setHidden(hidden.includes(label) ? hidden.filter((other) => other !== label) : [...hidden, label]);
  return (
    <figure className="plot" aria-label={plot.title}>
      <figcaption>
        <strong className="ellipsis">{plot.title}</strong>
        {plot.unit && <span className="muted">{plot.unit}</span>}
        {abscissa && <span className="abscissa muted ellipsis">by {abscissa}</span>}
      </figcaption>
      <Chart recording={recording} series={series} span={span} theme={theme} isOffset={plot.isOffset} />
      <div className="plot-legend">
        {plot.series.map(({ label, ink, columns }) => (
          <button
            key={label}
            type="button"
            title="Show or hide this curve"
            aria-pressed={!hidden.includes(label)}
            onClick={() => toggle(label)}
          >
            <i style={{ background: INKS[theme][ink] }} />
            <span className="muted">{label}</span>
            <Reading recording={recording} columns={columns} />
          </button>
        ))}
        {plot.id === 'error' && <ErrorShare />}
      </div>
    </figure>
  );
}
