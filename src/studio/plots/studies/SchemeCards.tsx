import { useMemo, useState, type JSX } from 'react';
import type { DynamicAnalysis } from '../../../model/schema/analysis.js';
import {
  RATIOS,
  measureOscillator,
  oscillatorOf,
  resolutionAt,
  schemeOf,
} from '../../../results/oscillator.js';
import type { Amplification } from '../../../results/roots.js';
import type { RunRequest } from '../../../results/stream.js';
import { formatNumber } from '../../widgets/format.js';
import { Card, Choice, Finding, type CardProps, type Graph } from '../Card.js';
import { extentOf, type RecordedRun, type Trace } from '../traces.js';
import { progressOf, useSolutions, type Solution } from './solutions.js';

const READ_AT = [0.01, 0.1, 1, 10, 100];
/** Beyond this h/T the period means little, since the samples cannot follow the swing. */
const LONGEST_RESOLVED = 0.4;
const MOST_KEPT = 50;

const planned = new Map<string, RunRequest[]>();

function planOf({ model }: RecordedRun): RunRequest[] {
  const scheme = schemeOf(model.analysis as DynamicAnalysis);
  const key = JSON.stringify(scheme);
  const plan = planned.get(key) ?? RATIOS.map((ratio) => ({ source: oscillatorOf(scheme, ratio) }));
  planned.delete(key);
  planned.set(key, plan);
  if (planned.size > MOST_KEPT) planned.delete([...planned.keys()][0]);
  return plan;
}

/** Undefined while it is being solved, and null where the motion grows too fast to measure. */
function measure(solution: Solution | undefined, ratio: number): Amplification | null | undefined {
  return solution && (measureOscillator(solution.run?.readings.get('x')?.[0] ?? [], ratio) ?? null);
}

function describeRadius(radius: number, ratio: number): string {
  const loss = 1 - radius;
  if (Math.abs(loss) < resolutionAt(ratio)) return '1';
  return Math.abs(loss) < 1e-3
    ? `1 ${loss > 0 ? '−' : '+'} ${formatNumber(Math.abs(loss), 3)}`
    : formatNumber(radius);
}

/** The spectral radius and the period error of each run's scheme, from runs of an oscillator. */
export function SchemeCards({ runs: all, option }: CardProps): JSX.Element {
  const [readAt, setReadAt] = useState(READ_AT[0]);
  // A run that has only just changed its kind of analysis still comes by here once.
  const runs = useMemo(() => all.filter(({ model }) => model.analysis.type === 'dynamic'), [all]);
  const plans = useMemo(() => runs.map(planOf), [runs]);
  const found = useSolutions(plans.flat());
  const { measured, radii, periods } = useMemo(() => {
    const measured = plans.map((plan) => plan.map((request, i) => measure(found.get(request), RATIOS[i])));
    const tracesOf = (valueOf: (each: Amplification, ratio: number) => number): Trace[] =>
      runs.map((run, index) => ({
        run,
        x: RATIOS,
        y: measured[index].map((each, i) => (each ? valueOf(each, RATIOS[i]) : NaN)),
      }));
    const radii: Graph = {
      traces: tracesOf(({ spectralRadius }) => spectralRadius),
      x: { isLog: true, range: [RATIOS[0], RATIOS.at(-1)!] },
      y: { range: [0, 1.15] },
    };
    const traces = tracesOf(({ periodError = NaN }, ratio) =>
      ratio > LONGEST_RESOLVED ? NaN : 100 * periodError,
    );
    const [low, high] = extentOf([0, 1, ...traces.flatMap(({ y }) => y)]);
    const periods: Graph = {
      traces,
      x: { range: [0, LONGEST_RESOLVED] },
      y: { range: [1.05 * low, 1.05 * high] },
    };
    return { measured, radii, periods };
  }, [runs, plans, found]);
  const progress = progressOf(found);

  function cardOf(
    title: string,
    graph: Graph,
    unit: string,
    describe: (each: Amplification) => string,
  ): JSX.Element {
    const caption = (
      <>
        <span className="muted ellipsis">{unit}by h/T</span>
        <Choice
          label="Where to read"
          value={String(readAt)}
          options={READ_AT.map((ratio) => [String(ratio), `at ${ratio}`])}
          onChange={(to) => setReadAt(Number(to))}
        />
      </>
    );
    return (
      <Card title={title} caption={caption} graph={graph} isBusy={progress !== undefined}>
        {runs.map((run, index) => {
          const each = measured[index][RATIOS.indexOf(readAt)];
          return (
            <Finding key={run.ink} run={run}>
              {each ? describe(each) : each === null ? 'unstable' : '…'}
            </Finding>
          );
        })}
      </Card>
    );
  }
  return (
    <>
      {option !== 'period' &&
        cardOf('Spectral radius', radii, '', (each) => describeRadius(each.spectralRadius, readAt))}
      {option !== 'radius' &&
        cardOf('Period error', periods, '%, ', ({ periodError }) =>
          periodError === undefined || readAt > LONGEST_RESOLVED
            ? '–'
            : `${formatNumber(100 * periodError, 3)} %`,
        )}
    </>
  );
}
