import type { Element } from '../../kernel/element.js';
import { apply, average, minus, over, plus, product, select, square, times } from '../../kernel/scalar.js';
import type { Scalar } from '../../kernel/scalar.js';

/** Overlaps that differ by less than this share have the force of their mean. */
const ALIKE = 1e-4;

/** What decides the formulas of a joint's compliant law. Its numbers are the element's parameters. */
export interface NormalForm {
  isLinear: boolean;
  isDamped: boolean;
}

const pressed = (overlap: Scalar): Scalar => apply('max', overlap, 0);

/** The share of the way between two overlaps on which the sides touch. */
function shareOf(start: Scalar, end: Scalar): Scalar {
  const [was, is] = [start, end].map((overlap) => apply('>', overlap, 0));
  const crossed = over(plus(pressed(start), pressed(end)), apply('abs', minus(end, start)));
  return select(apply('!=', was, is), crossed, is);
}

/** Stores k·δⁿ⁺¹/(n + 1), and gives its force: over a step the slope of that energy. */
export function storeOverlap(element: Element, { isLinear }: NormalForm, overlap: Scalar): Scalar {
  const [stiffness, n] = [element.parameter('stiffness'), isLinear ? 1 : element.parameter('exponent')];
  const powerOf = (depth: Scalar): Scalar => apply('^', depth, n);
  const areaOf = (depth: Scalar): Scalar => over(times(depth, powerOf(depth)), plus(n, 1));
  const start = element.atStart(overlap);
  const [a, b] = [pressed(start), pressed(overlap)];
  const [change, middle] = [minus(b, a), average(a, b)];
  const isAlike = isLinear || a === b ? 1 : apply('<=', square(change), square(times(ALIKE, middle)));
  const mean = select(isAlike, powerOf(middle), over(minus(areaOf(b), areaOf(a)), change));
  const force = product(stiffness, mean, a === b ? 1 : shareOf(start, overlap));
  element.resist(overlap, force);
  element.hold(times(stiffness, areaOf(b)));
  return force;
}

/** The damper's force, and that of the hysteresis which gives the restitution, as in `CompliantLaw`. */
export function dampOverlap(element: Element, overlap: Scalar, rate: Scalar, elastic: Scalar): Scalar {
  const [start, remembered] = [element.before(overlap), element.parameter('impactSpeed')];
  const impactSpeed = apply(
    'max',
    rate,
    select(apply('>', start, 0), remembered, element.parameter('leastSpeed')),
  );
  element.advance('impactSpeed', minus(impactSpeed, remembered));
  const hysteresis = apply('max', over(times(element.parameter('hysteresis'), rate), impactSpeed), -1);
  return plus(
    times(elastic, hysteresis),
    product(element.parameter('damping'), rate, shareOf(start, overlap)),
  );
}
