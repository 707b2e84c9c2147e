import { isPoint } from '../../model/geometry/regions.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import { isReduced } from '../../model/schema/reduced.js';
import { AXES, across, distance, dot, norm, scale, subtract, unit, type Vec3 } from '../../model/vector.js';
import { withValue } from '../document/paths.js';
import { gaugeTo } from './highlights.js';
import { tidy } from './rounding.js';
import { tiesOf } from './surroundings.js';
import { NO_BODY, added, axisOf, bodiesAt, bodiesMeeting, type Stroke, type Tool } from './tool.js';

type Joint = NonNullable<ModelDocument['joints']>[string];
type Pair = [string, string];

/** A start at full speed is a blow. A reduced body would ring with it for good, and show the stress of that alone. */
const driveIn = ({ drawing: { model } }: Stroke): string =>
  Object.values(model.bodies).some(isReduced) ? '30 rpm * (t - 0.2 s * tanh(t / (0.2 s)))' : '30 rpm * t';

/** The joints and supports that hold the first point. */
export function tiesAt({ drawing, from, cell, picks: [pick] }: Stroke): ReturnType<typeof tiesOf> {
  const here = ['ground', ...bodiesMeeting(drawing, pick)];
  return tiesOf(drawing.model).filter(({ at, bodies }) => {
    if (at && isPoint(at)) return distance(at, from) < 1e-4 * cell;
    if (!bodies.every((name) => here.includes(name))) return false;
    const isPicked = JSON.stringify(at) === JSON.stringify(pick.part?.at);
    return !at || isPicked || gaugeTo(drawing.figures, { bodies, at })(from) < 1e-4 * cell;
  });
}

export const directionOf = ({ from, to }: Stroke): Vec3 => tidy(unit(subtract(to, from)), 1);

/** From a bore it is taken from the middle, and is either along the bore or across it. */
function slidingOf(stroke: Stroke): Vec3 {
  const { part } = stroke.picks[0];
  const bore = part?.at && !isPoint(part.at) ? part.round : undefined;
  if (!bore) return directionOf(stroke);
  const span = subtract(stroke.to, bore.point);
  const [along, aside] = [dot(span, bore.axis), across(span, bore.axis)];
  return tidy(norm(aside) > Math.abs(along) ? unit(aside) : scale(bore.axis, along < 0 ? -1 : 1), 1);
}

/**
 * Two bodies at the point that are not yet tied together there. The ground comes last. What `slides` on it is a rigid
 * body rather than the mesh that it is pinned to, as a piston does and not its rod.
 */
function pairAt(stroke: Stroke, slides: boolean): Pair | string {
  const [first, ...others] = bodiesMeeting(stroke.drawing, stroke.picks[0]);
  if (first === undefined) return NO_BODY;
  const ties = tiesAt(stroke);
  const tied = new Set([first]);
  for (const name of tied)
    for (const { bodies } of ties) if (bodies.includes(name)) bodies.forEach((body) => tied.add(body));
  const loose = others.find((name) => !tied.has(name));
  if (loose !== undefined) return [first, loose];
  if (tied.has('ground')) return 'Everything there is joined already.';
  const { bodies } = stroke.drawing.model;
  const piston =
    slides && 'mesh' in bodies[first] ? others.find((name) => bodies[name].type === 'rigid') : undefined;
  return ['ground', piston ?? first];
}

/** The bodies at the two ends of a stroke. */
export function pairAcross({ drawing, from, to }: Stroke): Pair | string {
  const [a, b] = [from, to].map((point) => bodiesAt(drawing, point).at(-1) ?? 'ground');
  if (a !== b) return [a, b];
  return a === 'ground' ? 'One end at least must be on a body.' : 'The ends must be on different bodies.';
}

/** The edge or face that was picked, unless one of the bodies meets it in no more than a point. */
function placeOfJoint({ drawing, from, picks: [{ part }] }: Stroke, between: Pair): Place {
  const takesEdge = (name: string): boolean =>
    ['rigid', 'shell', 'solid', undefined].includes(drawing.model.bodies[name]?.type);
  if (!part?.at || !between.every(takesEdge)) return from;
  if (!between.includes(part.body)) return isPoint(part.at) ? from : (part.round?.point ?? from);
  // A set belongs to one mesh.
  const hasTwoMeshes = between.every((name) => name !== 'ground' && 'mesh' in drawing.model.bodies[name]);
  return 'set' in part.at && hasTwoMeshes ? (part.shape ?? from) : part.at;
}

const WHERE = 'Click where two bodies meet, or on one to join it to the ground';
const SLIDING: Tool['prompts'] = [WHERE, 'Click a point in the direction it slides'];

function joint(
  title: string,
  name: string,
  entry: (place: { between: Pair; at: Place }, stroke: Stroke) => Joint,
  prompts: Tool['prompts'] = [WHERE],
): Tool {
  return {
    title,
    prompts,
    attaches: true,
    needsBody: true,
    takes: 'parts',
    findsBores: true,
    make(stroke) {
      const between = pairAt(stroke, prompts === SLIDING);
      if (typeof between === 'string') return between;
      return added(
        stroke.drawing.document,
        'joints',
        name,
        entry({ between, at: placeOfJoint(stroke, between) }, stroke),
      );
    },
  };
}

const newMotor = joint('Motor', 'motor', (place, stroke) => ({
  type: 'revolute',
  ...place,
  axis: axisOf(place.at, stroke.picks[0]) ?? AXES[stroke.normal],
  drive: driveIn(stroke),
}));

const motor: Tool = {
  ...newMotor,
  prompts: ['Click a hinge to drive it, or where a driven hinge goes'],
  make(stroke) {
    const { document, model } = stroke.drawing;
    const hinge = tiesAt(stroke).find(({ name }) => {
      const tie = model.joints[name];
      return tie?.type === 'revolute' && tie.drive === undefined;
    });
    if (!hinge) return newMotor.make(stroke);
    return {
      document: withValue(document, ['joints', hinge.name, 'drive'], driveIn(stroke)),
      item: { group: 'joints', name: hinge.name },
    };
  },
};

export const JOINT_TOOLS = {
  revolute: joint('Hinge', 'hinge', (place, { normal, picks }) => ({
    type: 'revolute',
    ...place,
    axis: axisOf(place.at, picks[0]) ?? AXES[normal],
  })),
  spherical: joint('Ball joint', 'ball', (place) => ({ type: 'spherical', ...place })),
  fixed: joint('Weld', 'weld', (place) => ({ type: 'fixed', ...place })),
  prismatic: joint(
    'Prismatic',
    'slider',
    (place, stroke) => ({ type: 'prismatic', ...place, axis: slidingOf(stroke) }),
    SLIDING,
  ),
  cylindrical: joint(
    'Cylindrical',
    'sleeve',
    (place, stroke) => ({ type: 'cylindrical', ...place, axis: slidingOf(stroke) }),
    SLIDING,
  ),
  planar: joint('Planar', 'planar', (place, { normal }) => ({
    type: 'planar',
    ...place,
    axis: AXES[normal],
  })),
  universal: joint('Universal', 'universal', (place, { normal }) => ({
    type: 'universal',
    ...place,
    axes: [AXES[normal], AXES[(normal + 2) % 3]],
  })),
  distance: {
    title: 'Distance',
    prompts: ['Click one end, on a body or the ground', 'Click the other end'],
    attaches: true,
    make(stroke) {
      const { drawing, from, to } = stroke;
      const between = pairAcross(stroke);
      return typeof between === 'string'
        ? between
        : added(drawing.document, 'joints', 'rod', { type: 'distance', between, from, to });
    },
  },
  motor,
} satisfies Record<string, Tool>;
