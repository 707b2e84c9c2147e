import { useMemo, type JSX } from 'react';
import type { Channel } from '../../../results/history.js';
import type { Recording } from '../../../results/recording.js';
import { Card, Choice, type CardProps } from '../Card.js';
import { OrbitPlot } from '../OrbitPlot.js';
import { columnOf, credibleParts, extentOf, timesOf, valuesOf } from '../traces.js';

/** Across, and upwards. Each is seen from the positive side of the third axis. */
const PLANES = ['xy', 'yz', 'zx'];

const pointsOf = ({ outline }: Recording): Channel[] =>
  outline.history.sensors.filter(({ label }) => label === 'Position' || label === 'Displacement');

/** The plane across the axis that a point moves least along. */
function planeOf(recording: Recording, { column }: Channel): string {
  const [x, y, z] = [0, 1, 2]
    .map((axis) => extentOf(columnOf(recording, column + axis)))
    .map(([low, high]) => high - low);
  return z <= Math.min(x, y) ? 'xy' : x <= y ? 'yz' : 'zx';
}

const optionOf = (sensor: string, [across, up]: string): string => `${sensor}.${across},${sensor}.${up}`;

/** The path of a point in a plane. The option is a sensor, or two of its components. */
export function OrbitCard({ runs, option, choose, span }: CardProps): JSX.Element {
  const points = pointsOf(runs[0].recording);
  const { name, plane, orbits } = useMemo(() => {
    const { recording } = runs[0];
    const known = pointsOf(recording);
    const given = /\.([xyz]),.*\.([xyz])$/s
      .exec(option ?? '')
      ?.slice(1)
      .join('');
    const named = given ? known.find(({ name }) => optionOf(name, given) === option) : undefined;
    const sensor = named ?? known.find(({ name }) => name === option) ?? known.at(0);
    if (!sensor) return { name: '', plane: '', orbits: [] };
    const plane = named ? given! : planeOf(recording, sensor);
    const whole = runs.flatMap((run) => {
      const [x, y] = [...plane].map((axis) => valuesOf(run.recording, `${sensor.name}.${axis}`, span));
      return x.length ? { run, x, y, times: timesOf(run.recording, span) } : [];
    });
    const orbits = credibleParts(whole).map((part, i) => ({
      ...part,
      times: whole[i].times.slice(0, part.x.length),
    }));
    return { name: sensor.name, plane, orbits };
  }, [runs, option, span]);
  if (!points.length)
    return <Card title="Orbit" graph="Add a position or a displacement sensor to see its orbit." />;
  return (
    <OrbitPlot title="Orbit" orbits={orbits}>
      <span>
        <Choice
          label="Sensor"
          value={name}
          options={points.map((point) => [point.name, point.name])}
          onChange={choose}
        />
        <Choice
          label="Plane"
          value={plane}
          options={[...new Set([...PLANES, plane])].map((each) => [each, `${each[1]} against ${each[0]}`])}
          onChange={(to) => choose(optionOf(name, to))}
        />
      </span>
    </OrbitPlot>
  );
}
