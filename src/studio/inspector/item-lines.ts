import type * as z from 'zod';
import { modelSchema, type Model, type ModelDocument } from '../../model/schema/model.js';
import type { ItemName } from '../document/selection.js';
import { formatNumber, withUnit, wordsOf } from '../widgets/format.js';
import { fieldsOf, isRecord } from './schema-fields.js';

/** One line of the read-only view of an item. */
export interface Line {
  label: string;
  depth: number;
  help?: string;
  /** Worked out, with its unit. Empty for a heading. */
  value: string;
  /** The expression behind the value, if there is one. */
  source?: string;
  isDefault: boolean;
}

const hasNumbers = (value: unknown): boolean =>
  typeof value === 'number' || isRecord(value) || (Array.isArray(value) && value.some(hasNumbers));

/** A formula of time or strain has no value yet, so it is shown as it was written. */
function textOf(value: unknown, written: unknown): string {
  if (Array.isArray(value)) {
    const parts = value
      .map((part, i) => textOf(part, Array.isArray(written) ? written[i] : undefined))
      .join(', ');
    return value.some((part) => typeof part === 'number' || isRecord(part)) ? `(${parts})` : parts;
  }
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? formatNumber(value, 5) : String(isRecord(value) ? written : value);
}

function linesOf(
  schema: z.ZodType,
  item: unknown,
  source: unknown,
  depth: number,
  outerUnit?: string,
): Line[] {
  return fieldsOf(schema, item).flatMap(({ key, value, help, info, schema: part }): Line[] => {
    if (value === undefined) return [];
    const written = isRecord(source) ? source[key] : undefined;
    const line = { label: wordsOf(key), depth, help, isDefault: written === undefined };
    const unit = info.kind ? info.unit : outerUnit;
    const children = linesOf(part, value, written, depth + 1, unit);
    if (children.length) return [{ ...line, value: '' }, ...children];
    const text = textOf(value, written);
    if (!hasNumbers(value)) return [{ ...line, value: text }];
    const isComputed = [written].flat(2).some((entry) => typeof entry === 'string' && !text.includes(entry));
    const expression = Array.isArray(written) ? `(${written.join(', ')})` : String(written);
    return [
      {
        ...line,
        value: withUnit(isRecord(value) && unit ? `(${text})` : text, unit),
        source: isComputed && expression !== withUnit(text, unit) ? expression : undefined,
      },
    ];
  });
}

export function describeItem(
  { group, name }: ItemName,
  model: Model,
  document: ModelDocument | undefined,
): Line[] {
  return linesOf(
    modelSchema.shape[group].unwrap().valueType,
    model[group][name],
    document?.[group]?.[name],
    0,
  );
}
