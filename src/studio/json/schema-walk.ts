import * as z from 'zod';
import type { Path } from '../../model/problems.js';
import type { FieldInfo } from '../../model/schema/fields.js';
import { modelSchema } from '../../model/schema/model.js';
import { valueAt } from '../document/paths.js';

type Schema = z.core.$ZodType;

/** One of the forms that a value can take, with what the schema says of it and of what is around it. */
export interface Form {
  schema: Schema;
  help?: string;
  field: FieldInfo;
  isOptional: boolean;
}

export function formsOf(schema: Schema, outer: Partial<Form> = {}): Form[] {
  const meta = z.globalRegistry.get(schema) as { description?: string; field?: FieldInfo } | undefined;
  const form: Form = {
    schema,
    help: outer.help || meta?.description,
    field: { ...meta?.field, ...outer.field },
    isOptional: outer.isOptional ?? false,
  };
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return formsOf(schema.unwrap(), { ...form, isOptional: true });
  if (schema instanceof z.ZodPipe) return formsOf(schema.in, form);
  return schema instanceof z.ZodUnion ? schema.options.flatMap((option) => formsOf(option, form)) : [form];
}

/** The values that a form allows, if they can be listed. */
export function choicesOf({ schema }: Form): unknown[] {
  if (schema instanceof z.ZodEnum) return schema.options;
  if (schema instanceof z.ZodLiteral) return [...schema.values];
  return schema instanceof z.ZodBoolean ? [true, false] : [];
}

/** The keys of the object forms. Once the value has a tag such as `type`, only the forms with that tag count. */
export function keysOf(forms: Form[], value: unknown): [key: string, form: Form][] {
  const objects = forms.flatMap(({ schema }) => (schema instanceof z.ZodObject ? [schema] : []));
  const keysIn = ({ shape }: z.ZodObject): [string, Form][] =>
    Object.entries(shape).flatMap(([key, part]) => formsOf(part).map((form): [string, Form] => [key, form]));
  const tagged = objects.filter((object) =>
    keysIn(object).some(
      ([key, form]) => (key === 'type' || key === 'shape') && choicesOf(form).includes(valueAt(value, [key])),
    ),
  );
  return (tagged.length ? tagged : objects).flatMap(keysIn);
}

function entryForms({ schema, field }: Form, key: string | number): Form[] {
  if (typeof key === 'string') return schema instanceof z.ZodRecord ? formsOf(schema.valueType) : [];
  const entry =
    schema instanceof z.ZodTuple ? schema.def.items[key] : schema instanceof z.ZodArray && schema.element;
  return entry ? formsOf(entry, { field: field.variables ? { variables: field.variables } : {} }) : [];
}

/** What may stand at a path of a document, which may be half written. */
export function formsAt(document: unknown, path: Path): Form[] {
  return path.reduce((forms: Form[], key, depth) => {
    // A tag that is being changed must not narrow its own choices.
    const owner = key === 'type' ? undefined : valueAt(document, path.slice(0, depth));
    const named = keysOf(forms, owner).flatMap(([name, form]) => (name === key ? [form] : []));
    return [...named, ...forms.flatMap((form) => entryForms(form, key))];
  }, formsOf(modelSchema));
}
