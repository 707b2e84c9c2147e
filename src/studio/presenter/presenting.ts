import { create } from 'zustand';
import type { Overrides } from '../../model/parameters.js';
import { namesOf } from '../document/items.js';
import { select } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { currentLook, dressNextRun, type Look } from '../lesson/look.js';
import { hideStep, showStep } from '../lesson/showing.js';
import { useLesson, writtenSteps } from '../lesson/store.js';
import { showDialog, useDialog } from '../shell/dialogs.js';
import { togglePlaying } from '../timeline/playback.js';
import { arm } from '../tools/store.js';
import { cameraPose } from '../viewport/camera/pose.js';

/** A model without a lesson starts with this many sliders. */
const SLIDERS_AT_FIRST = 3;

interface PresenterState {
  isBlank: boolean;
  isFullScreen: boolean;
  /** Those chosen for a model without a lesson. */
  sliders: readonly string[];
}

export const usePresenter = create<PresenterState>(() => ({
  isBlank: false,
  isFullScreen: false,
  sliders: [],
}));

/** How the studio looked, if the presentation was started from there. */
let studio: Look | undefined;
/** The model that the sliders were chosen for. */
let presented: unknown;

const countSteps = (): number => writtenSteps(useDocument.getState().document).length;

/** Shows the presenter view in the window as it is. */
export function present(step: number, moved?: Overrides): void {
  const { document, original } = useDocument.getState();
  if (original !== presented)
    usePresenter.setState({ sliders: namesOf(document, 'parameters').slice(0, SLIDERS_AT_FIRST) });
  presented = original;
  studio = undefined;
  arm(undefined);
  select(undefined);
  usePresenter.setState({ isBlank: false });
  useLesson.setState({ isPresenting: true });
  showStep(step, moved);
}

export function presentFullScreen(step: number): void {
  const look = currentLook();
  showDialog(undefined);
  present(step);
  studio = look;
  // The presenter has a viewport of its own.
  cameraPose.wanted = cameraPose.current;
  if (!countSteps()) dressNextRun(look);
  setFullScreen(true);
}

/** A browser that refuses, or has no full screen, leaves the view in its window. */
export function setFullScreen(isWanted: boolean): void {
  if (!document.fullscreenEnabled || isWanted === Boolean(document.fullscreenElement)) return;
  (isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(
    () => undefined,
  );
}

export function leavePresenter(): void {
  const look = studio ?? { camera: currentLook().camera };
  useLesson.setState({ isPresenting: false });
  hideStep();
  dressNextRun(look);
}

export function toggleBlank(): void {
  usePresenter.setState(({ isBlank }) => ({ isBlank: !isBlank }));
}

/** What a clicker's two buttons do. On a blank screen they bring the picture back, and without a lesson they play. */
export function turn(by: 1 | -1): void {
  const { step } = useLesson.getState();
  if (usePresenter.getState().isBlank) toggleBlank();
  else if (!countSteps()) togglePlaying();
  else if (step + by >= 0 && step + by < countSteps()) showStep(step + by);
}

let isLeavingByButton = false;

export function toggleFullScreen(): void {
  isLeavingByButton = Boolean(document.fullscreenElement);
  setFullScreen(!isLeavingByButton);
}

useLesson.subscribe(({ isPresenting }, before) => {
  if (isPresenting || !before.isPresenting) return;
  // Another lesson that is being opened takes over the full screen.
  queueMicrotask(() => useLesson.getState().isPresenting || setFullScreen(false));
});

// In full screen the browser keeps Esc for itself, so the end of full screen has to stand for that key.
document.addEventListener('fullscreenchange', () => {
  const isFullScreen = Boolean(document.fullscreenElement);
  const isEscape = !isFullScreen && !isLeavingByButton && !useDialog.getState().open;
  isLeavingByButton = false;
  usePresenter.setState({ isFullScreen });
  if (isEscape && studio && useLesson.getState().isPresenting) leavePresenter();
});
