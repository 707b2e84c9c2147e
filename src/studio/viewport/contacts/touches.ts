import { Color, Vector3 } from 'three';
import { CONTACT_STATES, TOUCH, type SceneContact } from '../../../results/scene.js';
import type { Look } from '../drawing/look.js';
import type { Pen } from '../drawing/pen.js';
import { arrowShare, usualForce } from './force-scale.js';
import { TOUCH_INKS } from './inks.js';

/** Each state has a shape as well as a colour. */
const MARKS = {
  sticking: { solid: 'ball', width: 1.4, color: new Color(TOUCH_INKS.sticking) },
  slipping: { solid: 'diamond', width: 1.9, color: new Color(TOUCH_INKS.slipping) },
} as const;

/** The length of the usual force's arrow, in symbol units. */
const ARROW = 7;
/** A contact with more points than this draws them smaller. */
const [CROWD, CROWDED] = [12, 0.6];

const [at, force] = [new Vector3(), new Vector3()];

/** The points change places from frame to frame, so they come from the nearest frame, and never from a blend. */
export function drawContact(
  pen: Pick<Pen, 'knob' | 'along'>,
  { offset, points }: SceneContact,
  look: Look,
): void {
  const { recording, time, showsContactPoints, showsContactForces } = look;
  const frame = recording.frames.row(recording.frameTimes.nearest(time));
  let count = 0;
  while (count < points && frame[offset + count * TOUCH.size + TOUCH.state]) count++;
  const unit = look.unit * (count > CROWD ? CROWDED : 1);
  const usual = showsContactForces && count ? usualForce(recording) : 0;
  for (let start = offset; start < offset + count * TOUCH.size; start += TOUCH.size) {
    const { solid, width, color } = MARKS[CONTACT_STATES[frame[start + TOUCH.state]] as keyof typeof MARKS];
    at.fromArray(frame, start + TOUCH.position);
    if (showsContactPoints) pen.knob(solid, at, width * unit, color);
    force.fromArray(frame, start + TOUCH.force);
    const length = usual ? ARROW * look.unit * arrowShare(force.length(), usual) : 0;
    if (!(length > unit)) continue;
    const head = Math.min(1.8 * unit, 0.6 * length);
    pen.along('rod', at, force.normalize(), 0, length - head, 0.22 * head, color);
    pen.along('cone', at, force, length - head, length, 0.7 * head, color);
  }
}
