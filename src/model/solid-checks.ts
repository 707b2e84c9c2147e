import { dimensionOf } from './geometry/mesh.js';
import { volumeOf } from './geometry/volume.js';
import { formatPath, refuse, type Problem } from './problems.js';
import { shearAndBulk, type Material } from './schema/materials.js';
import type { Body, Model } from './schema/model.js';
import { isReduced } from './schema/reduced.js';
import type { Solid } from './schema/solid.js';

function faultOfMaterial(material: Material): string | undefined {
  if (material.type === 'orthotropic')
    return material.thermal?.expansionExponent === 1 || !material.thermal
      ? undefined
      : 'is not isotropic, so it cannot have an "expansionExponent".';
  if (material.type === 'ogden' && material.mu.length !== material.alpha.length)
    return `has ${material.mu.length} values of "mu" and ${material.alpha.length} of "alpha". Each term needs one of each.`;
  if (material.type === 'ogden' && material.alpha.includes(0))
    return 'has an "alpha" of 0, which its energy divides by.';
  const [shear, bulk] = shearAndBulk(material);
  if (!(shear > 0))
    return `has no positive shear modulus: ${material.type === 'ogden' ? 'Σ μα/2' : '2 (c1 + c2)'} must be more than 0.`;
  if (bulk < Infinity) return undefined;
  if (material.thermal?.expansion)
    return 'is incompressible, so it cannot expand with heat. Give it a "bulkModulus", or a Poisson ratio below 0.5.';
  return 'bulkExponent' in material && material.bulkExponent
    ? 'has a "bulkExponent" but no "bulkModulus".'
    : undefined;
}

function faultOfSolid(
  { formulation, material: name, fixed, temperature }: Solid,
  material: Material,
): [string, string] | undefined {
  if (temperature !== undefined && !material.thermal)
    return ['temperature', `needs a material with "thermal", and "${name}" has none.`];
  if (fixed) return undefined;
  if (material.type === 'orthotropic')
    return formulation === 'mixed'
      ? ['formulation', `"mixed" needs an isotropic material, and "${name}" is not one.`]
      : undefined;
  return formulation !== 'mixed' && shearAndBulk(material)[1] === Infinity
    ? [
        'formulation',
        `"${formulation}" cannot solve "${name}", which is incompressible. Use "mixed", or give the material a bulk modulus.`,
      ]
    : undefined;
}

const hasSets = (body?: Body): boolean => body?.type === 'solid' || body?.type === 'shell';

/** Finds materials that are impossible, and solids that cannot work as they are set up. All names must lead somewhere. */
export function checkSolids({
  materials,
  bodies,
  supports,
  joints,
  loads,
  sensors,
  states,
  analysis,
}: Model): Problem[] {
  const problems: Problem[] = [];
  for (const [name, material] of Object.entries(materials)) {
    const message = faultOfMaterial(material);
    if (message) problems.push({ path: ['materials', name], message });
  }
  for (const [name, body] of Object.entries(bodies)) {
    const [key, message] = (body.type === 'solid' && faultOfSolid(body, materials[body.material])) || [];
    if (key && message) problems.push({ path: ['bodies', name, key], message });
    if (!isReduced(body) || !body.matrices) continue;
    if (body.mesh.type !== 'file')
      problems.push({
        path: ['bodies', name, 'matrices'],
        message: 'need the mesh that they were made on. Give it as a file.',
      });
    else if (body.formulation !== 'displacement')
      problems.push({
        path: ['bodies', name, 'formulation'],
        message: 'is that of the program that made the matrices. Leave it out.',
      });
  }
  for (const [group, entries] of Object.entries({ supports, joints, loads, sensors })) {
    for (const [name, entry] of Object.entries<{
      at?: object;
      on?: string;
      between?: readonly string[];
      notes?: string;
    }>(entries)) {
      const owners = entry.between ?? [entry.on!];
      if (!entry.at || !('set' in entry.at) || owners.some((owner) => hasSets(bodies[owner]))) continue;
      problems.push({
        path: [group, name, 'at'],
        message: 'names a set, but only a solid or a shell from a mesh file has sets.',
      });
    }
  }
  if (analysis.type === 'quasi-static' && Object.keys(states).length)
    problems.push({
      path: ['states'],
      message:
        'change only in a dynamic analysis, and this one is quasi-static. Remove them, or change the analysis.',
    });
  return problems;
}

/** Whether a solid is in plane strain, which makes the whole model planar. */
export function isInPlaneStrain({ bodies }: Model): boolean {
  const names = Object.keys(bodies);
  const dimensionAt = (name: string, body = bodies[name]): number =>
    body.type === 'solid'
      ? dimensionOf(volumeOf(body.mesh, ['bodies', name, 'mesh']))
      : body.type === 'shell'
        ? 3
        : 0;
  const [flat, spatial] = [2, 3].map((dimension) => names.find((name) => dimensionAt(name) === dimension));
  if (flat && spatial)
    refuse(
      ['bodies', flat],
      `is in plane strain, which makes the model planar, but ${formatPath(['bodies', spatial])} needs three dimensions.`,
    );
  return flat !== undefined;
}
