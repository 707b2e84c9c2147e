import type { Parameter } from '../../model/parameters.js';
import type { Written } from '../../model/schema/fields.js';
import { dimensionOf, readUnit, sameDimension } from '../../model/units.js';
import { numberOf } from '../document/scope.js';
import { plainNumber, roundUp, withUnit } from '../widgets/format.js';

const NUMBER = /^\s*[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*/i;

/** The unit in which a value is shown, and its size in SI. */
export interface ShownUnit {
  symbol: string;
  factor: number;
}

/** The unit of a quantity such as "30 deg". For a bare number or an expression it is the SI unit given. */
export function shownUnit(written: Written | undefined, si: string): ShownUnit {
  const text = String(written).trim();
  const start = NUMBER.exec(text)?.[0].length;
  const found = start ? readUnit(text, start, () => false) : undefined;
  return found?.end === text.length
    ? { symbol: text.slice(start), factor: found.unit.factor }
    : { symbol: si, factor: 1 };
}

/** What a typed text puts in the document. A bare number is in the unit that its field shows. */
export function writtenFrom(text: string, symbol: string): Written {
  if (NUMBER.exec(text)?.[0] !== text) return text;
  if (!symbol) return Number(text.replace('−', '-'));
  // "1/s" cannot follow a number as it stands.
  return symbol.startsWith('1/') ? `${text} ${symbol.slice(1)}` : `${text} ${symbol}`;
}

/** What a field shows for a value of the document. */
export const textOf = (written: Written, si: string): string =>
  typeof written === 'number' ? withUnit(plainNumber(written, 15), si) : written;

/** The value in SI, or undefined if it cannot be worked out. */
export const valueOf = (written: Written, parameters: readonly Parameter[]): number | undefined =>
  numberOf(written, new Map(parameters.map(({ name, value }) => [name, { formula: value }])));

/** How a slider's notches, numbered from 0, map to values in SI. */
export interface Scale {
  notches: number;
  notchOf(value: number): number;
  valueAt(notch: number): number;
}

const NOTCHES = 200;

/**
 * A range of a hundredfold or more is logarithmic, and every notch is a round number of the shown unit.
 * Where the parameter gives no range, it runs from zero to twice `start`.
 */
export function scaleOf(
  { min, max, step }: Pick<Parameter, 'min' | 'max' | 'step'>,
  start: number,
  factor: number,
): Scale {
  const reach = Math.abs(start) || 1;
  const low = min ?? Math.min(start, max ?? start) - reach;
  const high = max ?? Math.max(start, low) + reach;
  if (step === undefined && low > 0 && high / low >= 99.999) {
    const growth = Math.log(high / low) / NOTCHES;
    return {
      notches: NOTCHES,
      notchOf: (value) => Math.round(Math.log(Math.max(value, low) / low) / growth),
      valueAt: (notch) => Number(((low * Math.exp(notch * growth)) / factor).toPrecision(3)) * factor,
    };
  }
  const size = step ?? roundUp((high - low) / factor / NOTCHES) * factor;
  return {
    notches: Math.ceil((high - low) / size - 1e-9),
    notchOf: (value) => Math.round((value - low) / size),
    valueAt(notch) {
      const value = Math.min(high, low + notch * size);
      return Math.abs(value) < size * 1e-9 ? 0 : value;
    },
  };
}

/** What a field shows for whatever stands in the document, be it of the wrong kind. */
export function shownText(value: unknown, si: string): string {
  return typeof value === 'number' || typeof value === 'string'
    ? textOf(value, si)
    : (JSON.stringify(value) ?? '');
}

/**
 * What a text puts in the place of `before`. A bare number keeps the unit that was there, unless that is of another
 * kind than the field's `si`, and else is in SI.
 */
export function entered(text: string, before: unknown, si?: string): Written | undefined {
  if (!text) return undefined;
  const symbol = typeof before === 'string' ? shownUnit(before, '').symbol : '';
  const fits = si === undefined || sameDimension(dimensionOf(symbol), dimensionOf(si));
  const written = writtenFrom(text, fits ? symbol : '');
  // JSON has no infinity.
  return typeof written === 'number' && !Number.isFinite(written) ? text : written;
}

/** Whether there is more to it than a number and a unit. */
export const isExpression = (value: unknown): boolean =>
  typeof value === 'string' && !shownUnit(value, '').symbol && NUMBER.exec(value)?.[0] !== value;
