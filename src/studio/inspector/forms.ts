import type * as z from 'zod';
import type { FieldInfo } from '../../model/schema/fields.js';
import { modelSchema, type Group } from '../../model/schema/model.js';
import { measuredBy } from '../document/contacts.js';
import { isRecord } from '../document/items.js';
import { HOLDERS } from '../document/paths.js';

interface Common {
  key: string;
  help: string;
  info: FieldInfo;
  isRequired: boolean;
  fallback?: unknown;
}

/** One of the forms that a union allows. With a `tag`, that key holds the variant's name. */
export interface Variant {
  name: string;
  tag?: string;
  form: Form;
}

/** What the schema says of a key, as much as an editor needs. */
export type Form = Common &
  (
    | { kind: 'number' | 'vector' | 'text' | 'set' | 'color' | 'boolean' | 'sides' | 'switched' }
    /** A row of `size` numbers, of which the last may be left out if it `mayBeShort`. One alone is no list. */
    | { kind: 'row'; size: number; mayBeShort: boolean }
    | { kind: 'sequence'; entry: Form; least: number; most: number }
    /** Entries by name. */
    | { kind: 'record'; entry: Form }
    | { kind: 'choice' | 'flags'; choices: string[] }
    | { kind: 'reference'; groups: readonly Group[] }
    | { kind: 'list'; parts: Form[] }
    | { kind: 'object'; parts: Form[] }
    | { kind: 'union'; variants: Variant[] }
  );

export type FormOf<Kind extends Form['kind']> = Form & { kind: Kind };

/** For the variants that have no tag, by key and position. The others go by their first key. */
const VARIANT_NAMES: Partial<Record<string, Record<number, string>>> = {
  at: { 0: 'point' },
  inertia: { 0: 'principalMoments', 1: 'tensor' },
  drive: { 0: 'angle', 1: 'angleAndTravel' },
};

/** A schema and those that it wraps, outermost first. */
function layersOf(schema: z.ZodType): z.ZodType[] {
  const { innerType } = schema.def as { innerType?: z.ZodType };
  return innerType ? [schema, ...layersOf(innerType)] : [schema];
}

function variantsOf(option: z.ZodType, key: string, index: number): Variant[] {
  const form = formOf(option, key);
  const name = VARIANT_NAMES[key]?.[index];
  if (form.kind !== 'object') return [{ name: name ?? form.kind, form }];
  const [first, ...parts] = form.parts;
  if (first.kind !== 'choice')
    return [{ name: name ?? (key === 'section' ? 'properties' : first.key), form }];
  const partsFor = (type: string): Form[] =>
    parts.map((part) => (part.key === 'of' ? { ...part, groups: measuredBy(type) } : part));
  return first.choices.map((choice) => ({
    name: choice,
    tag: first.key,
    form: { ...form, parts: partsFor(choice) },
  }));
}

export function formOf(schema: z.ZodType, key: string): Form {
  const layers = layersOf(schema);
  const core = layers.at(-1)!;
  const notes = layers.map((layer) => layer.meta());
  const info = (notes.find((note) => note?.field)?.field as FieldInfo | undefined) ?? {};
  const common: Common = {
    key,
    info,
    help: (notes.find((note) => note?.description)?.description ?? '')
      .replace(/: see \[.*?\]\(.*?\)/g, '')
      .replaceAll('`', ''),
    isRequired: layers.length === 1,
    fallback: (schema.def as { defaultValue?: unknown }).defaultValue,
  };
  if (info.kind === 'number' || info.kind === 'formula') return { ...common, kind: 'number' };
  if (info.kind === 'vector' || info.kind === 'direction') return { ...common, kind: 'vector' };
  if (info.kind === 'body') return { ...common, kind: 'reference', groups: ['bodies'] };
  if (info.kind === 'material') return { ...common, kind: 'reference', groups: ['materials'] };
  if (key === 'of') return { ...common, kind: 'reference', groups: HOLDERS };
  if (key === 'between' && core.def.type === 'union') return { ...common, kind: 'sides' };
  switch (core.def.type) {
    case 'boolean':
      return { ...common, kind: 'boolean' };
    case 'literal':
      return { ...common, kind: 'choice', choices: [...(core as z.ZodLiteral).values].map(String) };
    case 'enum':
      return { ...common, kind: 'choice', choices: (core as z.ZodEnum).options.map(String) };
    case 'array': {
      const entry = formOf((core as z.ZodArray<z.ZodType>).element, key);
      if (entry.info.kind === 'switched') return { ...common, kind: 'switched' };
      if (entry.kind === 'choice') return { ...common, kind: 'flags', choices: entry.choices };
      const bounds = (core.def.checks ?? []).map((check) => check._zod.def);
      const { minimum = 0, maximum = Infinity }: Partial<Record<string, number>> = Object.assign(
        {},
        ...bounds,
      );
      if (minimum === 2 && maximum === 3)
        return { ...common, kind: 'row', info: entry.info, size: 3, mayBeShort: true };
      return { ...common, kind: 'sequence', entry, least: minimum, most: maximum };
    }
    case 'record':
      return {
        ...common,
        kind: 'record',
        entry: formOf((core as z.ZodRecord<z.ZodString, z.ZodType>).valueType, key),
      };
    case 'tuple': {
      const { items } = (core as z.ZodTuple<z.ZodType[]>).def;
      const parts = items.map((part) => formOf(part, key));
      if (parts[0].kind === 'number')
        return { ...common, kind: 'row', info: parts[0].info, size: parts.length, mayBeShort: false };
      return { ...common, kind: 'list', parts };
    }
    case 'object': {
      const shape = Object.entries<z.ZodType>((core as z.ZodObject).shape);
      return { ...common, kind: 'object', parts: shape.map(([name, part]) => formOf(part, name)) };
    }
    case 'union': {
      const { options } = core as z.ZodUnion<z.ZodType[]>;
      const variants = options.flatMap((part, i) => variantsOf(part, key, i));
      if (variants.map(({ form }) => form.kind).join() === 'number,row')
        return { ...common, kind: 'row', info: variants[0].form.info, size: 2, mayBeShort: true };
      return { ...common, kind: 'union', variants };
    }
    default:
      return { ...common, kind: key === 'color' || key === 'set' ? key : 'text' };
  }
}

function fit({ name, tag, form }: Variant, value: unknown): number {
  if (tag) return isRecord(value) && value[tag] === name ? Infinity : 0;
  if (form.kind === 'object') {
    if (!isRecord(value)) return 0;
    const known = form.parts.filter(({ key }) => Object.hasOwn(value, key)).length;
    return known + Number(form.parts.every(({ isRequired }) => !isRequired));
  }
  if (!Array.isArray(value)) return Number(form.kind === 'number' && /string|number/.test(typeof value));
  return Number(form.kind === (Array.isArray(value[0]) ? 'list' : 'vector'));
}

/** The variant that a written value is meant to be, even if it is not a valid one. */
export function variantOf(variants: readonly Variant[], value: unknown): Variant | undefined {
  const fits = variants.map((variant) => fit(variant, value));
  const best = Math.max(...fits);
  return best > 0 ? variants[fits.indexOf(best)] : undefined;
}

export const itemForm = (group: Group): Form => formOf(modelSchema.shape[group].unwrap().valueType, 'type');

export const MODEL_FORM = formOf(modelSchema, 'model') as FormOf<'object'>;
