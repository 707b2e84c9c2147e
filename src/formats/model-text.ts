import { migrate } from '../model/migrations.js';
import { refuse } from '../model/problems.js';
import type { ModelDocument } from '../model/schema/model.js';

/**
 * What was read, as a document in the newest format. It need not be valid, so that its author can mend it.
 * @throws ModelError
 */
export function documentOf(source: unknown): ModelDocument {
  if (typeof source !== 'object' || source === null || Array.isArray(source))
    refuse([], 'This is not a model: a model is an object in { }.');
  return migrate(source as Record<string, unknown>) as ModelDocument;
}

/** JSON reads 1e999 as infinite, but would write that as null. */
const writeScalar = (value: unknown): string =>
  value === Infinity ? '1e999' : value === -Infinity ? '-1e999' : (JSON.stringify(value) ?? 'null');

function write(value: unknown, indent: string, taken: number, width: number): string {
  if (typeof value !== 'object' || value === null) return writeScalar(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value)
    .filter(([, entry]) => isList || entry !== undefined)
    .map(([key, entry]) => {
      const label = isList ? '' : `${JSON.stringify(key)}: `;
      return label + write(entry, inner, label.length, width);
    });
  if (!parts.length) return isList ? '[]' : '{}';
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (indent && indent.length + taken + line.length < width && !line.includes('\n')) return line;
  const [open, close] = isList ? '[]' : '{}';
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** The JSON of a model as a person would lay it out: what fits in `width` columns stays on one line. */
export const writeModelText = (document: ModelDocument, width = 110): string =>
  `${write(document, '', 0, width)}\n`;
