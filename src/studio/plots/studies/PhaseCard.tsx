import { useMemo, type JSX } from 'react';
import { ratesOf } from '../../../results/rates.js';
import { Card, Choice, type CardProps, type Graph } from '../Card.js';
import { Dots, type Orbit } from '../Dots.js';
import { rangeOf, signalNamed, signalsOf, timesOf, valuesOf, type Signal } from '../traces.js';

const MOST_POINTS = 6000;

const rateUnitOf = (unit: string): string =>
  unit.endsWith('/s') ? `${unit}²` : unit.endsWith('/s²') ? `${unit.slice(0, -1)}³` : `${unit || 1}/s`;

function thinned(values: number[]): number[] {
  const stride = Math.ceil(values.length / MOST_POINTS);
  return values.filter((_, i) => i % stride === 0 || i === values.length - 1);
}

/** `up` is left out for the rate of `across`. */
function portraitOf({ runs, option = '', span }: Pick<CardProps, 'runs' | 'option' | 'span'>): {
  across?: Signal;
  up?: Signal;
  orbits: Orbit[];
  graph: Graph;
} {
  const { recording } = runs[0];
  const up = signalsOf(recording.outline.history).find(({ name }) => option.endsWith(`,${name}`));
  const across = signalNamed(recording, up ? option.slice(0, -up.name.length - 1) : option);
  const orbits = runs.flatMap((run) => {
    const [times, x] = [
      timesOf(run.recording, span),
      across ? valuesOf(run.recording, across.name, span) : [],
    ];
    const y = up ? valuesOf(run.recording, up.name, span) : ratesOf(times, x);
    return x.length && y.length ? { run, times: thinned(times), x: thinned(x), y: thinned(y) } : [];
  });
  return {
    across,
    up,
    orbits,
    graph: { traces: orbits, x: { range: rangeOf(orbits, 'x') }, y: { range: rangeOf(orbits, 'y') } },
  };
}

/** A signal's rate against the signal, or one signal against another. */
export function PhaseCard({ runs, option, choose, span }: CardProps): JSX.Element {
  const { across, up, orbits, graph } = useMemo(
    () => portraitOf({ runs, option, span }),
    [runs, option, span],
  );
  if (!across) return <Card title="Phase portrait" graph="Add a sensor to see its phase portrait." />;
  const options = signalsOf(runs[0].recording.outline.history).map(({ name }) => [name, name] as const);
  const name = (first: string, second?: string): void => choose(second ? `${first},${second}` : first);
  return (
    <Card title="Phase portrait" graph={graph} cursor={<Dots orbits={orbits} graph={graph} />}>
      <span>
        <Choice
          label="Upwards"
          value={up?.name ?? ''}
          options={[['', 'Rate'], ...options]}
          onChange={(to) => name(across.name, to)}
        />
        <span className="muted">{up ? up.unit : rateUnitOf(across.unit)} against</span>
      </span>
      <span>
        <Choice label="Across" value={across.name} options={options} onChange={(to) => name(to, up?.name)} />
        <span className="muted">{across.unit}</span>
      </span>
    </Card>
  );
}
