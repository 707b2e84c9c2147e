// Writes the reference of the model file from its schema. `npm run docs` saves it, and a test keeps it current.
import * as z from 'zod';
import { FUNCTION_NAMES } from '../src/model/expression.js';
import { LIMITS } from '../src/model/limits.js';
import { brief } from '../src/model/problems.js';
import { describeRange, type FieldInfo } from '../src/model/schema/fields.js';
import { GROUPS, modelSchema } from '../src/model/schema/model.js';
import { region } from '../src/model/schema/place.js';
import { UNIT_SYMBOLS } from '../src/model/units.js';
import { formOf, type FormOf } from '../src/studio/inspector/forms.js';

type Schema = z.core.$ZodType;

const code = (words: readonly unknown[]): string => words.map((word) => `\`${word}\``).join(', ');

/** A schema without its wrappers, with what they said of it. */
function unwrap(schema: Schema): { inner: Schema; help: string; field: FieldInfo; fallback: string } {
  const { description, field } = (z.globalRegistry.get(schema) ?? {}) as {
    description?: string;
    field?: FieldInfo;
  };
  const isWrapper = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  const below = isWrapper
    ? unwrap(schema.unwrap())
    : { inner: schema, help: '', field: {}, fallback: 'required' };
  const given = schema instanceof z.ZodDefault ? JSON.stringify(schema.def.defaultValue) : '{}';
  const fallback = !isWrapper ? below.fallback : given === '{}' ? '' : `\`${given}\``;
  return { inner: below.inner, help: description ?? below.help, field: field ?? below.field, fallback };
}

function objectsIn(schema: Schema): z.ZodObject[] {
  const { inner, field } = unwrap(schema);
  if (field.kind) return [];
  if (inner instanceof z.ZodRecord) return objectsIn(inner.valueType);
  if (inner instanceof z.ZodArray) return objectsIn(inner.element);
  if (inner instanceof z.ZodUnion) return inner.options.flatMap(objectsIn);
  return inner instanceof z.ZodObject ? [inner] : [];
}

function valuesOf(schema: Schema): unknown[] {
  if (schema instanceof z.ZodArray) return valuesOf(schema.element);
  return schema instanceof z.ZodEnum
    ? schema.options
    : schema instanceof z.ZodLiteral
      ? [...schema.values]
      : [];
}

const KINDS: Partial<Record<string, string>> = {
  vector: '`[x, y, z]`',
  direction: 'direction',
  place: '[place](#places)',
  body: 'name',
  material: 'name',
};

/** What a key takes: its form, its unit, its range and so on. */
function describe(schema: Schema): string[] {
  const { inner, field } = unwrap(schema);
  const isOf = (form: string, part: Schema): string[] => {
    const [kind, ...rest] = describe(part);
    return [kind ? `${form}, each ${kind.startsWith('`') ? '' : 'a '}${kind}` : form, ...rest];
  };
  if (!field.kind && inner instanceof z.ZodTuple)
    return isOf(`list of ${inner.def.items.length}`, inner.def.items[0]);
  if (!field.kind && inner instanceof z.ZodUnion && unwrap(inner.options[1]).inner instanceof z.ZodTuple) {
    if (unwrap(inner.options[0]).field.kind === 'number')
      return isOf('one value, or a list of 2', inner.options[0]);
  }
  if (inner instanceof z.ZodArray && !valuesOf(inner).length) {
    const { least, most } = formOf(inner, '') as FormOf<'sequence'>;
    return isOf(most === Infinity ? 'list' : `list of ${least} to ${most}`, inner.element);
  }
  const variables = field.variables
    ? `may use ${[code(Object.keys(field.variables)), ...(field.signals ?? []), ...(field.signals ? ['events'] : [])].join(', ')}`
    : '';
  return [
    KINDS[field.kind ?? ''] ?? '',
    field.unit ?? '',
    describeRange(field),
    variables,
    code(valuesOf(inner)),
  ];
}

function row(key: string, schema: Schema): string {
  const { help, fallback } = unwrap(schema);
  const value = describe(schema).filter(Boolean).join('; ');
  // The constants of an orthotropic material are not along the world axes.
  return `| \`${key}\` | ${/Modulus|Ratio/.test(key) ? value.replace(KINDS.vector!, 'list of 3') : value} | ${fallback} | ${help} |`;
}

function table(object: z.ZodObject): string {
  const rows = Object.entries(object.shape).map(([key, schema]) => row(key, schema));
  return ['| Key | Value | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

/** An object that several types share is described once, where it is first met. */
function sections(path: string, schema: Schema, depth: number, seen: Set<Schema>): string[] {
  return objectsIn(schema).flatMap((object) => {
    const tag = object.shape.type ?? object.shape.shape;
    const title = tag && valuesOf(tag).length ? `${path}: ${valuesOf(tag).join(', ')}` : path;
    if (seen.has(object)) return [`${'#'.repeat(depth)} ${title}`, 'As above.'];
    seen.add(object);
    const nested = Object.entries(object.shape).flatMap(([key, part]) =>
      sections(key, part, depth + 1, seen),
    );
    return [`${'#'.repeat(depth)} ${title}`, unwrap(object).help, table(object), ...nested];
  });
}

const OPENING = `# The model file

<!-- Written by \`npm run docs\` from src/model/schema and scripts/reference.ts. -->

A model is one JSON file, in UTF-8 or UTF-16. Comments and trailing commas are allowed. An unknown or repeated key is an error.
Every position and direction is given in world coordinates at the start, so there are no node numbers.

## Numbers

A bare number is in SI, and an angle in radians. Any number may be a string instead:

| Kind | Examples |
| --- | --- |
| Quantity | \`"210 GPa"\`, \`"30 deg"\`, \`"7.85 g/cm^3"\` |
| Expression of parameters | \`"L/2 + 5 mm"\`, \`"wide ? 2*b : b"\` |
| Expression of time, where a key allows it | \`"F*sin(2*pi*t)"\`, \`"min(t, 1)"\` |

- Operators: \`+ - * / ^\`, \`< <= > >= == !=\`, \`&& || !\` and \`a ? b : c\`. True is 1. The constant is \`pi\`.
- Functions: ${code(FUNCTION_NAMES)}. \`log\` is the natural logarithm.
- Units: ${code(UNIT_SYMBOLS.plain)}; and ${code(UNIT_SYMBOLS.withPrefixes)} with the prefixes ${code(UNIT_SYMBOLS.prefixes)}.
- Units may be divided by a bracket, as in \`J/(kg*K)\`. \`20 °C\` and \`20 degC\` are 293.15 K; write a difference in \`K\`.
- A unit of the wrong kind is an error. A product with a bare number is not checked, since that number may stand for any unit.
- A name that is both a unit and a parameter is the unit directly after a number, or joined to a unit without spaces: \`10 N/m\` is a stiffness, and \`10 N / m\` divides by the parameter \`m\`. After an operator, a parameter \`K\` is never the unit.

## Top level`;

const PLACES = `## Places

\`at\` is a point \`[x, y, z]\`, or one of the regions below. Any point belongs to a rigid body, inside its shape or not, and a region stands for its centre. For cables see [Places on a cable](cables.md#places-on-a-cable).`;

const LIMITS_TABLE = `## Limits

| What | At most |
| --- | --- |
| File | ${LIMITS.fileBytes / 1e6} MB |
| Model in a link, decompressed | ${LIMITS.linkBytes / 1e6} MB |
| Nested brackets | ${LIMITS.nesting} |
| Characters in an expression | ${LIMITS.expressionLength} |
| Size of a value, in SI | ${brief(LIMITS.magnitude)} |
| Items in a group | ${LIMITS.items} |
| Cable and beam elements in a model | ${LIMITS.elements} |
| Shell cells in a model | ${LIMITS.cells} |
| Mesh file, with what it includes | ${LIMITS.meshBytes / 1e6} MB |
| Nodes, and cells, in a mesh file | ${LIMITS.meshItems} |
| Sets in a mesh file | ${LIMITS.meshSets} |
| Layers of a shell | ${LIMITS.layers} |
| Points of a path | ${LIMITS.pathPoints} |
| Steps | ${brief(LIMITS.steps)} |
| Numbers in the results | ${brief(LIMITS.outputNumbers)} |
| The solver's arrays | ${LIMITS.memoryBytes / 1e9} GB |`;

export function reference(): string {
  const parts = (['parameters', ...GROUPS, 'analysis', 'comparison', 'lesson'] as const).flatMap((key) => [
    `## ${key[0].toUpperCase()}${key.slice(1)}`,
    ...sections(key, modelSchema.shape[key], 3, new Set()),
  ]);
  const regions = objectsIn(region).map((object) => {
    const [[key, schema]] = Object.entries(object.shape);
    const [inner] = objectsIn(schema);
    const form = inner
      ? `{ ${Object.keys(inner.shape)
          .map((name) => `"${name}"`)
          .join(', ')} }`
      : '[p, q]';
    return `| \`{ "${key}": ${form} }\` | ${[unwrap(object).help, inner ? '' : unwrap(schema).help].join(' ').trim()} |`;
  });
  const places = ['| Region | Meaning |', '| --- | --- |', ...regions].join('\n');
  return `${[OPENING, table(modelSchema), ...parts, PLACES, places, LIMITS_TABLE].join('\n\n')}\n`;
}
