import type { ShapeFunctions } from '../../../model/geometry/cells.js';
import type { Thermal } from '../../../model/schema/materials.js';
import { slopeOfLog } from '../../kernel/derivatives.js';
import type { Element } from '../../kernel/element.js';
import {
  apply,
  average,
  inverse,
  minus,
  negate,
  over,
  plus,
  product,
  select,
  square,
  sum,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import {
  adjugateOf,
  determinantOf,
  mappedBy,
  metricOf,
  scaled,
  type Strain,
} from '../../materials/strain.js';
import type { CellForm } from './form.js';
import { gradientsOf, type Mapping, type Put } from './geometry.js';

export function thermalConstants(thermal: Thermal, density: number): Record<string, number> {
  const { heatCapacity, conductivity, expansion, softening, referenceTemperature } = thermal;
  return {
    capacity: density * heatCapacity,
    conductivity,
    reference: referenceTemperature,
    ...(expansion && { expansion }),
    ...(softening && { softening }),
  };
}

/** `shape` is that of the corners, which alone have a temperature. `given` are theirs under the mode of that name. */
export function putThermal(put: Put, shape: ShapeFunctions, here: Mapping, given?: readonly number[]): void {
  const gradients = gradientsOf(here, shape);
  shape.values.forEach((share, corner) => {
    put(share, 'share', corner);
    if (given) put(given[corner], 'given', corner);
    else gradients.forEach((row, axis) => put(row[corner], 'heat slope', axis, corner));
  });
}

/**
 * The heat that flows out of each corner, and the entropy that this produces. It is 1/θ that is interpolated. Then the
 * production is a sum of squares on any mesh, where interpolating θ could make it negative.
 */
function conduct(
  element: Element,
  temperatures: readonly Scalar[],
  strain: Strain,
): { outflows: Scalar[]; production: Scalar } {
  const coldness = temperatures.map(inverse);
  const slope = (axis: number, corner: number): Scalar => element.parameter(`heat slope ${axis} ${corner}`);
  const here = inverse(
    sum(coldness.map((value, corner) => times(element.parameter(`share ${corner}`), value))),
  );
  const gradient = [0, 1, 2].map((axis) =>
    sum(coldness.map((value, corner) => times(slope(axis, corner), minus(value, coldness[0])))),
  );
  const softened = minus(
    1,
    times(element.parameter('softening'), minus(here, element.parameter('reference'))),
  );
  const metric = metricOf(strain);
  // Duhamel's law: the conductivity is isotropic in the deformed body.
  const conductivity = over(
    product(
      element.parameter('volume'),
      element.parameter('conductivity'),
      apply('max', softened, 0),
      square(here),
    ),
    determinantOf(metric),
  );
  const flux = mappedBy(scaled(adjugateOf(metric), conductivity), gradient);
  const along = (vector: readonly Scalar[]): Scalar =>
    sum(flux.map((part, axis) => times(part, vector[axis])));
  return {
    outflows: coldness.map((_, corner) => negate(along([0, 1, 2].map((axis) => slope(axis, corner))))),
    production: along(gradient),
  };
}

/** The first two steps are backward Euler's (Rannacher), or a sudden start would ring. So is the half step of the midpoint rule. */
const isBackwardStep = ({ isHalfway, time, elapsed }: Element): Scalar =>
  plus(isHalfway, apply('<', time, times(2.5, elapsed)));

/** θ̄ of `addHeat`, for an absolute temperature. */
export const meanTemperatureOf = (element: Element, value: Scalar): Scalar =>
  select(isBackwardStep(element), value, inverse(slopeOfLog(element.before(value), value)));

/**
 * The equations of a cell's temperatures, for the free energy W − (θ − θ₀)·s + c·(θ − θ₀ − θ·ln(θ/θ₀)). `entropy` is s,
 * the part that comes from strain. Over a step each corner takes in θ̄·Δη, where θ̄ = Δθ/Δ(ln θ), and the stress is
 * taken at the same θ̄. So what the motion loses, the heat gains. Gives θ̄ − θ₀ at the point.
 */
export function addHeat(
  element: Element,
  { heat: mode, isMidpoint }: Pick<CellForm, 'heat' | 'isMidpoint'>,
  excesses: readonly Scalar[],
  strain: Strain,
  entropy: Scalar,
): Scalar {
  const [volume, capacity, reference] = ['volume', 'capacity', 'reference'].map((name) =>
    element.parameter(name),
  );
  const shares = excesses.map((_, corner) => element.parameter(`share ${corner}`));
  const blend = (values: readonly Scalar[]): Scalar =>
    sum(values.map((value, corner) => times(shares[corner], value)));
  const absolute = excesses.map((excess) => plus(reference, excess));
  const gain =
    isMidpoint && element.rule === 'point'
      ? element.linearChangeOf(entropy)
      : minus(entropy, element.before(entropy));

  if (mode !== 'transient') {
    const given = excesses.map((_, corner) => times(element.time, element.parameter(`given ${corner}`)));
    const residuals =
      mode === 'steady'
        ? conduct(element, absolute, strain).outflows
        : excesses.map((excess, corner) => minus(excess, given[corner]));
    residuals.forEach((residual, corner) => element.demand(excesses[corner], residual));
    const excess = element.mean(blend(mode === 'steady' ? excesses : given));
    // Without time, the temperature is a load like any other.
    element.book('work', product(volume, excess, gain));
    return excess;
  }
  const { elapsed } = element;
  const isBackward = isBackwardStep(element);
  const coldness = absolute.map((value) => slopeOfLog(element.before(value), value));
  const means = absolute.map((value) => meanTemperatureOf(element, value));
  const { outflows, production } = conduct(
    element,
    means,
    strain.map((value) => select(isBackward, value, average(element.before(value), value))),
  );
  excesses.forEach((excess, corner) => {
    const taken = plus(times(capacity, minus(excess, element.before(excess))), times(means[corner], gain));
    element.demand(excess, plus(product(volume, shares[corner], taken), times(elapsed, outflows[corner])));
  });
  element.book('heat', times(volume, plus(times(capacity, blend(excesses)), times(reference, entropy))));
  const mixing = absolute.map((value, corner) =>
    apply('max', times(minus(value, element.before(value)), minus(coldness[corner], inverse(value))), 0),
  );
  element.book(
    'entropyProduced',
    plus(times(elapsed, production), select(isBackward, product(volume, capacity, blend(mixing)), 0)),
  );
  // Under the rule at a point, the stress is that of the point's own temperature.
  return element.rule === 'point' ? blend(excesses) : minus(blend(means), reference);
}
