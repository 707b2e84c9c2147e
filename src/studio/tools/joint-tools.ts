import { isPoint } from '../../model/geometry/regions.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import { AXES, distance, subtract, unit, type Vec3 } from '../../model/vector.js';
import { withValue } from '../document/paths.js';
import { gaugeTo } from './highlights.js';
import { tidy } from './rounding.js';
import { tiesOf } from './surroundings.js';
import { NO_BODY, added, axisOf, bodiesAt, bodiesMeeting, type Stroke, type Tool } from './tool.js';

type Joint = NonNullable<ModelDocument['joints']>[string];
type Pair = [string, string];

const MOTOR_DRIVE = '30 rpm * t';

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

/** Two bodies at the point that are not yet tied together there. The ground comes last. */
function pairAt(stroke: Stroke): Pair | string {
  const [first, ...others] = bodiesMeeting(stroke.drawing, stroke.picks[0]);
  if (first === undefined) return NO_BODY;
  const ties = tiesAt(stroke);
  const tied = new Set([first]);
  for (const name of tied)
    for (const { bodies } of ties) if (bodies.includes(name)) bodies.forEach((body) => tied.add(body));
  const loose = others.find((name) => !tied.has(name));
  if (loose !== undefined) return [first, loose];
  return tied.has('ground') ? 'Everything there is joined already.' : ['ground', first];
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
  if (!part?.at || !between.includes(part.body) || !between.every(takesEdge)) return from;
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
      const between = pairAt(stroke);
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

const newMotor = joint('Motor', 'motor', (place, { normal, picks }) => ({
  type: 'revolute',
  ...place,
  axis: axisOf(place.at, picks[0]) ?? AXES[normal],
  drive: MOTOR_DRIVE,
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
      document: withValue(document, ['joints', hinge.name, 'drive'], MOTOR_DRIVE),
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
    (place, stroke) => ({ type: 'prismatic', ...place, axis: directionOf(stroke) }),
    SLIDING,
  ),
  cylindrical: joint(
    'Cylindrical',
    'sleeve',
    (place, stroke) => ({ type: 'cylindrical', ...place, axis: directionOf(stroke) }),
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
