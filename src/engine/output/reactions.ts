import { refuse } from '../../model/problems.js';
import type { Sensor } from '../../model/schema/sensors.js';
import { ZERO, add, cross, scale, subtract, type Vec3 } from '../../model/vector.js';
import { nodeVector, rateOf } from '../system/carried.js';
import type { CompiledModel } from '../system/compile.js';
import { meanPosition } from '../system/kinematics.js';
import { rowCoordinates } from '../system/blueprint.js';
import type { Reading } from './sensors.js';

/** The resultant of the forces −Gᵀλ that a support or a joint puts on the nodes of its body b. */
export function reactionReader(
  { connections, blueprint, contacts }: CompiledModel,
  name: string,
  sensor: Extract<Sensor, { of: string }>,
): (reading: Reading) => Vec3 {
  const { bodies, groups, at, touching } = connections.find((connection) => connection.name === sensor.of)!;
  if (bodies[0] === bodies[1]) {
    refuse(
      ['sensors', name],
      `"${sensor.of}" has both ends on one body, so its total force on that body is zero.`,
    );
  }
  // What cannot move has no nodes. It takes the opposite of what the other body does.
  const [body, sign] = bodies[1].kind === 'fixed' ? [bodies[0], -1] : [bodies[1], 1];
  const rows = groups.flatMap(({ first, count }) => Array.from({ length: count }, (_, i) => first + i));
  const tied = new Set(rows.flatMap((row) => rowCoordinates(blueprint.rows[row])));
  const { blocks, blockOf, masses, points, dimension } = blueprint;
  const nodes = [...masses.keys()].filter(
    (node) =>
      blocks[blockOf[node]].item[1] === body.name &&
      [0, 1, 2].some((axis) => axis < dimension && tied.has(node + axis)),
  );
  let forces: Float64Array | undefined;

  return (reading) => {
    const { q, system } = reading;
    const multipliers = reading.forces().tail.array;
    forces ??= new Float64Array(q.length);
    for (const j of tied) forces[j] = 0;
    for (const row of rows) system.constraints.addGradient(row, 'value', q, -sign * multipliers[row], forces);
    const [x, y, z] = meanPosition(at, reading);
    const pivot: Vec3 = [x, y, dimension === 3 ? z : 0];
    let total =
      touching && contacts
        ? contacts.resultant(sensor.of, sensor.type === 'reaction' ? undefined : pivot)
        : ZERO;
    for (const node of nodes) {
      const force = rateOf(nodeVector(node), forces, dimension);
      const isPoint = points.has(node);
      const arm = subtract(rateOf(nodeVector(node), q, dimension), isPoint ? pivot : ZERO);
      total = add(total, sensor.type === 'reaction' ? scale(force, Number(isPoint)) : cross(arm, force));
    }
    return total;
  };
}
