import { dependsOn, type Formula } from '../../model/formula.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { Load } from '../../model/schema/loads.js';
import { scale } from '../../model/vector.js';
import type { Element, ElementKind } from '../kernel/element.js';
import { applyFormula, liftConstants } from '../kernel/formulas.js';
import { minus, negate, over, plus, product, select, times, type Scalar } from '../kernel/scalar.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body, Heat } from '../system/body.js';
import { only } from '../system/kinematics.js';
import { scattered, type Marker } from '../system/marker.js';

type ThermalLoad = Extract<Load, { type: 'temperature' | 'heat-flux' }>;

const SYMBOLS = 12;
/** In the matrix alone, a held temperature yields by this share of what a free one would. */
const GIVE = 1e-9;

export const heatOf = ({ heat, name, kind }: Body, path: Path): Heat =>
  heat ??
  refuse(
    path,
    `"${name}" has no temperature. Only a solid ${kind === 'reduced' ? 'that is not reduced, and ' : ''}whose material has "thermal" does.`,
  );

function kindOf(
  key: string,
  value: Formula,
  scalarCount: number,
  own: Record<string, number>,
  describe: (element: Element, valueAt: (time: Scalar) => Scalar) => void,
): [ElementKind, Record<string, number>] {
  const constants = { ...own };
  const formula = liftConstants(value, constants);
  const kind: ElementKind = {
    key: `${key} ${JSON.stringify(formula)}`,
    nodeCount: 0,
    scalarCount,
    parameters: Object.keys(constants),
    symmetric: true,
    viscous: false,
    describe: (element) =>
      describe(element, (time) =>
        applyFormula(formula, (name) => (name === 't' ? time : element.variable(name))),
      ),
  };
  return [kind, constants];
}

/** Each held temperature has the heat that has gone into it so far for its multiplier. */
function hold(blueprint: Blueprint, item: Path, load: ThermalLoad, heat: Heat): void {
  const isTransient = heat.mode === 'transient';
  const excess = blueprint.posed({ operation: '-', operands: [load.value, heat.reference] });
  const start =
    heat.reference + blueprint.signals.evaluate(excess, isTransient || dependsOn(load.value, 't') ? 0 : 1);
  if (!(start > 0))
    refuse([...item, 'value'], `is ${brief(start)} K at the start, but it must be above absolute zero.`);
  const { capacity, conductance } = heat;
  const [kind, parameters] = kindOf(
    `temperature ${heat.mode}`,
    excess,
    2,
    { capacity, conductance },
    (element, valueAt) => {
      const [temperature, total] = element.scalars.map(({ value }) => value);
      const supplied = minus(total, element.before(total));
      const flow = element.parameter('conductance');
      const scale = isTransient ? plus(element.parameter('capacity'), times(element.elapsed, flow)) : flow;
      element.demand(temperature, negate(supplied));
      element.demand(
        total,
        minus(
          minus(valueAt(element.time), temperature),
          element.isForTangent ? over(times(GIVE, total), scale) : 0,
        ),
      );
      if (isTransient) element.book('heatSupplied', supplied);
    },
  );
  for (const coordinate of heat.coordinatesAt(load.at, [...item, 'at'])) {
    if (heat.held.has(coordinate)) continue;
    heat.held.add(coordinate);
    if (isTransient) blueprint.positions[coordinate] = start - heat.reference;
    blueprint.startBlock(item);
    const total = blueprint.addScalar(0, { length: 0, inertia: 0, field: 'multiplier' });
    blueprint.addElement(kind, { nodes: [], scalars: [coordinate, total], parameters, item });
  }
}

function supply(blueprint: Blueprint, item: Path, load: ThermalLoad, heat: Heat): void {
  const [kind, constants] = kindOf(
    `heat flux ${heat.mode}`,
    blueprint.posed(load.value),
    1,
    { area: 0 },
    (element, valueAt) => {
      const { time, elapsed, isHalfway } = element;
      const [{ value: temperature }] = element.scalars;
      const area = element.parameter('area');
      if (heat.mode !== 'transient') return element.demand(temperature, product(-1, area, valueAt(time)));
      const supplied = product(
        elapsed,
        area,
        valueAt(select(isHalfway, time, minus(time, times(0.5, elapsed)))),
      );
      element.demand(temperature, negate(supplied));
      element.book('heatSupplied', supplied);
    },
  );
  for (const [coordinate, area] of heat.areasAt(load.at, [...item, 'at']))
    blueprint.addElement(kind, {
      nodes: [],
      scalars: [coordinate],
      parameters: { ...constants, area },
      item,
    });
}

export function addThermalLoad(blueprint: Blueprint, name: string, load: ThermalLoad, body: Body): Marker[] {
  const item = ['loads', name];
  const heat = heatOf(body, [...item, 'on']);
  const { type } = blueprint.analysis;
  if (heat.mode !== 'given') (load.type === 'temperature' ? hold : supply)(blueprint, item, load, heat);
  else if (type === 'modal' || type === 'buckling')
    blueprint.notice(
      item,
      `has no effect in a ${type} analysis. Give "${body.name}" a "temperature" of its own instead.`,
    );
  else if (load.value !== 0)
    refuse(
      item,
      `heats "${body.name}" for ever, so there is no steady state. Hold a temperature on it, or use a quasi-static analysis.`,
    );

  const flux = blueprint.posed(load.value);
  const spots = body.spread(load.at, [...item, 'at']).map(({ spot }) => spot);
  const outer = spots.filter(({ inward }) => inward.some(Boolean));
  return scattered(outer.length ? outer : spots, SYMBOLS).map((spot) => ({
    group: 'loads',
    name,
    symbol: load.type,
    at: only(spot),
    vector: ({ time }) =>
      scale(spot.inward, load.type === 'temperature' ? 1 : blueprint.signals.evaluate(flux, time)),
  }));
}
