import { inner } from '../../../model/dense.js';
import type { Formula } from '../../../model/formula.js';
import { blendOf } from '../../../model/geometry/mesh.js';
import type { Path } from '../../../model/problems.js';
import type { Place } from '../../../model/schema/place.js';
import { AXES, ZERO, addScaled, cross, type Vec3 } from '../../../model/vector.js';
import type { Element, ElementKind } from '../../kernel/element.js';
import { applyFormula, liftConstants } from '../../kernel/formulas.js';
import { times, type Scalar } from '../../kernel/scalar.js';
import { combination, dot } from '../../kernel/vector.js';
import type { Facet } from '../../system/body.js';
import { only } from '../../system/kinematics.js';
import { FloatingSpot, type Floating } from './spot.js';

/** The forces of a unit pressure on the nodes of the mesh as drawn. */
function forcesOf(facets: readonly Facet[], { component }: Floating): Map<number, Vec3> {
  const forces = new Map<number, Vec3>();
  for (const { nodes, points } of facets) {
    const drawn = nodes.flatMap((node) => component.drawn(node));
    for (const { area, position, slopes } of points) {
      const [x, y = AXES[2]] = slopes.map((weights) => blendOf(drawn, [...nodes.keys()], weights));
      nodes.forEach((node, i) =>
        forces.set(node, addScaled(forces.get(node) ?? ZERO, cross(x, y), -area * position[i])),
      );
    }
  }
  return forces;
}

/** A pressure on the body as drawn, which turns with its frame: a force on the centre and on each director, and one on each mode. */
export function addModalPressure(
  body: Floating,
  place: Place | undefined,
  value: Formula,
  item: Path,
): Pick<Facet, 'centre'>[] {
  const { blueprint, component, frame } = body;
  const { dimension } = blueprint;
  const facets = (component.body.sheet ?? component.body.skin)!.facets(place, [...item, 'at']);
  const forces = forcesOf(facets, body);
  const constants: Record<string, number> = {};
  const formula = liftConstants(value, constants);
  const kindOf = (nodeCount: number, names: string[], rateOf: (element: Element) => Scalar): ElementKind => ({
    key: `modal pressure ${nodeCount} ${JSON.stringify(formula)}`,
    nodeCount,
    scalarCount: Number(!nodeCount),
    parameters: [...Object.keys(constants), ...names],
    symmetric: !nodeCount,
    viscous: false,
    describe: (element) =>
      element.supply(
        element.midway(
          times(
            applyFormula(formula, (name) => element.variable(name)),
            rateOf(element),
          ),
        ),
        1,
      ),
  });

  const names = ['x', 'y', 'z'].slice(0, dimension);
  const turning = kindOf(dimension + 1, names, (element) => {
    const [moving, ...directors] = element.nodes;
    const force = element.local(
      combination(
        directors,
        names.map((name) => element.parameter(name)),
      ),
    );
    return dot(force.value, element.local(moving).rate);
  });
  [frame.point, ...frame.directors].forEach((moving, i) => {
    let total = ZERO;
    for (const [node, force] of forces)
      total = addScaled(total, force, i ? component.armOf(node, frame.basis.centre)[i - 1] : 1);
    const parameters = [...Object.values(constants), ...total.slice(0, dimension)];
    blueprint.addElement(turning, { nodes: [moving, ...frame.directors], parameters, item });
  });

  const load = component.field((node) => forces.get(node) ?? ZERO);
  const modal = kindOf(0, ['share'], (element) => times(element.parameter('share'), element.scalars[0].rate));
  frame.amplitudes.forEach((p, k) => {
    const parameters = [...Object.values(constants), inner(load, frame.basis.shapes[k])];
    blueprint.addElement(modal, { nodes: [], scalars: [p], parameters, item });
  });
  return facets.map(({ centre }) => ({ centre: () => new FloatingSpot(body, only(centre())) }));
}
