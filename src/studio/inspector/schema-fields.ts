import type * as z from 'zod';
import type { FieldInfo } from '../../model/schema/fields.js';

/** A key of an item, as the schema describes it. */
export interface Field {
  key: string;
  schema: z.ZodType;
  value: unknown;
  help?: string;
  info: FieldInfo;
  choices?: string[];
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A schema and those that it wraps, outermost first. */
function layersOf(schema: z.ZodType): z.ZodType[] {
  const { innerType } = schema.def as { innerType?: z.ZodType };
  return innerType ? [schema, ...layersOf(innerType)] : [schema];
}

/** Every form that a value of this schema can take. */
function formsOf(schema: z.ZodType): z.ZodType[] {
  const core = layersOf(schema).at(-1)!;
  return core.def.type === 'union' ? (core as z.ZodUnion<z.ZodType[]>).options.flatMap(formsOf) : [core];
}

function fits({ shape }: z.ZodObject, value: Record<string, unknown>): boolean {
  const hasKnownKeys = Object.keys(value).every((key) => Object.hasOwn(shape, key));
  return hasKnownKeys && (!shape.type || shape.type.safeParse(value.type, { jitless: true }).success);
}

function describe(key: string, schema: z.ZodType, value: unknown): Field {
  const forms = formsOf(schema);
  const notes = [...layersOf(schema), ...forms].map((layer) => layer.meta());
  return {
    key,
    schema,
    value,
    help: notes
      .find((note) => note?.description)
      ?.description?.replace(/\[(.*?)\]\(.*?\)/g, '$1')
      .replaceAll('`', ''),
    info: (notes.find((note) => note?.field)?.field as FieldInfo | undefined) ?? {},
    choices: forms[0].def.type === 'enum' ? (forms[0] as z.ZodEnum).options.map(String) : undefined,
  };
}

/** The keys of a resolved item, set or not. It has none if it is not an object of the schema. */
export function fieldsOf(schema: z.ZodType, value: unknown): Field[] {
  if (!isRecord(value)) return [];
  const objects = formsOf(schema).filter((form): form is z.ZodObject => form.def.type === 'object');
  const shape: Record<string, z.ZodType> = objects.find((form) => fits(form, value))?.shape ?? {};
  return Object.entries(shape).map(([key, part]) => describe(key, part, value[key]));
}
