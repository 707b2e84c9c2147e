import type * as z from 'zod';
import { checkContacts } from './contact-checks.js';
import { checkEvents } from './event-checks.js';
import { problemsOf, wordIssue } from './issues.js';
import { checkFriction } from './friction-checks.js';
import { checkLesson } from './lesson-checks.js';
import { LIMITS } from './limits.js';
import { migrate } from './migrations.js';
import { resolveParameters, type Overrides } from './parameters.js';
import { ModelError, refuse, type Path } from './problems.js';
import { checkReferences } from './references.js';
import { quoted, withParameters } from './schema/fields.js';
import { withFullType } from './schema/reduced.js';
import { checkSolids, isInPlaneStrain } from './solid-checks.js';
import { signalsOf } from './signals.js';
import { FORMAT, GROUPS, modelSchema, type Model } from './schema/model.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function validate<T>(schema: z.ZodType<T>, value: unknown, path: Path): T {
  const result = schema.safeParse(value, { error: wordIssue, jitless: true });
  if (!result.success) throw new ModelError(problemsOf(result.error.issues, path));
  return result.data;
}

function checkOutline(source: Record<string, unknown>): void {
  const { format } = source;
  if (typeof format === 'number' && format > FORMAT) {
    refuse(['format'], `${format} is newer than this Lithe, which reads format ${FORMAT}. Update Lithe.`);
  }
  if (format !== FORMAT) {
    const found = format === undefined ? 'is missing' : `${quoted(format)} is not a known version`;
    refuse(['format'], `${found}. A Lithe model starts with "format": ${FORMAT}.`);
  }
  for (const group of [...GROUPS, 'parameters']) {
    const entries = source[group];
    if (!isObject(entries)) continue;
    if (Object.keys(entries).length > LIMITS.items) refuse([group], `has more than ${LIMITS.items} items.`);
    if (Object.hasOwn(entries, '__proto__')) refuse([group], '"__proto__" cannot be a name. Choose another.');
  }
}

function deliberateIn({ materials }: Record<string, unknown>): Pick<Model, 'deliberate'> {
  const hasUnit = (value: unknown): boolean =>
    typeof value === 'string' && /^[\d.e+-]+ ?[a-df-z]/i.test(value);
  const deliberate = Object.entries(materials ?? {}).flatMap(([name, { density, youngsModulus }]) =>
    hasUnit(density) && hasUnit(youngsModulus) ? [name] : [],
  );
  return deliberate.length ? { deliberate } : {};
}

/**
 * Validates a model as it was written, and works out every number in it.
 * @throws ModelError with everything that is wrong.
 */
export function resolveModel(written: unknown, overrides: Overrides = {}): Model {
  if (!isObject(written)) refuse([], `A model is an object in { }, but this is ${quoted(written)}.`);
  const source = migrate(written);
  checkOutline(source);
  const entries = validate(modelSchema.shape.parameters, source.parameters, ['parameters']);
  const { parameters, scope } = resolveParameters(entries, overrides);
  const given = withParameters(scope, () => validate(modelSchema, source, []), signalsOf(source));
  const model = {
    ...given,
    bodies: Object.fromEntries(
      Object.entries(given.bodies).map(([name, body]) => [
        name,
        'reduction' in body ? withFullType(body) : body,
      ]),
    ),
    parameters,
    ...deliberateIn(source),
  };
  const problems = checkReferences(model);
  // The page's solver loads a check on its first call, so none is called for nothing.
  if (Object.keys(model.events).length) problems.push(...checkEvents(model));
  if (model.lesson) problems.push(...checkLesson(model, entries));
  if (!problems.length) {
    problems.push(...checkSolids(model), ...checkFriction(model));
    if (Object.keys(model.contacts).length) problems.push(...checkContacts(model));
  }
  if (problems.length) throw new ModelError(problems);
  return isInPlaneStrain(model) ? { ...model, planar: true } : model;
}
