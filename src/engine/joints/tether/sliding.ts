import { brief, refuse, type Path } from '../../../model/problems.js';
import type { Sliding } from '../../../model/schema/tether.js';
import { distance, unit } from '../../../model/vector.js';
import { apply, average, minus, negate, over, product, select, square } from '../../kernel/scalar.js';
import type { Blueprint, Row } from '../../system/blueprint.js';
import { SLACK, type Body, type Motion } from '../../system/body.js';
import { only } from '../../system/kinematics.js';
import { component, constant, coordinate, less } from '../../system/polynomial.js';
import type { Connection } from '../joint.js';
import { addJointFriction } from '../joint-friction.js';
import { Rider } from './rider.js';
import { Track } from './track.js';

/** W = ½ k δ² for the distance δ past either end. Its damping k·δ·c·δ̇ starts from nothing, as Hunt and Crossley's does. */
function addBuffers(
  blueprint: Blueprint,
  item: Path,
  { stiffness, damping }: NonNullable<Sliding['buffer']>,
  s: number,
  { length }: Track,
): void {
  const viscous = damping > 0 && !blueprint.isStatic;
  const parameters = { stiffness, damping, length };
  blueprint.addElement(
    {
      key: `buffers ${viscous}`,
      nodeCount: 0,
      scalarCount: 1,
      parameters: Object.keys(parameters),
      symmetric: true,
      viscous,
      describe(element) {
        const [{ value, rate }] = element.scalars;
        const k = element.parameter('stiffness');
        for (const past of [minus(value, element.parameter('length')), negate(value)]) {
          const before = element.atStart(past);
          const [from, to] = [before, past].map((each) => apply('max', each, 0));
          // The slope of W over the step. Where that enters the buffer, the two distances differ in sign.
          const enters = apply('!=', apply('>', before, 0), apply('>', past, 0));
          const share = past === before ? 1 : select(enters, over(minus(to, from), minus(past, before)), 1);
          const force = product(k, average(from, to), share);
          element.resist(past, force);
          element.hold(product(0.5, k, square(to)));
          if (viscous) element.dissipate(rate, product(force, element.parameter('damping'), rate));
        }
      },
    },
    { nodes: [], scalars: [s], parameters, item },
  );
}

function trackOf(item: Path, [guide, rider]: readonly Body[]): Track {
  if (guide.kind !== 'cable' && guide.kind !== 'beam')
    refuse(
      [...item, 'between', 0],
      `"${guide.name}" is not a cable or a beam. Name what is ridden along first, and then its rider.`,
    );
  if (guide === rider) refuse([...item, 'between'], `names "${guide.name}" twice. A joint needs two bodies.`);
  if (!guide.elements)
    refuse(
      [...item, 'between', 0],
      `"${guide.name}" has corners, which nothing can slide round. Make its path a spline.`,
    );
  return new Track(guide, guide.elements);
}

/** p = r(s): a point of b stays on the axis of a, at a place s that is a massless coordinate. */
export function addSliding(
  blueprint: Blueprint,
  name: string,
  joint: Sliding,
  bodies: readonly [Body, Body],
): Connection {
  const item = ['joints', name];
  const { dimension, positions } = blueprint;
  const [guide, rider] = bodies;
  const track = trackOf(item, bodies);
  const { length, elementLength, count } = track;
  const u = track.nearest(joint.at, positions, dimension);
  const foot = track.pointAt(u, positions, dimension);
  if (distance(foot, joint.at) > SLACK * length)
    refuse(
      [...item, 'at'],
      `is ${brief(distance(foot, joint.at))} m off "${guide.name}". The nearest point of its axis is [${foot.map(brief).join(', ')}].`,
    );
  const spot = rider.grip(rider.kind === 'rigid' || rider.kind === 'fixed' ? foot : joint.at, [
    ...item,
    'at',
  ]);
  const point = spot.anchor();

  blueprint.startBlock(item);
  const inertia = guide.facts!.mass / count;
  const start = u * elementLength;
  const s = blueprint.addScalar(start, { length: 1, inertia, massless: true, auxiliary: true });
  const shifting = new Rider(track, s, blueprint);
  const rows = shifting.monomials.map((monomials, axis): Row => ({
    steady: component(point, axis, dimension),
    shifting: monomials,
  }));
  const groups = [blueprint.addRows(item, rows)];
  groups[0].shifting = shifting;
  if (joint.drive !== undefined) {
    const parts = [{ factor: 'value', polynomial: constant(-1) }] as const;
    groups.push(
      blueprint.addRows(item, [
        { steady: less(coordinate(s), constant(start)), driven: { motion: joint.drive, parts } },
      ]),
    );
  }
  const ride = {
    place: s,
    rider: [point, track.controls[3 * track.elementAt(u)]],
    tangent: shifting.tangent,
  };
  const numbers = rows.map((_, axis) => groups[0].first + axis);
  const touches = joint.friction && addJointFriction(blueprint, item, joint.friction, ride, numbers);
  if (joint.buffer && !track.isClosed) addBuffers(blueprint, item, joint.buffer, s, track);

  function fault({ q, time }: Motion): string | undefined {
    const past = Math.max(-q[s], q[s] - length);
    if (track.isClosed || past <= (joint.buffer ? elementLength : 1e-9 * length)) return undefined;
    const where = `the ${q[s] < 0 ? 'start' : 'end'} of "${guide.name}" by t = ${brief(time)}${blueprint.hasTime ? ' s' : ''}`;
    return joint.buffer
      ? `"${rider.name}" has run through the buffer at ${where}. Make the buffer stiffer.`
      : `"${rider.name}" has run off ${where}. Give the joint a "buffer", or end the run sooner.`;
  }

  return {
    name,
    bodies,
    groups,
    at: only(spot),
    markers: [
      {
        group: 'joints',
        name,
        symbol: 'sliding',
        grounded: rider.kind === 'fixed',
        driven: joint.drive !== undefined,
        at: only(spot),
        vector: ({ q }) => unit(track.tangentAt(track.within(q[s] / elementLength), q, dimension)),
      },
    ],
    gauges: { place: ({ q }) => q[s] },
    touches,
    fault,
  };
}
