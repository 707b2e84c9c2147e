import { useMemo, type JSX } from 'react';
import { hasTime } from '../../results/history.js';
import { analysisOf } from '../run/store.js';
import { Card, Choice, Finding, decadesOf, type CardProps, type Graph } from './Card.js';
import { plotsOf, type Plot, type Series } from './catalog.js';
import { Cursor } from './Chart.js';
import { decimate } from './decimate.js';
import { ABSCISSAE, Reading } from './PlotCard.js';
import { blowUpLevel, liveliest, rangeOf, type RecordedRun } from './traces.js';

const BUCKETS = 600;
/** Errors of different schemes lie decades apart. */
const ERROR_PLOTS = ['error', 'constraints'];
const SCALES = [
  ['linear', 'Linear'],
  ['log', 'Log of size'],
] as const;

const optionOf = ({ label }: Series): string => label.toLowerCase();

function chosenSeries({ series, id }: Plot, option: string | undefined, { recording }: RecordedRun): Series {
  const named = series.find((each) => optionOf(each) === option);
  if (named || id === 'energy' || series.length === 1) return named ?? series[0];
  return series[
    liveliest(
      recording,
      series.map(({ columns }) => columns[0]),
    )
  ];
}

/** One quantity of every run against time. */
export function ComparedCard({ runs, plot, option, choose, span }: CardProps): JSX.Element {
  const isLog = ERROR_PLOTS.includes(plot.id) && option === 'log';
  const analysis = analysisOf(runs[0])!;
  const { series, read, graph } = useMemo(() => {
    // A pinned run may have other sensors, or have them in other columns.
    const plotted = runs.flatMap((run) => {
      const own = plotsOf(run.recording.outline.history).find(
        ({ id, title }) => id === plot.id && title === plot.title,
      );
      return own ? { run, own } : [];
    });
    const series = plotted.length ? chosenSeries(plotted[0].own, option, plotted[0].run) : plot.series[0];
    const read = plotted.flatMap(({ run, own }) =>
      own.series.filter(({ label }) => label === series.label).map(({ columns }) => ({ run, columns })),
    );
    const traces = read.map(({ run, columns }) => {
      const { x, y } = decimate(run.recording.history, columns, span, BUCKETS);
      return { run, x, y: isLog ? y.map((value) => Math.abs(value) || NaN) : y };
    });
    const graph: Graph = {
      traces,
      x: { range: span, suffix: hasTime(analysis) ? ' s' : '' },
      y: isLog
        ? decadesOf(traces, 'y')
        : {
            range: rangeOf(
              traces,
              'y',
              plot.isOffset ? [] : [0, plot.id === 'error' ? blowUpLevel(traces) : 0],
            ),
          },
      marks: 'stop',
    };
    return { series, read, graph };
  }, [runs, plot, option, span, isLog, analysis]);
  const caption = (
    <>
      {plot.unit && <span className="muted">{plot.unit}</span>}
      {plot.series.length > 1 && (
        <Choice
          label="Curve to compare"
          value={optionOf(series)}
          options={plot.series.map((each) => [optionOf(each), each.label])}
          onChange={choose}
        />
      )}
      {ERROR_PLOTS.includes(plot.id) && (
        <Choice label="Scale" value={isLog ? 'log' : 'linear'} options={SCALES} onChange={choose} />
      )}
    </>
  );
  return (
    <Card title={plot.title} caption={caption} graph={graph} cursor={<Cursor span={span} />}>
      {read.map(({ run, columns }) => (
        <Finding key={run.ink} run={run}>
          <Reading recording={run.recording} columns={columns} />
        </Finding>
      ))}
      {ABSCISSAE[analysis] && <span className="muted">by {ABSCISSAE[analysis]}</span>}
    </Card>
  );
}
