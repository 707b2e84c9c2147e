import type { Overrides } from './parameters.js';
import type { LessonStep } from './schema/lesson.js';
import type { ModelDocument } from './schema/model.js';

function withValues(parameters: ModelDocument['parameters'], values: Overrides): ModelDocument['parameters'] {
  if (typeof parameters !== 'object' || !parameters) return parameters;
  return Object.fromEntries(
    Object.entries(parameters).map(([name, entry]) => {
      if (!Object.hasOwn(values, name)) return [name, entry];
      return [name, typeof entry === 'object' ? { ...entry, value: values[name] } : values[name]];
    }),
  );
}

export function analysisAt(
  own: ModelDocument['analysis'],
  changes: LessonStep['analysis'],
): ModelDocument['analysis'] {
  const isOtherType = changes?.type !== undefined && changes.type !== own?.type;
  return { ...(!isOtherType && own), ...changes } as ModelDocument['analysis'];
}

/** The model as a step of its lesson runs it. The document may be invalid. */
export const documentAt = (
  document: ModelDocument,
  { parameters = {}, analysis, comparison }: Omit<LessonStep, 'title'>,
): ModelDocument => ({
  ...document,
  parameters: withValues(document.parameters, parameters),
  analysis: analysisAt(document.analysis, analysis),
  comparison,
});
