import { dependsOn } from '../../../model/formula.js';
import { refuse } from '../../../model/problems.js';
import type { Cable } from '../../../model/schema/cable.js';
import type { Material } from '../../../model/schema/materials.js';
import { subtract, type Vec3 } from '../../../model/vector.js';
import { liftConstants } from '../../kernel/formulas.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body, Spot } from '../../system/body.js';
import { cableDrawing } from './drawing.js';
import { cableKind, referenceName } from './element.js';
import { QUADRATURES } from './measures.js';
import { CableMesh } from './mesh.js';
import { CurvePlaces, slenderFacts } from '../curve-places.js';
import { tieToFirst } from './rigid-part.js';
import { CableSections, propertiesOf } from './section.js';
import { cableSpot } from './spot.js';

function checkCurvatureInSpace(
  blueprint: Blueprint,
  cable: Cable,
  mesh: CableMesh,
  sections: CableSections,
): void {
  const item = ['bodies', mesh.name];
  const rest = sections.referenceAt(0.5).Curvature;
  if (cable.referenceCurvature && (!mesh.curve.turn || rest < 0)) {
    refuse(
      [...item, 'referenceCurvature'],
      'in space a cable has no sides, so this gives it no direction to curl in. Make the model planar, or draw an arc that bends the way it should.',
    );
  }
  if (!rest) return;
  blueprint.notice(
    item,
    'a cable has no twist, so in space nothing keeps this curved one in its plane. Make the model planar if it should stay there.',
  );
}

export function addCable(
  blueprint: Blueprint,
  name: string,
  cable: Cable,
  materials: Record<string, Material>,
): Body {
  const properties = propertiesOf(cable.section, materials);
  const mesh = new CableMesh(blueprint, name, cable, properties.massPerLength);
  const sections = new CableSections(blueprint, cable, mesh, properties);
  if (!blueprint.planar) checkCurvatureInSpace(blueprint, cable, mesh, sections);

  const constants: Record<string, number> = {};
  const laws = [cable.axialForce, cable.bendingMoment];
  const [axialForce, bendingMoment] = laws.map((law) =>
    law === undefined ? law : liftConstants(law, constants),
  );
  const { axial, bending } = QUADRATURES[cable.quadrature];
  for (const { place } of [...axial, ...bending]) {
    const reference = sections.referenceAt(place);
    for (const of of ['Strain', 'Curvature', 'Gradient'] as const)
      constants[referenceName(of, place)] = reference[of];
  }
  const shared = {
    ...constants,
    ...sections.constants,
    length: mesh.elementLength,
    perLength: 1 / mesh.elementLength,
    leastCurvature: blueprint.planar ? 0 : sections.leastCurvature,
  };
  const variesAlong = laws.some((law) => law !== undefined && dependsOn(law, 's'));
  const parameters = Object.entries(shared).flatMap(([key, value]) => (value ? [key] : []));
  if (variesAlong) parameters.push('start');

  const { strain, quadrature, color } = cable;
  const kind = cableKind({
    strain,
    quadrature,
    axialForce,
    bendingMoment,
    moves: !blueprint.isStatic,
    parameters,
  });
  const item = ['bodies', name];
  for (let element = 0; element < mesh.count; element++) {
    const own = variesAlong ? { ...shared, start: element * mesh.elementLength } : shared;
    blueprint.addElement(kind, { nodes: mesh.nodesOf(element), parameters: own, item });
  }

  const { curve, count, elementLength } = mesh;
  const radius = properties.halfHeight ?? 0;
  const spotAt = (s: number, offset?: Vec3): Spot => cableSpot(blueprint, mesh, sections, s, offset);
  const { spread, holds, grip } = new CurvePlaces({
    kind: 'cable',
    name,
    curve,
    knots: Array.from({ length: count + 1 }, (_, i) => i * elementLength),
    radius,
    hasSides: blueprint.planar,
    spotAt,
    makeRigid(knots, [from, to], centre, path) {
      if (curve.turn && !blueprint.planar)
        refuse(
          path,
          `is a curved part of "${name}", which in space has no twist to hold it by. Use a point.`,
        );
      tieToFirst(
        blueprint,
        knots.map((s) => spotAt(s)),
        path.slice(0, 2),
      );
      const middle = (from + to) / 2;
      return spotAt(middle, curve.turn ? subtract(centre, spotAt(middle).start) : undefined);
    },
  });
  const drawn = {
    kind: 'cable',
    group: 'bodies',
    name,
    length: mesh.curve.length,
    radius: properties.halfHeight,
    color,
  } as const;
  return {
    name,
    kind: 'cable',
    nodes: mesh.nodes,
    radius,
    elements: count,
    spread,
    holds,
    grip,
    spotOf: (held) => spotAt('share' in held ? held.share * curve.length : 0),
    facts: slenderFacts(properties, mesh.curve.length),
    draw: (offset) => cableDrawing({ ...drawn, offset }, cable, mesh, sections),
  };
}
