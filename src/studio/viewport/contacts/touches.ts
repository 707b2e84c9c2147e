import { Vector3, type Color } from 'three';
import { lengthAt } from '../../../results/points.js';
import { CONTACT_STATES, TOUCH, type SceneContact } from '../../../results/scene.js';
import type { Look } from '../drawing/look.js';
import { RAMP_SHADES, SHADES } from '../drawing/palette.js';
import type { Pen } from '../drawing/pen.js';
import { arrowShare, highPressure, usualForce } from './force-scale.js';

/** Each state has a shape as well as a colour. */
const MARKS = {
  sticking: { solid: 'ball', width: 1.4 },
  slipping: { solid: 'pyramid', width: 1.7 },
} as const;

/** The length of the usual force's arrow, in symbol units. */
const ARROW = 7;
/** A contact with more points than this draws them smaller. */
const [CROWD, CROWDED] = [12, 0.65];
/** Only this many points, which bear most, have arrows and show through bodies. More would veil a pile. */
const FOREMOST = 40;

/** The width of a segment's edge, in symbol units. */
const LINE = 0.25;

const [at, force] = [new Vector3(), new Vector3()];

type Nib = Pick<Pen, 'knob' | 'along'>;

const shadeOf = (share: number): Color => SHADES.rising[Math.round(Math.min(share, 1) * (RAMP_SHADES - 1))];

function drawSegments(
  pen: Nib,
  { offset, points, edges = 0 }: SceneContact,
  frame: Float32Array,
  look: Look,
): void {
  for (let edge = 0, start = offset + points * TOUCH.size; edge < edges; edge++, start += 6) {
    const length = force
      .fromArray(frame, start + 3)
      .sub(at.fromArray(frame, start))
      .length();
    if (length) pen.along('rod', at, force.normalize(), 0, length, LINE * look.unit, look.palette.ink);
  }
}

/** The points change places from frame to frame, so they come from the nearest frame, and never from a blend. */
export function drawContact(through: Nib, opaque: Nib, item: SceneContact, look: Look): void {
  const { offset, points, hasPressure } = item;
  const { recording, time, palette, showsContactPoints, showsContactForces } = look;
  const frame = recording.frames.row(recording.frameTimes.nearest(time));
  const starts = Array.from({ length: points }, (_, point) => offset + point * TOUCH.size)
    .filter((start) => frame[start + TOUCH.state])
    .sort((a, b) => lengthAt(frame, b + TOUCH.force) - lengthAt(frame, a + TOUCH.force));
  const unit = look.unit * (starts.length > CROWD ? CROWDED : 1);
  const usual = showsContactForces && starts.length ? usualForce(look.yardstick) || usualForce(recording) : 0;
  const high =
    hasPressure && look.showsContactPressure ? highPressure(look.yardstick) || highPressure(recording) : 0;
  if (look.showsContactSegments) drawSegments(through, item, frame, look);
  starts.forEach((start, rank) => {
    const state = CONTACT_STATES[frame[start + TOUCH.state]] as keyof typeof MARKS;
    const { solid, width } = MARKS[state];
    const color = high ? shadeOf(frame[start + TOUCH.pressure] / high) : palette[state];
    at.fromArray(frame, start + TOUCH.position);
    // The hundreds of small dots in a pile need few faces.
    if (rank >= FOREMOST)
      return (
        showsContactPoints &&
        (hasPressure ? through : opaque).knob(
          state === 'sticking' ? 'diamond' : solid,
          at,
          width * unit,
          color,
        )
      );
    if (showsContactPoints) through.knob(solid, at, width * unit, color);
    if (!usual) return;
    const length =
      ARROW * look.unit * arrowShare(force.fromArray(frame, start + TOUCH.force).length(), usual);
    if (!(length > unit)) return;
    const head = Math.min(1.8 * unit, 0.6 * length);
    through.along('rod', at, force.normalize(), 0, length - head, 0.22 * head, color);
    through.along('cone', at, force, length - head, length, 0.7 * head, color);
  });
}
