import { evaluate } from '../../../model/formula.js';
import { dimensionOf } from '../../../model/geometry/mesh.js';
import { volumeOf } from '../../../model/geometry/volume.js';
import { brief, refuse } from '../../../model/problems.js';
import type { Thermal } from '../../../model/schema/materials.js';
import type { Model } from '../../../model/schema/model.js';
import type { Solid } from '../../../model/schema/solid.js';
import { solidLawOf } from '../../materials/solid-law.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body } from '../../system/body.js';
import { giveStartVelocities } from '../../system/kinematics.js';
import { groundBody } from '../rigid.js';
import { SolidAssembly, type Recipe } from './assembly.js';
import { solidDrawing } from './drawing.js';
import { lockingOf } from './locking.js';
import { SolidMesh } from './mesh.js';
import { SolidPlaces } from './places.js';
import { Recovery } from './recovery.js';
import { SolidSpots } from './spot.js';

/** Statics finds the steady flow of heat where some temperature is held, here or across ties. Otherwise the start temperature is its load. */
function heatOf(
  mesh: SolidMesh,
  solid: Solid,
  { referenceTemperature }: Thermal,
  { analysis: { type }, loads, joints, bodies, materials }: Model,
): Recipe['heat'] {
  const conducts = (name: string): boolean =>
    bodies[name]?.type === 'solid' && materials[bodies[name].material].thermal !== undefined;
  const tied = new Set([mesh.name]);
  for (const name of tied)
    for (const { type: kind, between } of Object.values(joints))
      if (kind === 'tie' && between.includes(name))
        between.filter(conducts).forEach((other) => tied.add(other));
  const isHeld = Object.values(loads).some((load) => load.type === 'temperature' && tied.has(load.on));
  return {
    mode:
      type === 'dynamic' || type === 'quasi-static'
        ? 'transient'
        : isHeld && type !== 'modal' && type !== 'buckling'
          ? 'steady'
          : 'given',
    excessAt(node) {
      const [x, y, z] = mesh.point(node);
      const temperature = evaluate(solid.temperature ?? referenceTemperature, { x, y, z });
      if (temperature > 0 && temperature < Infinity) return temperature - referenceTemperature;
      return refuse(
        [...mesh.item, 'temperature'],
        `is ${brief(temperature)} K at [${[x, y, z].map(brief).join(', ')}], but it must be above absolute zero.`,
      );
    },
  };
}

/** `recoveryOf` gives another way to its stresses than from its cells. */
export function addSolid(
  blueprint: Blueprint,
  name: string,
  solid: Solid,
  model: Model,
  recoveryOf?: (mesh: SolidMesh) => Recovery,
): Body {
  const item = ['bodies', name];
  const source = volumeOf(solid.mesh, [...item, 'mesh']);
  if (dimensionOf(source) > blueprint.dimension && !solid.fixed)
    refuse(
      item,
      'has three dimensions, so the model cannot be planar. Turn "planar" off, or give it a mesh of two for plane strain.',
    );
  const mesh = new SolidMesh(name, source, dimensionOf(source) === 2 ? solid.thickness : 1);
  const material = model.materials[solid.material];
  const { thermal, density } = material;
  const fullLaw = solidLawOf(material, solid.material);
  const law = blueprint.isLinearlyStressed ? fullLaw.linear() : fullLaw;
  const heat = thermal && heatOf(mesh, solid, thermal, model);
  const assembly = new SolidAssembly(blueprint, mesh, { solid, material, law, heat });
  assembly.addNodes();
  if (heat || !solid.fixed) assembly.addCells();
  giveStartVelocities(blueprint, solid, mesh.positions);
  const locking = !solid.fixed && lockingOf(solid, law, mesh);
  if (locking) blueprint.notice([...item, 'formulation'], locking);

  const recovery = recoveryOf?.(mesh) ?? new Recovery(mesh, thermal?.referenceTemperature);
  const spots = new SolidSpots(
    blueprint,
    mesh,
    recovery,
    thermal && [density * thermal.heatCapacity, thermal.referenceTemperature],
  );
  const places = new SolidPlaces(blueprint, spots);
  const share = mesh.volume / mesh.nodeCount;
  const body: Body = {
    name,
    kind: 'solid',
    nodes: mesh.positions,
    skin: places,
    volume: {
      mesh,
      facesAt: (place, path) => places.facesAt(place, path),
      addBubbles: (faces, path) => assembly.addBubbles(faces, path),
    },
    heat: heat && {
      reference: thermal.referenceTemperature,
      mode: heat.mode,
      capacity: density * thermal.heatCapacity * share,
      conductance: (thermal.conductivity * share) / mesh.edge ** 2,
      held: new Set(),
      coordinatesAt: places.coordinatesAt,
      areasAt: places.areasAt,
    },
    spread: places.spread,
    holds: places.holds,
    grip: places.grip,
    spotOf: (held) => spots.atNode('vertex' in held ? held.vertex : 0),
    largestStress(place, path) {
      const nodes = places.nodesAt(place, path);
      if (nodes) return (motion) => recovery.largestStress(nodes, motion);
      const [spot] = places.holds(place, path);
      return (motion) => spot.section!(motion).stress!;
    },
    facts: { mass: density * mesh.volume, volume: mesh.volume },
    draw: (offset) => solidDrawing({ name, offset, color: solid.color }, mesh, recovery),
  };
  return solid.fixed
    ? { ...body, kind: 'fixed', skin: undefined, facts: undefined, grip: groundBody().grip }
    : body;
}
