/** Powers of metre, kilogram, second and kelvin. Angles are pure numbers. */
export type Dimension = readonly [number, number, number, number?];

export interface Unit {
  /** Its size in SI. */
  factor: number;
  dimension: Dimension;
}

export const PURE: Dimension = [0, 0, 0];
const LENGTH: Dimension = [1, 0, 0];
const MASS: Dimension = [0, 1, 0];
const TIME: Dimension = [0, 0, 1];
const RATE: Dimension = [0, 0, -1];
const FORCE: Dimension = [1, 1, -2];
const PRESSURE: Dimension = [-1, 1, -2];
const ENERGY: Dimension = [2, 1, -2];

export const TEMPERATURE: Dimension = [0, 0, 0, 1];

const POUND_FORCE = 4.4482216152605;
const PSI = POUND_FORCE / 0.0254 ** 2;

const PREFIXES = {
  T: 1e12,
  G: 1e9,
  M: 1e6,
  k: 1e3,
  d: 0.1,
  c: 0.01,
  m: 1e-3,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  n: 1e-9,
};

type Entry = [symbol: string, factor: number, dimension: Dimension];

const WITH_PREFIXES: Entry[] = [
  ['m', 1, LENGTH],
  ['g', 1e-3, MASS],
  ['s', 1, TIME],
  ['N', 1, FORCE],
  ['Nm', 1, ENERGY],
  ['Nmm', 1e-3, ENERGY],
  ['Ns', 1, [1, 1, -1]],
  ['Pa', 1, PRESSURE],
  ['J', 1, ENERGY],
  ['W', 1, [2, 1, -3]],
  ['Hz', 1, RATE],
  ['rad', 1, PURE],
];

const PLAIN: Entry[] = [
  ['deg', Math.PI / 180, PURE],
  ['°', Math.PI / 180, PURE],
  ['rev', 2 * Math.PI, PURE],
  ['rpm', Math.PI / 30, RATE],
  ['%', 0.01, PURE],
  ['K', 1, TEMPERATURE],
  ['min', 60, TIME],
  ['h', 3600, TIME],
  ['tonne', 1000, MASS],
  ['bar', 1e5, PRESSURE],
  ['in', 0.0254, LENGTH],
  ['ft', 0.3048, LENGTH],
  ['lb', 0.45359237, MASS],
  ['lbf', POUND_FORCE, FORCE],
  ['kip', 1000 * POUND_FORCE, FORCE],
  ['psi', PSI, PRESSURE],
  ['ksi', 1000 * PSI, PRESSURE],
];

const UNITS = new Map<string, Unit>();
for (const [symbol, factor, dimension] of [...WITH_PREFIXES, ...PLAIN])
  UNITS.set(symbol, { factor, dimension });
for (const [symbol, factor, dimension] of WITH_PREFIXES) {
  for (const [prefix, size] of Object.entries(PREFIXES)) {
    UNITS.set(prefix + symbol, { factor: factor * size, dimension });
  }
}

export const UNIT_SYMBOLS = {
  withPrefixes: WITH_PREFIXES.map(([symbol]) => symbol),
  plain: PLAIN.map(([symbol]) => symbol),
  prefixes: Object.keys(PREFIXES),
};

/** `a · b^power` */
export function combineDimensions(a: Dimension, b: Dimension, power: number): Dimension {
  return [a[0] + power * b[0], a[1] + power * b[1], a[2] + power * b[2], (a[3] ?? 0) + power * (b[3] ?? 0)];
}

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return combineDimensions(a, b, -1).every((power) => Math.abs(power!) < 1e-9);
}

const FACTOR = /(\s*[*·/]\s*|\s*)([\p{L}°%]+)(?:\^(-?\d+)(?![.\d])|([²³⁴]))?/uy;

/**
 * Reads as much of a unit, such as `g/cm^3`, as stands at `start`. A name that could be either a unit or a
 * variable continues the unit only where no space comes before it: `10 N/m` is a stiffness even if `m` is a mass.
 * After an operator, a variable `K` always stands for itself.
 */
export function readUnit(
  text: string,
  start: number,
  isVariable: (name: string) => boolean,
): { unit: Unit; end: number } | undefined {
  let unit: Unit = { factor: 1, dimension: PURE };
  let end = start;
  for (;;) {
    const divisor = end > start ? readDivisor(text, end, isVariable) : undefined;
    if (divisor) {
      unit = {
        factor: unit.factor / divisor.unit.factor,
        dimension: combineDimensions(unit.dimension, divisor.unit.dimension, -1),
      };
      end = divisor.end;
      continue;
    }
    FACTOR.lastIndex = end;
    const match = FACTOR.exec(text);
    if (!match) break;
    const [, joint, symbol, exponent, superscript] = match;
    const known = UNITS.get(symbol);
    const first = end === start;
    const operator = joint.trim();
    if (!known || /[\w(]/.test(text[FACTOR.lastIndex] ?? '')) break;
    if (operator && (first || joint !== operator || symbol === 'K') && isVariable(symbol)) break;
    if (first && operator === '*') break;
    const size = superscript ? '²³⁴'.indexOf(superscript) + 2 : Number(exponent ?? 1);
    const power = operator === '/' ? -size : size;
    unit = {
      factor: unit.factor * known.factor ** power,
      dimension: combineDimensions(unit.dimension, known.dimension, power),
    };
    end = FACTOR.lastIndex;
  }
  return end > start ? { unit, end } : undefined;
}

/** Units in brackets after a stroke, as in `J/(kg·K)`. */
function readDivisor(
  text: string,
  start: number,
  isVariable: (name: string) => boolean,
): ReturnType<typeof readUnit> {
  const inside = /^\/\(([^()]+)\)/.exec(text.slice(start))?.[1];
  if (!inside || inside.split(/[^\p{L}]+/u).some(isVariable)) return undefined;
  const found = readUnit(inside, 0, isVariable);
  return found?.end === inside.length && /^\p{L}/u.test(inside)
    ? { unit: found.unit, end: start + inside.length + 3 }
    : undefined;
}

/** The dimension of a unit as the schema writes it: `N·m²`, `1/m`, or nothing for a pure number. */
export function dimensionOf(unit: string): Dimension {
  return readUnit(unit.replace(/^1/, ''), 0, () => false)?.unit.dimension ?? PURE;
}

const NAMED =
  'm kg s N Pa N·m N·m² N/m N·s N·s/m m/s m/s² 1/s 1/m m² m³ m⁴ kg/m kg/m³ kg·m² W K 1/K W/m² W/(m·K) J/(kg·K)'.split(
    ' ',
  );

/** The SI unit of a dimension, empty for a pure number. */
export function unitOf(dimension: Dimension): string {
  const named = NAMED.find((unit) => sameDimension(dimensionOf(unit), dimension));
  if (named) return named;
  return ['m', 'kg', 's', 'K']
    .flatMap((symbol, i) => (dimension[i] ? [dimension[i] === 1 ? symbol : `${symbol}^${dimension[i]}`] : []))
    .join('·');
}
