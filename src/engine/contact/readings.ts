import { isDeformable } from '../../model/schema/contacts.js';
import { ZERO, add, addScaled, cross, subtract, type Vec3 } from '../../model/vector.js';
import { CONTACT_STATES, TOUCH } from '../../results/scene.js';
import type { Drawing } from '../system/body.js';
import { Point } from './detection/point.js';
import type { Entry } from './entry.js';
import type { Touch } from './touch.js';

/** The points of one contact that a frame holds. */
const POINTS = { least: 8, most: 600 };
/** The edges of segments that it holds. Those within the share `same` of the finer shape are one. */
const EDGES = { perPoint: 6, most: 2000, same: Math.PI * 1e-5 };
/** A touch at the limit of its friction slips if it does so by this share of the finer shape in a second. */
const CREEP = 1e-4;

/** The touches that bore a force in the last step. */
const loaded = ({ pairs }: Entry): Touch[] =>
  pairs.flatMap(({ past }) =>
    past.items.filter(({ blow, isScout }, i) => i < past.count && !isScout && blow.dot(blow)),
  );

const stateOf = ({ slips, slip, pair }: Touch): number =>
  CONTACT_STATES.indexOf(slips && slip > CREEP * pair.fine ? 'slipping' : 'sticking');

const frictionOf = ({ blow, normal }: Touch): number => new Point().cross(blow, normal).length();

const reduced =
  (combine: (total: number, touch: Touch) => number) =>
  (entry: Entry): Vec3 => [loaded(entry).reduce(combine, 0), 0, 0];

export const READERS = {
  normalForce: reduced((sum, { blow, normal }) => sum + blow.dot(normal)),
  frictionForce: reduced((sum, touch) => sum + frictionOf(touch)),
  slip: reduced((most, { slip }) => Math.max(most, slip)),
  contactState: reduced((most, touch) => Math.max(most, stateOf(touch))),
  contactPressure: reduced((most, { pressure }) => Math.max(most, pressure)),
  /** What moving bodies of side b do to each other cancels. */
  reaction: (entry: Entry): Vec3 =>
    loaded(entry).reduce(
      (sum, { blow, pair: { a } }) =>
        a.moves && entry.sides[1].has(a) ? sum : addScaled(sum, [blow.x, blow.y, blow.z], 1),
      ZERO,
    ),
};

export const momentOf = (entry: Entry, pivot: Vec3): Vec3 =>
  loaded(entry).reduce(
    (sum, { blow, position: { x, y, z } }) =>
      add(sum, cross(subtract([x, y, z], pivot), [blow.x, blow.y, blow.z])),
    ZERO,
  );

/** Writes each edge of the segments once, as far as there is room. */
function writeEdges({ pairs }: Entry, origin: Vec3, out: Float32Array): void {
  const written = new Set<string>();
  let at = 0;
  for (const { outlines, fine } of pairs)
    for (const outline of outlines)
      outline.forEach((from, i) => {
        const ends = [from, outline[(i + 1) % outline.length]].map((end) => subtract(end, origin));
        const key = add(ends[0], ends[1])
          .map((part) => Math.round(part / (EDGES.same * fine)))
          .join();
        if (at === out.length || written.has(key)) return;
        written.add(key);
        out.set(ends.flat(), at);
        at += 6;
      });
}

export function contactDrawing(entry: Entry, offset: number): Drawing {
  const wanted = entry.members.reduce(
    (sum, { moves, isRigid, probes }) =>
      sum + (moves ? (isRigid ? Math.min(3 * probes.length, 16) : probes.length) : 0),
    0,
  );
  const points = Math.min(Math.max(wanted, POINTS.least), POINTS.most);
  const meshes = entry.members.filter(({ faces }) => faces);
  const hasSegments = entry.contact.type === 'mortar' && (meshes.length > 1 || entry.members.length === 1);
  const edges = hasSegments ? Math.min(EDGES.perPoint * wanted, EDGES.most) : 0;
  const size = points * TOUCH.size + 6 * edges;
  const more = isDeformable(entry.contact) && { hasPressure: true, edges };
  return {
    item: { kind: 'contact', group: 'contacts', name: entry.name, offset, points, ...more },
    size,
    write(_, [x, y, z], frame) {
      const touches = loaded(entry);
      if (touches.length > points)
        touches.sort((a, b) => b.blow.dot(b.blow) - a.blow.dot(a.blow)).length = points;
      frame.fill(0, offset, offset + size);
      if (edges) writeEdges(entry, [x, y, z], frame.subarray(offset + points * TOUCH.size, offset + size));
      touches.forEach((touch, i) => {
        const { position, blow } = touch;
        const at = offset + i * TOUCH.size;
        frame.set([position.x - x, position.y - y, position.z - z], at + TOUCH.position);
        frame.set([blow.x, blow.y, blow.z], at + TOUCH.force);
        frame[at + TOUCH.state] = stateOf(touch);
        frame[at + TOUCH.pressure] = touch.pressure;
      });
    },
  };
}
