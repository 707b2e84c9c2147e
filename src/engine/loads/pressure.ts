import type { Formula } from '../../model/formula.js';
import { refuse, type Path } from '../../model/problems.js';
import type { Load } from '../../model/schema/loads.js';
import type { Place } from '../../model/schema/place.js';
import { AXES, scale } from '../../model/vector.js';
import { applyFormula, liftConstants } from '../kernel/formulas.js';
import { negate, times, type Scalar } from '../kernel/scalar.js';
import { combination, cross, dot } from '../kernel/vector.js';
import type { ElementKind } from '../kernel/element.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body, Facet } from '../system/body.js';
import { only } from '../system/kinematics.js';
import { scattered, type Marker } from '../system/marker.js';

const SYMBOLS = 24;

/** The power of a pressure is −p ∫ (r_x × r_y)·ṙ dx dy. In plane strain r_y is the z axis. */
function kindOf({ nodes, points }: Facet, formula: Formula, constants: readonly string[]): ElementKind {
  const weights = ['position', 'x', 'y']
    .slice(0, 1 + points[0].slopes.length)
    .map((of) => nodes.map((_, i) => `${of} ${i}`));
  return {
    key: `pressure ${nodes.length} ${weights.length} ${points.length} ${JSON.stringify(formula)}`,
    nodeCount: nodes.length,
    passes: points.length,
    parameters: [...constants, 'area', ...weights.flat()],
    symmetric: false,
    viscous: false,
    describe(element) {
      const variable = (key: string): Scalar => element.variable(key);
      const [point, x, y] = weights.map((names) =>
        element.local(combination(element.nodes, names.map(variable))),
      );
      const power = times(
        applyFormula(formula, variable),
        dot(cross(x.value, y?.value ?? AXES[2]), point.rate),
      );
      element.supply(element.midway(power), negate(variable('area')));
    },
  };
}

function press(
  blueprint: Blueprint,
  body: Body,
  place: Place | undefined,
  value: Formula,
  item: Path,
): Facet[] {
  const surface = body.sheet ?? body.skin;
  if (!surface)
    refuse(
      [...item, 'on'],
      `"${body.name}" is not a shell or a solid that can move, so it has no surface to press on. Use a force.`,
    );
  const facets = surface.facets(place, [...item, 'at']);
  const constants: Record<string, number> = {};
  const formula = liftConstants(value, constants);
  const kinds = new Map<number, ElementKind>();
  for (const facet of facets) {
    const { nodes, points } = facet;
    if (!kinds.has(nodes.length)) kinds.set(nodes.length, kindOf(facet, formula, Object.keys(constants)));
    const parameters = points.flatMap(({ area, position, slopes }) => [
      ...Object.values(constants),
      area,
      ...position,
      ...slopes.flat(),
    ]);
    blueprint.addElement(kinds.get(nodes.length)!, { nodes, parameters, item });
  }
  return facets;
}

export function addPressure(
  blueprint: Blueprint,
  name: string,
  load: Extract<Load, { type: 'pressure' }>,
  body: Body,
): Marker[] {
  const item = ['loads', name];
  const value = blueprint.posed(load.value);
  const facets = body.press?.(load.at, value, item) ?? press(blueprint, body, load.at, value, item);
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
