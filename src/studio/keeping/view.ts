import type { LinkView } from '../../formats/link-view.js';
import { useDocument } from '../document/store.js';
import { choosePlots, usePlots } from '../plots/store.js';
import { isLive, isUnfinished, useRun } from '../run/store.js';
import { seek, togglePlaying, usePlayback } from '../timeline/playback.js';
import { cameraPose } from '../viewport/camera/pose.js';
import { restyle, stylingOf, useView } from '../viewport/store.js';

export function currentView(): LinkView {
  const { time, isPlaying } = usePlayback.getState();
  const view = {
    camera: cameraPose.current,
    plots: usePlots.getState().chosen,
    ...stylingOf(useView.getState()),
  };
  // What the hand did in a live run is not in the model, so its time means nothing to anyone else.
  return isLive(useRun.getState()) ? { ...view, time: 0, isPlaying: true } : { ...view, time, isPlaying };
}

/** Follows the solver up to the time of the view, unless the user takes over first. */
function catchUp({ time, isPlaying }: LinkView): void {
  const opened = useDocument.getState().document;
  let reached: number | undefined;
  const stop = useRun.subscribe((run) => {
    const playback = usePlayback.getState();
    const isTakenOver = reached !== undefined && (playback.isPlaying || playback.time !== reached);
    if (isTakenOver || useDocument.getState().document !== opened) return stop();
    if (!run.recording) return;
    seek(time);
    reached = usePlayback.getState().time;
    if (run.solvedTo < time && isUnfinished(run)) return;
    stop();
    if (isPlaying && !matchMedia('(prefers-reduced-motion)').matches) togglePlaying();
  });
}

/** Shows the model that has just been opened as the sender of its link saw it, if it came by link. */
export function showView(view: LinkView | undefined): void {
  cameraPose.current = undefined;
  cameraPose.wanted = view?.camera;
  restyle(stylingOf(view ?? {}));
  choosePlots(view?.plots);
  if (view) catchUp(view);
}
