import type { Written } from '../../model/schema/fields.js';
import { numberOf, scopeOf } from './scope.js';

/** A weighted sum of written values. */
export type Sum = [weight: number, value: Written][];

const NO_PARAMETERS = scopeOf({});
const TERM = /^(?:([\d.]+(?:e[-+]\d+)?)\*)?(.*)$/s;

export const tidy = (value: number): number => (Math.abs(value) < 1e-13 ? 0 : Number(value.toPrecision(12)));

/** The text with all that stands within brackets blanked out. */
function outsideBrackets(text: string): string {
  let depth = 0;
  return text.replace(/[^]/g, (character) => {
    if (character === ')') depth--;
    const shown = depth > 0 ? '#' : character;
    if (character === '(') depth++;
    return shown;
  });
}

/** A call or a name, perhaps times or over a number, needs no brackets as a factor. */
const isSimple = (text: string): boolean =>
  /^[\p{L}_][\p{L}\d_]*(\(#+\))?([*/][\d.]+)?$/u.test(outsideBrackets(text));

/** Takes apart a sum of the form that `writeSum` gives, so that sums of sums do not grow with every edit. */
function termsOf(value: Written): Sum {
  if (typeof value === 'number') return [[1, value]];
  const signed = value.startsWith('-') ? ` - ${value.slice(1)}` : ` + ${value}`;
  const starts = [...outsideBrackets(signed).matchAll(/ [-+] /g)].map(({ index }) => index);
  const terms: Sum = [];
  for (const [i, start] of starts.entries()) {
    const [, size = '1', factor] = TERM.exec(signed.slice(start + 3, starts[i + 1]))!;
    const isBracketed = /^\(#+\)$/.test(outsideBrackets(factor));
    if (!isBracketed && !isSimple(factor) && !/^[\d.]+(e[-+]\d+| m)?$/.test(factor)) return [[1, value]];
    terms.push([Number(signed[start + 1] + size), isBracketed ? factor.slice(1, -1) : factor]);
  }
  return terms;
}

/** The sum as a number, or as an expression where parameters or variables are in it, so that it still follows them. */
export function writeSum(sum: Sum): Written {
  const terms = sum.filter(([weight, value]) => tidy(weight) !== 0 && value !== 0);
  if (terms.length === 1 && tidy(terms[0][0]) === 1) return terms[0][1];
  let constant = 0;
  const weights = new Map<string, number>();
  for (const [outer, whole] of terms) {
    for (const [inner, value] of termsOf(whole)) {
      const known = numberOf(value, NO_PARAMETERS);
      if (known === undefined) weights.set(String(value), (weights.get(String(value)) ?? 0) + outer * inner);
      else constant += outer * inner * known;
    }
  }
  const parts = [...weights].flatMap(([text, weight]) => {
    const size = Math.abs(tidy(weight));
    const factor = isSimple(text) ? text : `(${text})`;
    return size ? [`${weight < 0 ? '-' : '+'} ${size === 1 ? '' : `${size}*`}${factor}`] : [];
  });
  if (!parts.length) return tidy(constant);
  if (tidy(constant)) parts.push(`${constant < 0 ? '-' : '+'} ${Math.abs(tidy(constant))}`);
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}

export const isWrittenVector = (value: unknown): value is Written[] =>
  Array.isArray(value) && value.length === 3 && value.every((part) => /string|number/.test(typeof part));

/** A weighted sum of written vectors. */
export const writeVectorSum = (...sum: [weight: number, vector: readonly Written[]][]): Written[] =>
  [0, 1, 2].map((i) => writeSum(sum.map(([weight, vector]) => [weight, vector[i]])));
