import { mapSensors, sensorsOf } from '../../model/plot-names.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { isRecord, namesOf } from '../document/items.js';
import { valueAt, withValue } from '../document/paths.js';

// A lesson follows the edits of what it names. It may be invalid, and what stays the same is shared.

type Change = (value: unknown) => unknown;

function changed<T>(owner: T, key: string, change: Change): T {
  const before = valueAt(owner, [key]);
  if (before === undefined) return owner;
  const after = change(before);
  return JSON.stringify(after) === JSON.stringify(before) ? owner : withValue(owner, [key], after);
}

/** An entry that becomes undefined is taken out. */
const each =
  (change: Change): Change =>
  (list) =>
    Array.isArray(list) ? list.map(change).filter((entry) => entry !== undefined) : list;

/** Changes each step, and each run that a step compares. */
function withSettings(document: ModelDocument, change: Change): ModelDocument {
  const inRuns: Change = (comparison) => changed(comparison, 'runs', each(change));
  return changed(
    document,
    'lesson',
    each((step) => changed(change(step), 'comparison', inRuns)),
  );
}

/** Changes the values that a lesson gives to parameters and to the analysis, each group as an object. */
export const withLessonValues = (
  document: ModelDocument,
  change: (values: unknown, group: 'parameters' | 'analysis') => unknown,
): ModelDocument =>
  withSettings(document, (settings) =>
    (['parameters', 'analysis'] as const).reduce(
      (result, group) => changed(result, group, (values) => change(values, group)),
      settings,
    ),
  );

/** Without a new name, the parameter is gone. */
export function followParameter(document: ModelDocument, from: string, to?: string): ModelDocument {
  const renamed: Change = (name) => (name === from ? to : name);
  const inKeys: Change = (values) =>
    isRecord(values)
      ? Object.fromEntries(
          Object.entries(values)
            .map(([name, value]) => [renamed(name), value])
            .filter(([name]) => name !== undefined),
        )
      : values;
  return withSettings(document, (settings) =>
    changed(changed(settings, 'parameters', inKeys), 'sliders', each(renamed)),
  );
}

/** Without a new name, the sensor or state is gone. */
export function followSensor(document: ModelDocument, from: string, to?: string): ModelDocument {
  const known = [...namesOf(document, 'sensors'), ...namesOf(document, 'states')];
  const renamed: Change = (plot) =>
    typeof plot !== 'string' || !sensorsOf(plot, known).includes(from)
      ? plot
      : to && mapSensors(plot, known, (sensor) => (sensor === from ? to : sensor));
  return changed(
    document,
    'lesson',
    each((step) => changed(step, 'plots', each(renamed))),
  );
}
