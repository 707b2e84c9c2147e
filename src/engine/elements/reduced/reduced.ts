import { refuse } from '../../../model/problems.js';
import type { Model } from '../../../model/schema/model.js';
import type { Reduced } from '../../../model/schema/reduced.js';
import type { Vec3 } from '../../../model/vector.js';
import { finished, reductionOf } from '../../reduction/cache.js';
import { materialsOf, type Component } from '../../reduction/component.js';
import { boundariesOf, type Boundary } from '../../reduction/interfaces.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body } from '../../system/body.js';
import { giveStartVelocities, only } from '../../system/kinematics.js';
import { largestStressOf } from '../../system/stress.js';
import { Expansion } from './expansion.js';
import { FloatingFrame } from './frame.js';
import { linearRange, steepestEdges } from './linear-range.js';
import { ReducedPlaces } from './places.js';
import { addModalPressure } from './pressure.js';
import { FloatingSpot } from './spot.js';

/** What takes a pass over the mesh is kept from one run to the next. */
const surveys = new WeakMap<Component, { boundaries: Boundary[]; edges: Vec3[][] }>();

/** A floating frame of reference with full inertia coupling, for a solid or a shell. */
export function addReducedBody(blueprint: Blueprint, name: string, entry: Reduced, model: Model): Body {
  const item = ['bodies', name];
  if (model.analysis.type === 'buckling')
    refuse(
      item,
      'is reduced, so its stresses do not soften it and it cannot buckle. Use its whole mesh for a buckling analysis.',
    );
  const [component, basis] = finished(reductionOf(name, model));
  if (!surveys.has(component))
    surveys.set(component, { boundaries: boundariesOf(component), edges: steepestEdges(component, basis) });
  const { boundaries, edges } = surveys.get(component)!;
  blueprint.notices.push(...(entry.matrices ? [] : component.blueprint.notices));
  for (const doubt of basis.doubts) blueprint.notice([...item, 'matrices'], doubt);
  for (const key of new Set(materialsOf(entry))) {
    const { thermal, viscoelastic } = model.materials[key];
    if (thermal || viscoelastic?.length)
      blueprint.notice(item, `is reduced, so "${key}" is taken as elastic, with no heat and fully relaxed.`);
  }

  const frame = new FloatingFrame(blueprint, item, basis, entry);
  const nodes = [frame.point, ...frame.vectors];
  giveStartVelocities(blueprint, entry, nodes);
  const expansion = new Expansion(component, frame);
  const floating = { blueprint, component, frame, expansion };
  const { spread, holds, grip } = new ReducedPlaces(floating, boundaries);
  const { body: mesh } = component;
  const { key, fullFreedoms, modes } = basis;
  return {
    name,
    kind: 'reduced',
    nodes,
    radius: mesh.radius,
    spread,
    particles: () =>
      mesh
        .spread(undefined, item)
        .map(({ spot, weight }) => ({ spot: new FloatingSpot(floating, only(spot)), weight })),
    holds,
    grip,
    spotOf: (held) => new FloatingSpot(floating, only(mesh.spotOf(held))),
    press: (place, value, load) => addModalPressure(floating, place, value, load),
    largestStress(place, path) {
      const largest = mesh.largestStress?.(place, path) ?? largestStressOf(mesh, place, path);
      return (motion) => largest(expansion.deformed(motion));
    },
    doubt: linearRange(floating, edges),
    facts: { ...mesh.facts, mass: basis.mass, reduction: { key, fullFreedoms, modes } },
    draw(offset) {
      const { item: drawn, size, write } = mesh.draw!(offset);
      return {
        item: { ...drawn, ...{ color: entry.color } },
        size,
        write: (motion, origin, out) => write(expansion.whole(motion), origin, out),
      };
    },
  };
}
