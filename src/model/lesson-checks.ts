import type * as z from 'zod';
import { problemsOf, wordIssue } from './issues.js';
import { resolveParameters, type Overrides } from './parameters.js';
import { PLOT_KINDS, sensorsOf } from './plot-names.js';
import { ModelError, suggestion, type Path, type Problem } from './problems.js';
import { analysis } from './schema/analysis.js';
import { quoted, withParameters } from './schema/fields.js';
import type { LessonStep } from './schema/lesson.js';
import type { Model } from './schema/model.js';
import type { ParameterEntries } from './schema/parameters.js';

const SHAPES: Record<string, z.ZodType>[] = analysis.options.map(({ shape }) => shape);
const ANALYSIS_KEYS = [...new Set(SHAPES.flatMap(Object.keys))];
const TYPES: string[] = analysis.options.map(({ shape }) => shape.type.value);

/** A value has to suit some type of analysis. The model's may change, which must not stop the model itself. */
function faultOfKey(key: string, value: unknown): string | undefined {
  if (!ANALYSIS_KEYS.includes(key))
    return `${quoted(key)} is not a key of an analysis. ${suggestion(key, ANALYSIS_KEYS)}`;
  if (key === 'type')
    return TYPES.includes(String(value))
      ? undefined
      : `${quoted(value)} is not known here. ${suggestion(String(value), TYPES)}`;
  const errors = SHAPES.filter((shape) => key in shape).map(
    (shape) => shape[key].safeParse(value, { error: wordIssue, jitless: true }).error,
  );
  return errors.every(Boolean) ? problemsOf(errors[0]!.issues)[0].message : undefined;
}

/** What is wrong with the changes that a step or one of its runs makes, on top of the values of `outer`. */
function checkChanges(
  { parameters = {}, analysis = {} }: Pick<LessonStep, 'parameters' | 'analysis'>,
  outer: Overrides,
  entries: ParameterEntries,
  path: Path,
): Problem[] {
  const unknown = Object.keys(parameters).filter((name) => !Object.hasOwn(entries, name));
  if (unknown.length) return unknown.map((name) => noParameter([...path, 'parameters', name], name, entries));
  try {
    const { scope } = resolveParameters(entries, { ...outer, ...parameters });
    return Object.entries(analysis).flatMap(([key, value]) => {
      const message = withParameters(scope, () => faultOfKey(key, value));
      return message ? [{ path: [...path, 'analysis', key], message }] : [];
    });
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return error.problems.map((problem) => ({ ...problem, path: [...path, ...problem.path] }));
  }
}

const noParameter = (path: Path, name: string, entries: ParameterEntries): Problem => ({
  path,
  message: `there is no parameter ${quoted(name)}. ${suggestion(name, Object.keys(entries))}`,
});

function faultOfPlot(plot: string, sensors: readonly string[]): string | undefined {
  const named = sensorsOf(plot, sensors);
  const unknown = named.find((sensor) => !sensors.includes(sensor));
  if (unknown !== undefined) return `there is no sensor ${quoted(unknown)}. ${suggestion(unknown, sensors)}`;
  const [kind] = plot.split(':');
  if (named.length || PLOT_KINDS.includes(kind)) return undefined;
  const remedy = sensors.includes(kind)
    ? `Write ${quoted(`sensors.${plot}`)}.`
    : suggestion(kind, PLOT_KINDS);
  return `there is no plot ${quoted(kind)}. ${remedy}`;
}

/** Finds the names in a lesson that lead nowhere, and the values that no run could take. */
export function checkLesson(model: Model, entries: ParameterEntries): Problem[] {
  const sensors = [...Object.keys(model.sensors), ...Object.keys(model.states)];
  return (model.lesson ?? []).flatMap((step, index) => {
    const path = ['lesson', index];
    const own = checkChanges(step, {}, entries, path);
    const runs = own.length ? [] : (step.comparison?.runs ?? []);
    return [
      ...own,
      ...runs.flatMap((run, i) =>
        checkChanges(run, step.parameters ?? {}, entries, [...path, 'comparison', 'runs', i]),
      ),
      ...(step.sliders ?? []).flatMap((name, i) =>
        Object.hasOwn(entries, name) ? [] : [noParameter([...path, 'sliders', i], name, entries)],
      ),
      ...(step.plots ?? []).flatMap((plot, i) => {
        const message = faultOfPlot(plot, sensors);
        return message ? [{ path: [...path, 'plots', i], message }] : [];
      }),
    ];
  });
}
