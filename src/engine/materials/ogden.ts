import { solved } from '../../model/dense.js';
import { inverse, minus, plus, sum, times, type Scalar } from '../kernel/scalar.js';

/**
 * Ogden's energy needs Σ λ^α, the trace of a power of C. Eigenvalues are not smooth where they meet, but this sum is. So
 * the fractional power is written as x^f = a + b·x + Σ w·x/(x + s), and the trace of each such term is a ratio of
 * polynomials in the invariants. It is within 1e-8 of the power for stretches from 1/10 to 10.
 */
const POLE_COUNT = 24;
const POLES = Array.from({ length: POLE_COUNT }, (_, k) => Math.exp(9 * ((2 * k) / (POLE_COUNT - 1) - 1)));
/** Where the two sides are made equal. */
const SAMPLES = [POLES[0] / Math.E, ...POLES, POLES.at(-1)! * Math.E].map((pole) => pole ** 0.8);

/** a, b, and the w of each pole. */
function weightsOf(fraction: number): number[] {
  const rows = SAMPLES.map((x) =>
    [1, x, ...POLES.map((s) => x / (x + s))].map((term) => term / x ** fraction),
  );
  return solved(
    rows,
    SAMPLES.map(() => [1]),
  ).flat();
}

/** The trace of a whole power, by the theorem of Cayley and Hamilton. */
function wholeTrace(I1: Scalar, I2: Scalar, power: number): Scalar {
  if (power < 0) return wholeTrace(I2, I1, -power);
  let [last, present, next] = [I2, 3 as Scalar, I1];
  for (let n = 0; n < power; n++)
    [last, present, next] = [present, next, plus(minus(times(I1, next), times(I2, present)), last)];
  return present;
}

/** The trace of C to a power, from the invariants of a C whose determinant is 1. */
export function traceOfPower(I1: Scalar, I2: Scalar, power: number): Scalar {
  const whole = Math.floor(power);
  const [below, at, above] = [-1, 0, 1].map((step) => wholeTrace(I1, I2, whole + step));
  if (whole === power) return at;
  const [a, b, ...weights] = weightsOf(power - whole);
  const resolvents = POLES.map((s) => inverse(sum([1 + s ** 3, times(s * s, I1), times(s, I2)])));
  const moment = (degree: number): Scalar =>
    sum(POLES.map((s, k) => times(weights[k] * s ** degree, resolvents[k])));
  return sum([
    times(at, plus(a, moment(0))),
    times(minus(times(I2, at), below), moment(1)),
    times(above, plus(b, moment(2))),
  ]);
}
