import { useEffect, useMemo, useRef, useState, type JSX } from 'react';
import type { Recording } from '../../results/recording.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { formatReading } from '../widgets/format.js';
import type { Plot } from './catalog.js';
import { Chart } from './Chart.js';
import { sumAt, type Span } from './decimate.js';
import { INKS } from './figure.js';

/** The value of a series at the cursor. */
function Reading({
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
      if (history.length)
        text.data = formatReading(sumAt(history, history.nearest(usePlayback.getState().time), columns));
    };
    show();
    return usePlayback.subscribe(show);
  }, [history, columns]);
  return <output ref={output} aria-live="off" />;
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
  const toggle = (label: string): void =>
    setHidden(hidden.includes(label) ? hidden.filter((other) => other !== label) : [...hidden, label]);
  return (
    <figure className="plot" aria-label={plot.title}>
      <figcaption>
        <strong className="ellipsis">{plot.title}</strong>
        {plot.unit && <span className="muted">{plot.unit}</span>}
      </figcaption>
      <Chart recording={recording} series={series} span={span} theme={theme} />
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
      </div>
    </figure>
  );
}
