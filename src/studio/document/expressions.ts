import { readUnit } from '../../model/units.js';
import { isRecord } from './items.js';

/** The keys whose text is not an expression. */
export const TEXT_KEYS = new Set(
  `type shape material on of between notes color label strain quadrature formulation fix integrator start
   constraints iteration unit massUnit path nodes data set cell law coupling stored kind method slave
   switchOn switchOff coarse preconditioner variant`.split(/\s+/),
);

const TOKEN =
  /([\p{L}_][\p{L}\d_]*(?:\.(?=[xyz]\b))?)(?:(?<=\.)[xyz]|(\s*\())?|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|[^]/uy;

/** The names that an expression uses as values. Units and functions are told apart as its reader does. In `tip.x` the name is `tip.`. */
export function namesIn(text: string, parameters: ReadonlySet<string>): { name: string; at: number }[] {
  const found = [];
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const [token, name, call, digits] = TOKEN.exec(text)!;
    if (name && !call) found.push({ name, at });
    at += token.length;
    if (digits) at = readUnit(text, at, (symbol) => parameters.has(symbol))?.end ?? at;
  }
  return found;
}

export function replaceName(text: string, parameters: ReadonlySet<string>, from: string, to: string): string {
  return namesIn(text, parameters)
    .filter(({ name }) => name === from)
    .reduceRight((changed, { at }) => changed.slice(0, at) + to + changed.slice(at + from.length), text);
}

export const isWritable = (name: string): boolean => /^[\p{L}_][\p{L}\d_]*$/u.test(name);

/** An entry with each of its expressions changed. What stays the same is shared. */
export function mapExpressions(entry: unknown, change: (text: string) => string | number): unknown {
  if (typeof entry === 'string') return change(entry);
  if (!isRecord(entry) && !Array.isArray(entry)) return entry;
  const before: [string, unknown][] = Object.entries(entry);
  const after = before.map(([key, value]) =>
    TEXT_KEYS.has(key) && !isRecord(value) ? value : mapExpressions(value, change),
  );
  if (after.every((value, i) => value === before[i][1])) return entry;
  return Array.isArray(entry) ? after : Object.fromEntries(before.map(([key], i) => [key, after[i]]));
}

export function namesUsedBy(entry: unknown, parameters: ReadonlySet<string>): Set<string> {
  const used = new Set<string>();
  mapExpressions(entry, (text) => {
    for (const { name } of namesIn(text, parameters)) used.add(name);
    return text;
  });
  return used;
}
