import { useMemo, type JSX } from 'react';
import { Card, Choice, Finding, type CardProps, type Graph } from './Card.js';
import { Dots } from './Dots.js';
import { Reading } from './PlotCard.js';
import { columnOf, rangeOf, signalNamed, signalsOf, timesOf, type RecordedRun } from './traces.js';

const LARGEST = 'largest';

/** The load factor of every run against one displacement. */
export function ComparedPath({ runs, option, choose }: CardProps): JSX.Element {
  const { history } = runs[0].recording.outline;
  const sensors = history.sensors.filter(({ label }) => label === 'Displacement');
  const names = signalsOf({ ...history, sensors }).map(({ name }) => name);
  const name =
    option === LARGEST || !names.length
      ? LARGEST
      : signalNamed(runs[0].recording, names.includes(option!) ? option : sensors[0].name)!.name;
  const { orbits, graph } = useMemo(() => {
    const columnIn = ({ recording: { outline } }: RecordedRun): number | undefined =>
      name === LARGEST
        ? outline.history.path?.largestDisplacement
        : signalsOf(outline.history).find((signal) => signal.name === name)?.column;
    const orbits = runs.flatMap((run) => {
      const [{ recording }, column] = [run, columnIn(run)];
      const { path } = recording.outline.history;
      if (column === undefined || !path) return [];
      const [x, y] = [columnOf(recording, column), columnOf(recording, path.loadFactor)];
      return { run, x, y, times: timesOf(recording), columns: [column] };
    });
    // As in the plot of a single run, the displacement grows to the right.
    const [low, high] = rangeOf(orbits, 'x');
    const graph: Graph = {
      traces: orbits,
      x: { range: -low > high ? [high, low] : [low, high], suffix: ' m' },
      y: { range: rangeOf(orbits, 'y') },
    };
    return { orbits, graph };
  }, [runs, name]);
  const options = [...names.map((each) => [each, each] as const), [LARGEST, 'Largest'] as const];
  return (
    <Card
      title="Load-displacement"
      caption={<Choice label="Displacement" value={name} options={options} onChange={choose} />}
      graph={graph}
      cursor={<Dots orbits={orbits} graph={graph} />}
    >
      {orbits.map(({ run, columns }) => (
        <Finding key={run.ink} run={run}>
          <Reading recording={run.recording} columns={columns} />
        </Finding>
      ))}
    </Card>
  );
}
