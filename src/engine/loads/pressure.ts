import { refuse } from '../../model/problems.js';
import type { Load } from '../../model/schema/loads.js';
import { scale } from '../../model/vector.js';
import { applyFormula, liftConstants } from '../kernel/formulas.js';
import { negate, times, type Scalar } from '../kernel/scalar.js';
import { combination, cross, dot } from '../kernel/vector.js';
import type { ElementKind } from '../kernel/element.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body } from '../system/body.js';
import { only } from '../system/kinematics.js';
import { scattered, type Marker } from '../system/marker.js';

const SYMBOLS = 24;

/** The power of a pressure is −p ∫ (r_x × r_y)·ṙ dx dy. */
export function addPressure(
  blueprint: Blueprint,
  name: string,
  load: Extract<Load, { type: 'pressure' }>,
  body: Body,
): Marker[] {
  const item = ['loads', name];
  if (!body.sheet)
    refuse([...item, 'on'], `"${body.name}" is not a shell, so it has no surface to press on. Use a force.`);
  const facets = body.sheet.facets(load.at, [...item, 'at']);
  const value = blueprint.posed(load.value);
  const constants: Record<string, number> = {};
  const formula = liftConstants(value, constants);
  const [{ nodes: first, points: passes }] = facets;
  const weights = ['position', 'x', 'y'].map((of) => first.map((_, i) => `${of} ${i}`));
  const kind: ElementKind = {
    key: `pressure ${first.length} ${JSON.stringify(formula)}`,
    nodeCount: first.length,
    passes: passes.length,
    parameters: [...Object.keys(constants), 'area', ...weights.flat()],
    symmetric: false,
    viscous: false,
    describe(element) {
      const variable = (key: string): Scalar => element.variable(key);
      const [point, x, y] = weights.map((names) =>
        element.local(combination(element.nodes, names.map(variable))),
      );
      const power = times(applyFormula(formula, variable), dot(cross(x.value, y.value), point.rate));
      element.supply(element.midway(power), negate(variable('area')));
    },
  };
  for (const { nodes, points } of facets) {
    const parameters = points.flatMap(({ area, position, slopes }) => [
      ...Object.values(constants),
      area,
      ...position,
      ...slopes.flat(),
    ]);
    blueprint.addElement(kind, { nodes, parameters, item });
  }
  return scattered(
    facets.map(({ centre }) => centre()),
    SYMBOLS,
  ).map((spot) => ({
    group: 'loads',
    name,
    symbol: 'pressure',
    at: only(spot),
    vector: (motion) => scale(spot.axes(motion)[2], -blueprint.signals.evaluate(value, motion.time)),
  }));
}
