import type { Path } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { followParameter, withLessonValues } from '../lesson/following.js';
import { writtenParameter } from './edits.js';
import { isWritable, mapExpressions, namesIn, namesUsedBy, replaceName } from './expressions.js';
import { ITEM_GROUPS, entriesOf, isRecord, namesOf } from './items.js';
import { valueAt, withEntries, withValue } from './paths.js';
import type { Edit } from './store.js';

const GROUPS = ['parameters', ...ITEM_GROUPS] as const;
const SETTINGS = ['gravity', 'analysis'];
const RESERVED = ['t', 'pi', 'π', 'true', 'false', 'null', 'this', '__proto__'];

export const parameterNames = (document: unknown): Set<string> => new Set(namesOf(document, 'parameters'));

function rewrite(document: ModelDocument, change: (text: string) => string | number): ModelDocument {
  for (const group of GROUPS) {
    document = withEntries(document, group, (entries) =>
      entries.map(([name, entry]) => [name, mapExpressions(entry, change)]),
    );
  }
  // The key of a parameter's value is a name, which may look like a key that holds text.
  document = withLessonValues(document, (values, group) =>
    group === 'parameters' && isRecord(values)
      ? Object.fromEntries(
          Object.entries(values).map(([name, value]) => [name, mapExpressions(value, change)]),
        )
      : mapExpressions(values, change),
  );
  return SETTINGS.reduce(
    (changed, key) => withValue(changed, [key], mapExpressions(valueAt(changed, [key]), change)),
    document,
  );
}

/** The items and settings that would read `name` as a parameter. */
export function usersOf(document: ModelDocument, name: string): Path[] {
  const names = parameterNames(document).add(name);
  const paths = GROUPS.flatMap((group) => entriesOf(document, group).map(([key]) => [group, key]));
  return [...paths, ...SETTINGS.map((key) => [key])].filter((path) =>
    namesUsedBy(valueAt(document, path), names).has(name),
  );
}

/** Why a parameter cannot take this name, if it cannot. */
export function parameterNameProblem(document: ModelDocument, name: string): string | undefined {
  if (!isWritable(name)) return 'Use letters, digits and _, and start with a letter.';
  if (RESERVED.includes(name)) return `"${name}" has a meaning of its own. Choose another name.`;
  if (parameterNames(document).has(name)) return `There is a parameter "${name}" already.`;
  if (namesOf(document, 'events').includes(name)) return `There is an event "${name}" already.`;
  return namesOf(document, 'states').includes(name) ? `There is a state "${name}" already.` : undefined;
}

/** As for a new name, and it must not capture a unit or a variable that an expression has already. */
export function parameterRenameProblem(document: ModelDocument, name: string): string | undefined {
  const problem = parameterNameProblem(document, name);
  if (problem || !usersOf(document, name).length) return problem;
  return `An expression uses "${name}" for something else. Choose another name.`;
}

export function freeParameterName(documents: readonly ModelDocument[], wanted: string): string {
  const isFree = (name: string): boolean =>
    documents.every(
      (each) =>
        !parameterNames(each).has(name) &&
        ![...namesOf(each, 'states'), ...namesOf(each, 'events')].includes(name),
    );
  if (isFree(wanted)) return wanted;
  const stem = wanted.replace(/\d+$/, '');
  for (let number = 2; ; number++) if (isFree(stem + number)) return stem + number;
}

export const addParameter = (name: string): Edit => ({
  name: `Add ${name}`,
  apply: (document) =>
    parameterNameProblem(document, name) ? document : withValue(document, ['parameters', name], 1),
});

/** Renames without asking whether the name is a good one. */
export function withParameterRenamed(document: ModelDocument, from: string, to: string): ModelDocument {
  const before = parameterNames(document);
  const after = new Set([...before].map((name) => (name === from ? to : name)));
  const changed = rewrite(document, (text) => {
    const plain = replaceName(text, before, from, to);
    // In "10 N/k", a k that became m would join the unit.
    const isSame = namesIn(plain, after).length === namesIn(text, before).length;
    return isSame ? plain : replaceName(text, before, from, `(${to})`);
  });
  return withEntries(followParameter(changed, from, to), 'parameters', (entries) =>
    entries.map(([name, entry]) => [name === from ? to : name, entry]),
  );
}

export const renameParameter = (from: string, to: string): Edit => ({
  name: `Rename ${from} to ${to}`,
  apply: (document) =>
    parameterRenameProblem(document, to) ? document : withParameterRenamed(document, from, to),
});

/** Its value takes its place wherever it is used, so the model stays the same. */
export const deleteParameter = (name: string): Edit => ({
  name: `Delete ${name}`,
  apply(document) {
    const names = parameterNames(document);
    const value = writtenParameter(document, name);
    const rest = withValue(followParameter(document, name), ['parameters', name], undefined);
    if (value === undefined) return rest;
    return rewrite(rest, (text) =>
      text.trim() === name ? value : replaceName(text, names, name, `(${value})`),
    );
  },
});

/** Sets the label or the range. A parameter with neither is written as its bare value. */
export const setParameterKey = (name: string, key: string, value: unknown): Edit => ({
  name: `Set the ${key} of ${name}`,
  apply(document) {
    const entry = valueAt(document, ['parameters', name]);
    if (entry === undefined) return document;
    const changed = withValue(typeof entry === 'object' && entry ? entry : { value: entry }, [key], value);
    const isBare = Object.keys(changed).join() === 'value';
    return withValue(document, ['parameters', name], isBare ? valueAt(changed, ['value']) : changed);
  },
});
