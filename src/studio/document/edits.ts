import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { Edit } from './store.js';

/** A parameter's value as it is written, with or without a slider's range around it. */
export function writtenParameter(document: ModelDocument | undefined, name: string): Written | undefined {
  const entry = document?.parameters?.[name];
  return typeof entry === 'object' ? entry.value : entry;
}

export const setParameter = (name: string, value: Written): Edit => ({
  name: `Set ${name}`,
  apply(document) {
    const entry = document.parameters?.[name];
    const changed = typeof entry === 'object' ? { ...entry, value } : value;
    return { ...document, parameters: { ...document.parameters, [name]: changed } };
  },
});

/** An undefined value takes the key out, which leaves its default. */
export const setAnalysis = (key: string, value: Written | undefined): Edit => ({
  name: `Set the ${key} of the analysis`,
  apply(document) {
    const entries = Object.entries({ ...document.analysis, [key]: value });
    const analysis = Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
    return { ...document, analysis: analysis as ModelDocument['analysis'] };
  },
});

export const revertTo = (original: ModelDocument): Edit => ({ name: 'Revert', apply: () => original });
