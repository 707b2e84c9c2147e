import { brief, forEachReporting, refuse } from '../../model/problems.js';
import { sidesOf } from '../../model/schema/contacts.js';
import { withoutWhatIsOff } from '../../model/switches.js';
import { ZERO, across, add, norm, scale, unit, type Vec3 } from '../../model/vector.js';
import { monomialsOf } from '../system/blueprint.js';
import type { CompiledModel } from '../system/compile.js';
import { ONE } from '../system/polynomial.js';
import { assembliesOf, looseBodies, springsOf } from '../system/topology.js';

const REMEDY = 'Add a support or a joint, or use a dynamic analysis that starts as drawn.';

/** For each assembly, the directions in which its constraints resist a shift of all of it. */
function heldDirections({ blueprint }: CompiledModel, assemblies: string[][]): Vec3[][] {
  const { points, positions, dimension, blocks, blockOf } = blueprint;
  const shifted = new Map<number, { assembly: number; axis: number }>();
  const owners = new Map(assemblies.flatMap((names, assembly) => names.map((name) => [name, assembly])));
  for (const node of points) {
    const assembly = owners.get(String(blocks[blockOf[node]].item[1]))!;
    for (let axis = 0; axis < dimension; axis++) shifted.set(node + axis, { assembly, axis });
  }
  const held = assemblies.map((): Vec3[] => []);
  for (const row of blueprint.rows) {
    if (!monomialsOf(row).some(({ j, k }) => shifted.has(j) || shifted.has(k))) continue;
    const gradient: [number, number, number] = [0, 0, 0];
    let [owner, size] = [-1, 0];
    for (const { coefficient, j, k } of monomialsOf(row)) {
      for (const [moved, other] of [
        [j, k],
        [k, j],
      ]) {
        const { assembly, axis } = shifted.get(moved) ?? {};
        if (axis === undefined) continue;
        const slope = coefficient * (other === ONE ? 1 : positions[other]);
        gradient[axis] += slope;
        [owner, size] = [assembly!, size + Math.abs(slope)];
      }
    }
    const fresh = (held[owner] ?? []).reduce(across, gradient);
    if (norm(fresh) > 1e-9 * size) held[owner].push(unit(fresh));
  }
  return held;
}

/** Refuses what statics cannot place: a body that nothing holds, and an assembly that its loads would slide away. */
export function checkHeld(compiled: CompiledModel): void {
  const { bodies, blueprint } = compiled;
  const model = withoutWhatIsOff(compiled.model);
  const touching = Object.values(model.contacts).flatMap((contact) => {
    const [left, right] = sidesOf(contact, Object.keys(model.bodies));
    return left.flatMap((a) => right.flatMap((b) => (a === b ? [] : [[a, b] as const])));
  });
  forEachReporting(looseBodies(model, touching), (name) =>
    refuse(['bodies', name], `nothing holds it to the ground, so statics cannot place it. ${REMEDY}`),
  );
  const assemblies = assembliesOf(model);
  const held = heldDirections(compiled, assemblies);
  // A spring or a rod to the ground swings round to meet any load, as a journal does in its bearing, and a pressure turns with its shell.
  const rods = Object.values(model.joints).flatMap((joint) =>
    joint.type === 'distance' || joint.type === 'clearance' ? [joint.between] : [],
  );
  const tethered = new Set(
    [...springsOf(model), ...rods]
      .filter((ends) => ends.some((end) => bodies.get(end)!.kind === 'fixed'))
      .flat(),
  );
  for (const name of touching.flat()) tethered.add(name);
  const loads = new Map(
    [...bodies].map(([name, { facts }]) => [name, [scale(model.gravity, facts?.mass ?? 0)]]),
  );
  for (const load of Object.values(model.loads)) {
    if (load.type === 'pressure') tethered.add(load.on);
    if (load.type !== 'force') continue;
    const [x, y, z] = load.vector.map((formula) => blueprint.signals.evaluate(blueprint.posed(formula), 1));
    loads.get(load.on)!.push([x, y, z]);
  }
  forEachReporting(assemblies.entries(), ([i, names]) => {
    if (names.some((name) => tethered.has(name))) return;
    const forces = names.flatMap((name) => loads.get(name)!);
    const [x, y, z] = held[i].reduce(across, forces.reduce(add, ZERO));
    const free: Vec3 = [x, y, model.planar ? 0 : z];
    if (!(norm(free) > 1e-6 * forces.reduce((sum, force) => sum + norm(force), 0))) return;
    const direction = unit(free).map((part) => Number(part.toFixed(3)));
    refuse(
      ['bodies', names[0]],
      `is pushed with ${brief(norm(free))} N along [${direction.join(', ')}], and nothing holds it that way. ${REMEDY}`,
    );
  });
}
