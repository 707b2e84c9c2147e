const withMinus = (text: string): string => text.replaceAll('-', '−');

/** A number with at most `digits` significant digits, as it could be typed back in. */
export function plainNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size && (size < 1e-4 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

export const formatNumber = (value: number, digits?: number): string => withMinus(plainNumber(value, digits));

/** A number that changes as it is watched: it keeps its trailing zeros, so that it does not jitter. */
export function formatReading(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-2 || size >= 99_999.5)
    return withMinus(value.toExponential(size < 1e-9 ? 1 : 2).replace('e+', 'e'));
  return withMinus(size >= 999.95 ? value.toFixed(0) : value.toPrecision(size < 1 ? 3 : 4));
}

export const withUnit = (text: string, unit: string | undefined): string => (unit ? `${text} ${unit}` : text);

export const formatSeconds = (seconds: number): string =>
  seconds < 0.9995 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${formatNumber(seconds, 3)} s`;

export function formatLength(metres: number): string {
  const [factor, unit] =
    metres >= 1000 ? [1e3, 'km'] : metres >= 0.1 ? [1, 'm'] : metres >= 1e-4 ? [1e-3, 'mm'] : [1e-6, 'µm'];
  return `${formatNumber(metres / factor)} ${unit}`;
}

/** The least of `steps` times a power of ten that is at least `value`, which must be positive. */
export function roundUp(value: number, steps: readonly number[] = [1, 2, 5]): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (steps.find((step) => step * power >= value * (1 - 1e-9)) ?? 10);
}

/** `axialForce` becomes "Axial force". */
export function wordsOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
