import { refuse, type Path } from '../../../model/problems.js';
import type { Beam } from '../../../model/schema/beam.js';
import { moduliOf, type Material } from '../../../model/schema/materials.js';
import type { Vec3 } from '../../../model/vector.js';
import { normalStiffness } from '../../materials/elasticity.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body, Spot } from '../../system/body.js';
import { giveStartVelocities } from '../../system/kinematics.js';
import { CurvePlaces, slenderFacts } from '../curve-places.js';
import { rigidPart } from '../frames.js';
import { LinearLaw } from '../linear-law.js';
import { ancfBeam } from './ancf.js';
import { continuumBeam } from './continuum.js';
import { beamDrawing } from './drawing.js';
import { exactBeam } from './exact.js';
import type { BeamFormulation } from './formulation.js';
import { isClosed } from './layout.js';
import { BeamMesh, type Sides } from './mesh.js';
import { drawnSection, propertiesOf, type SectionProperties } from './section.js';
import { beamSpot } from './spot.js';
import { stateReader } from './state.js';

function formulationOf(
  { formulation, section }: Beam,
  properties: SectionProperties,
  materials: Record<string, Material>,
  [planar, sides]: [boolean, Sides],
  item: Path,
): BeamFormulation {
  if (formulation !== 'ancf-continuum')
    return (formulation === 'exact' ? exactBeam : ancfBeam)(properties, planar, sides);
  if (!('shape' in section))
    refuse(
      [...item, 'formulation'],
      'integrates over the section, so that needs a shape and a material. Give it those, or use "ancf".',
    );
  const moduli = moduliOf(materials[section.material]);
  const stiffness = normalStiffness(moduli, section.material, item);
  return continuumBeam(properties.shape!.fibres, stiffness, moduli.shearModulus, planar, sides);
}

export function addBeam(
  blueprint: Blueprint,
  name: string,
  beam: Beam,
  materials: Record<string, Material>,
): Body {
  const item = ['bodies', name];
  const section = propertiesOf(beam.section, materials, [...item, 'section']);
  const mesh = new BeamMesh(blueprint, name, beam, section);
  const { curve, nodes } = mesh;
  giveStartVelocities(blueprint, beam, nodes);

  const form = formulationOf(beam, section, materials, [blueprint.planar, mesh.sides], item);
  const law = new LinearLaw(blueprint, item, form.kinematics, beam.damping);
  mesh.elements.forEach((own, element) => law.addElement(own, form.passes(mesh.lengthOf(element))));

  const stateOf = stateReader(blueprint, mesh, form, law, beam.damping);
  const parts = { mesh, section, isExact: beam.formulation === 'exact', stateOf };
  const spotAt = (s: number, offset?: Vec3): Spot => beamSpot(blueprint, parts, s, offset);
  const radius = section.shape?.radius ?? 0;
  const { spread, holds, grip } = new CurvePlaces({
    kind: 'beam',
    name,
    curve,
    knots: isClosed(curve) ? mesh.knots.slice(0, -1) : mesh.knots,
    radius,
    hasSides: true,
    spotAt,
    makeRigid: (knots, _, centre) =>
      rigidPart(
        blueprint,
        name,
        knots.map((s) => spotAt(s)),
      )(centre),
  });

  const [axialStiffness, , , , aboutY, aboutZ] = section.stiffness;
  const inPlane = mesh.sides[0][0] ? aboutZ : aboutY;
  const bendingStiffness = blueprint.planar ? inPlane : Math.min(aboutY, aboutZ);
  const { length } = curve;
  const shown = {
    length,
    section: drawnSection(beam.section, length),
    isShaped: 'shape' in beam.section,
    color: beam.color,
  };
  return {
    name,
    kind: 'beam',
    nodes,
    radius,
    elements: (curve.legs?.length ?? 1) > 1 ? undefined : mesh.elements.length,
    spread,
    holds,
    grip,
    spotOf: (held) => spotAt('share' in held ? held.share * length : 0),
    facts: slenderFacts({ massPerLength: section.massPerLength, axialStiffness, bendingStiffness }, length),
    draw: (offset) => beamDrawing({ kind: 'beam', group: 'bodies', name, offset, ...shown }, parts),
  };
}
