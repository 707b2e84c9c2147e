import { Box3, Vector3 } from 'three';
import type { Recording } from '../../results/recording.js';
import { motionOf, type Motion } from './motion.js';

/** While a run grows, the space it sweeps is sampled this often, in milliseconds. */
const INTERVAL = 250;

function joined(motions: Motion[]): Motion {
  if (motions.length === 1) return motions[0];
  const box = motions.reduce((all, motion) => all.union(motion.box), new Box3());
  return {
    ...motions[0],
    balls: motions.flatMap(({ balls }) => balls),
    box,
    radius: Math.max(motions[0].radius, box.getSize(new Vector3()).length() / 2),
    isFlat: motions.every(({ isFlat }) => isFlat),
  };
}

/** The space that runs have swept, and that of the first as it is drawn. */
export interface Survey {
  recordings: Recording[];
  frames: number;
  factor: number;
  when: number;
  motion: Motion;
  start: Motion;
}

/** Gives `last` back while that is good enough. */
export function surveyOf(recordings: Recording[], factor: number, isGrowing: boolean, last?: Survey): Survey {
  const [frames, when] = [recordings.reduce((sum, each) => sum + each.frames.length, 0), performance.now()];
  const isFresh =
    last?.recordings.length === recordings.length &&
    last.recordings.every((recording, index) => recording === recordings[index]) &&
    last.factor === factor &&
    (last.frames === frames || (isGrowing && when - last.when < INTERVAL));
  if (isFresh) return last;
  const start = last?.recordings[0] === recordings[0] ? last.start : motionOf(recordings[0], 1, 1);
  const motion = joined(recordings.map((recording) => motionOf(recording, factor)));
  return { recordings, frames, factor, when, start, motion };
}
