import { readLinkView } from '../../formats/link-view.js';
import type { LessonStep } from '../../model/schema/lesson.js';
import { choosePlots, showWholeRun, usePlots } from '../plots/store.js';
import { useRun } from '../run/store.js';
import { SPEEDS, setSpeed, usePlayback } from '../timeline/playback.js';
import { cameraPose } from '../viewport/camera/pose.js';
import { restyle, stylingOf, useView } from '../viewport/store.js';

/** The part of a step that changes no run. */
export type Look = Pick<LessonStep, 'camera' | 'styling' | 'plots' | 'speed' | 'loop'>;

export function currentLook(): Look {
  return {
    camera: cameraPose.current as Look['camera'],
    styling: stylingOf(useView.getState()),
    plots: usePlots.getState().chosen?.slice(),
    speed: usePlayback.getState().speed,
    loop: usePlayback.getState().loops ? undefined : false,
  };
}

const nearestSpeed = (wanted: number): number =>
  SPEEDS.reduce((best, speed) =>
    Math.abs(Math.log(speed / wanted)) < Math.abs(Math.log(best / wanted)) ? speed : best,
  );

function takeOn({ camera, styling, plots, speed, loop = true }: Look): void {
  const view = readLinkView({ ...styling, camera, plots });
  cameraPose.wanted = view.camera ?? (cameraPose.current && { turn: cameraPose.current.turn });
  restyle(stylingOf(view));
  choosePlots(view.plots);
  showWholeRun();
  usePlayback.setState({ loops: loop });
  if (speed) setSpeed(nearestSpeed(speed));
}

let stopWaiting: (() => void) | undefined;

export const forgetLook = (): void => stopWaiting?.();

/** Takes on a look with the run that has just been asked for, whose start would otherwise undo some of it. */
export function dressNextRun(look: Look): void {
  forgetLook();
  if (!useRun.getState().isStarting) return takeOn(look);
  stopWaiting = useRun.subscribe(({ isStarting }) => {
    if (isStarting) return;
    forgetLook();
    takeOn(look);
  });
}
