import { useMemo, type JSX } from 'react';
import { formatProblem } from '../../../model/problems.js';
import { FITTED_POINTS, convergenceOf } from '../../../results/convergence.js';
import { hasTime } from '../../../results/history.js';
import type { RunRequest } from '../../../results/stream.js';
import { formatNumber } from '../../widgets/format.js';
import { Card, Choice, Finding, decadesOf, type CardProps, type Graph } from '../Card.js';
import type { RecordedRun } from '../traces.js';
import { durationOf, hasMesh, levelOf, levelsOf, type Refined, type Subject } from './refinement.js';
import { progressOf, useSolutions } from './solutions.js';

const KINDS = [
  ['step', 'In step'],
  ['step-whole', 'In step, whole run'],
  ['mesh', 'In mesh'],
  ['mesh-whole', 'In mesh, whole run'],
] as const;

const subjectOf = ({ request, model, recording }: RecordedRun): Subject => ({
  request,
  model,
  facts: recording.outline.facts,
});

/** The same requests for the same study, so that none is solved twice. */
const planned = new WeakMap<RunRequest, Map<string, RunRequest[]>>();

function planOf(run: RecordedRun, refined: Refined, duration: number): RunRequest[] {
  const plans = planned.get(run.request) ?? new Map<string, RunRequest[]>();
  const key = `${refined} ${duration}`;
  if (!plans.has(key)) planned.set(run.request, plans.set(key, levelsOf(subjectOf(run), refined, duration)));
  return plans.get(key)!;
}

/** The error of a sensor against the size of the step or the elements, and against the cost. */
export function ConvergenceCards({ runs, option = '', choose }: CardProps): JSX.Element {
  const [{ model, recording }] = runs;
  const isInTime = hasTime(model.analysis.type);
  const kinds = KINDS.filter(([kind]) =>
    isInTime ? kind.startsWith('step') || hasMesh(model) : kind === 'mesh',
  );
  const [kindName, ...sensorName] = option.split(',');
  const [kind] = kinds.find(([each]) => each === kindName) ?? kinds[0];
  const refined: Refined = kind.startsWith('step') ? 'step' : 'mesh';
  const { sensors } = recording.outline.history;
  const sensor = sensors.find(({ name }) => name === sensorName.join(',')) ?? sensors.at(0);
  const name = sensor?.name;
  const duration = durationOf(runs.map(subjectOf), kind.endsWith('whole'));
  const plans = useMemo(
    () => runs.map((run) => (name === undefined ? [] : planOf(run, refined, duration))),
    [runs, name, refined, duration],
  );
  // The coarse levels of all runs come first.
  const byLevel = plans
    .flatMap((plan) => plan.map((request, level) => ({ request, level })))
    .sort((a, b) => a.level - b.level);
  const found = useSolutions(byLevel.map(({ request }) => request));
  const { studies, bySize, byCost } = useMemo(() => {
    const studies = runs.map((run, index) => ({
      run,
      ...convergenceOf(plans[index].map((request) => levelOf(found.get(request), refined, name!))),
    }));
    function graphBy(key: 'size' | 'cost', suffix: string): Graph {
      const traces = studies.map(({ run, points }) => ({
        run,
        x: points.map((point) => point[key]),
        y: points.map(({ error }) => error),
      }));
      return { traces, x: { ...decadesOf(traces, 'x'), suffix }, y: decadesOf(traces, 'y'), marks: 'points' };
    }
    return {
      studies,
      bySize: graphBy('size', refined === 'step' ? ' s' : ' m'),
      byCost: graphBy('cost', ''),
    };
  }, [runs, plans, found, refined, name]);
  if (!sensor) return <Card title="Convergence" graph="Add a sensor: the study measures its error." />;
  if (!found.size) return <Card title="Convergence" graph="This model has no step and no mesh to refine." />;

  const progress = progressOf(found);
  const problems = [...found.values()].flatMap((solution) => solution?.problem ?? []);
  const excuse = studies.some(({ points }) => points.length)
    ? undefined
    : (progress ??
      (problems.length
        ? formatProblem(problems[0])
        : 'Refining changes this sensor by no more than rounding.'));
  const unit = <span className="muted">{sensor.unit}</span>;
  return (
    <>
      <Card
        title={refined === 'step' ? 'Error by step' : 'Error by size'}
        caption={
          <>
            {unit}
            <Choice
              label="What to refine"
              value={kind}
              options={kinds}
              onChange={(to) => choose(`${to},${name}`)}
            />
          </>
        }
        graph={excuse ?? bySize}
        isBusy={progress !== undefined}
      >
        <span className="muted" title={`The slope through the ${FITTED_POINTS} finest points`}>
          Order
        </span>
        {studies.map(({ run, order }) => (
          <Finding key={run.ink} run={run}>
            {order === undefined ? '–' : order.toFixed(2).replace('-', '−')}
          </Finding>
        ))}
      </Card>
      <Card
        title="Error by cost"
        caption={
          <>
            {unit}
            <Choice
              label="Sensor to study"
              value={sensor.name}
              options={sensors.map((each) => [each.name, each.name])}
              onChange={(to) => choose(`${kind},${to}`)}
            />
          </>
        }
        graph={excuse === undefined ? byCost : ''}
        isBusy={progress !== undefined}
      >
        <p className="muted">
          {progress ??
            `Cost in operations. RMS error${isInTime ? ` to ${formatNumber(duration, 3)} s` : ''}.`}
          {!progress && problems.length > 0 && (
            <span className="fate" title={formatProblem(problems[0])}>
              {` ${problems.length} of ${found.size} runs failed.`}
            </span>
          )}
        </p>
      </Card>
    </>
  );
}
