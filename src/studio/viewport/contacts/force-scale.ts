import { lengthAt } from '../../../results/points.js';
import type { Recording } from '../../../results/recording.js';
import { TOUCH } from '../../../results/scene.js';
import { roundUp } from '../../widgets/format.js';

/** An arrow is never longer than this many of the usual force's. */
const LONGEST = 2;
/** A growing run is read again once it has this many times the frames. */
const GROWTH = 1.1;

const known = new WeakMap<Recording, { frames: number; force: number }>();

function measure({ frames, outline: { scene } }: Recording): number {
  const contacts = scene.items.filter((item) => item.kind === 'contact');
  const peaks: number[] = [];
  for (let index = 0; index < frames.length; index++) {
    const frame = frames.row(index);
    let peak = 0;
    for (const { offset, points } of contacts)
      for (let at = offset; at < offset + points * TOUCH.size && frame[at + TOUCH.state]; at += TOUCH.size)
        peak = Math.max(peak, lengthAt(frame, at + TOUCH.force));
    if (peak > 0) peaks.push(peak);
  }
  return peaks.length ? roundUp(peaks.sort((a, b) => a - b)[peaks.length >> 1]) : 0;
}

/**
 * A round force near the median, over the frames in which anything touches, of the largest at any point. The peak of
 * the run would not do: an impulse over one step dwarfs every lasting force. It is 0 until something has touched.
 */
export function usualForce(recording: Recording): number {
  const { length } = recording.frames;
  const last = known.get(recording);
  const isFresh = last && length >= last.frames && length <= (last.force ? GROWTH : 1) * last.frames;
  if (isFresh) return last.force;
  const force = measure(recording);
  known.set(recording, { frames: length, force });
  return force;
}

/** The length of a force's arrow, in lengths of the usual force's. */
export const arrowShare = (force: number, usual: number): number =>
  Math.min(Math.sqrt(force / usual), LONGEST);
