import { curveOf } from '../../model/geometry/curve.js';
import { isPoint } from '../../model/geometry/regions.js';
import { distance } from '../../model/vector.js';
import { tiesAt } from './joint-tools.js';
import { toDigits } from './rounding.js';
import { tiesOf } from './surroundings.js';
import { added, bodiesAt, type Made, type Stroke, type Tool } from './tool.js';

/** The newest body of some types at the point, and the newest other one there, or else the ground. */
function partnersAt(stroke: Stroke, types: string[], otherTypes?: string[]): [string | undefined, string] {
  const { drawing, from } = stroke;
  const names = bodiesAt(drawing, from);
  const typeOf = (name: string): string => drawing.model.bodies[name].type;
  const own = names.findLast((name) => types.includes(typeOf(name)));
  const other = names.findLast((name) => name !== own && (otherTypes?.includes(typeOf(name)) ?? true));
  return [own, other ?? 'ground'];
}

const isJoined = (stroke: Stroke, pair: string[]): boolean =>
  tiesAt(stroke).some(({ bodies }) => pair.every((name) => bodies.includes(name)));

const JOINED = 'They are joined there already.';

/** It stores the nearer end that nothing holds, and reels half of the rest in and out again. */
function winch(stroke: Stroke): Made | string {
  const { drawing, from: at } = stroke;
  const [name, carrier] = partnersAt(stroke, ['cable'], ['rigid']);
  const cable = drawing.model.bodies[name ?? ''];
  if (name === undefined || cable?.type !== 'cable') return 'Click on a rope or a cable.';
  if (isJoined(stroke, [carrier, name])) return JOINED;
  const curve = curveOf(cable.path, []);
  const { length } = curve;
  const s = curve.nearest(at);
  const isHeld = (end: number): boolean =>
    tiesOf(drawing.model).some(
      (tie) =>
        tie.bodies.includes(name) &&
        tie.at &&
        isPoint(tie.at) &&
        distance(tie.at, curve.point(end)) < 1e-3 * length,
    );
  const end = (s <= length / 2 ? [0, length] : [length, 0]).find((each) => !isHeld(each));
  if (end === undefined || Math.abs(s - end) > 0.999 * length)
    return 'A winch stores an end that nothing holds. Click nearer to one, or remove its joint.';
  if (curve.turn && Math.abs(s - end) > 1e-3 * length) return 'A curved cable takes a winch only at an end.';
  return added(drawing.document, 'joints', 'winch', {
    type: 'winch',
    between: [carrier, name],
    at,
    ...(end > 0 && { stored: 'end' as const }),
    speed: `-${toDigits((length - Math.abs(s - end)) / 4, 2)} m/s * sin(t / (1 s))`,
    wall: { lipRadius: toDigits(length / cable.elements, 2), friction: 0.1 },
  });
}

function sliding(stroke: Stroke): Made | string {
  const [track, rider] = partnersAt(stroke, ['cable', 'beam']);
  if (track === undefined) return 'Click on a rope, a cable or a beam.';
  if (isJoined(stroke, [track, rider])) return JOINED;
  return added(stroke.drawing.document, 'joints', rider === 'ground' ? 'eyelet' : 'rider', {
    type: 'sliding',
    between: [track, rider],
    at: stroke.from,
    buffer: {},
  });
}

export const TETHER_TOOLS = {
  winch: {
    title: 'Winch',
    prompts: ['Click a rope where its inlet goes, on a rigid body or on the ground'],
    attaches: true,
    needsBody: true,
    make: winch,
  },
  sliding: {
    title: 'Sliding',
    prompts: ['Click where a body sits on a rope or a beam, or on the rope alone for a fixed eyelet'],
    attaches: true,
    needsBody: true,
    make: sliding,
  },
} satisfies Record<string, Tool>;
