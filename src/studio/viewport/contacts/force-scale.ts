import { lengthAt } from '../../../results/points.js';
import type { Recording } from '../../../results/recording.js';
import { TOUCH } from '../../../results/scene.js';
import { roundUp } from '../../widgets/format.js';

/** An arrow is never longer than this many of the usual force's. */
const LONGEST = 2;
/** A growing run is read again once it has this many times the frames. */
const GROWTH = 1.1;

type Size = (frame: Float32Array, touch: number) => number;

/** Of the largest size in each frame in which anything touches, a round number near the one at a share of their ranks. */
function measure({ frames, outline: { scene } }: Recording, sizeOf: Size, share: number): number {
  const contacts = scene.items.filter((item) => item.kind === 'contact');
  const peaks: number[] = [];
  for (let index = 0; index < frames.length; index++) {
    const frame = frames.row(index);
    let peak = 0;
    for (const { offset, points } of contacts)
      for (let at = offset; at < offset + points * TOUCH.size && frame[at + TOUCH.state]; at += TOUCH.size)
        peak = Math.max(peak, sizeOf(frame, at));
    if (peak > 0) peaks.push(peak);
  }
  return peaks.length ? roundUp(peaks.sort((a, b) => a - b)[Math.floor(share * peaks.length)]) : 0;
}

function scaleOf(sizeOf: Size, share: number): (recording: Recording) => number {
  const known = new WeakMap<Recording, { frames: number; size: number }>();
  return (recording) => {
    const { length } = recording.frames;
    const last = known.get(recording);
    if (last && length >= last.frames && length <= (last.size ? GROWTH : 1) * last.frames) return last.size;
    const size = measure(recording, sizeOf, share);
    known.set(recording, { frames: length, size });
    return size;
  };
}

/**
 * A round force near the median, over the frames in which anything touches, of the largest at any point. The peak of
 * the run would not do: an impulse over one step dwarfs every lasting force. It is 0 until something has touched.
 */
export const usualForce = scaleOf((frame, at) => lengthAt(frame, at + TOUCH.force), 0.5);

/** The top of the colours of pressure. A tenth of the frames may pass it. */
export const highPressure = scaleOf((frame, at) => frame[at + TOUCH.pressure], 0.9);

/** The length of a force's arrow, in lengths of the usual force's. */
export const arrowShare = (force: number, usual: number): number =>
  Math.min(Math.sqrt(force / usual), LONGEST);
