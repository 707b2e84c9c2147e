import { create } from 'zustand';
import type { Recording } from '../../results/recording.js';
import { useDocument } from '../document/store.js';
import { restartRun } from '../run/actions.js';
import { analysisOf, horizonOf, isLive, isModes, isUnfinished, useRun, type RunState } from '../run/store.js';

export const SPEEDS = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 100];

/** At normal speed, this share of a run without inertia passes in a second, and this share of a mode's swing. */
const LOAD_RATE = 0.25;
const SWING_RATE = 0.6;
/** The last frame stays this long before a loop starts again, in seconds. */
const REST = 0.4;
/** A stalled or hidden page goes on from where it was: no tick counts for more than this, in seconds. */
const LONGEST_TICK = 0.1;

export interface Playback {
  /** The cursor that the viewport, the timeline and the plots share. At rest it is the time of a frame. */
  time: number;
  isPlaying: boolean;
  /** The model is being edited, so it is shown as drawn, and a new run does not play. */
  isHeld: boolean;
  loops: boolean;
  speed: number;
}

export const usePlayback = create<Playback>(() => ({
  time: 0,
  isPlaying: false,
  isHeld: false,
  loops: true,
  speed: 1,
}));

let request = 0;
let rested = 0;

function advance(seconds: number): void {
  const run = useRun.getState();
  const { time, speed, loops } = usePlayback.getState();
  if (run.isStarting) return;
  if (isModes(run)) {
    const phase = run.mode === undefined ? 0 : time + seconds * speed * SWING_RATE;
    if (phase >= 1 && !loops) seek(1);
    else usePlayback.setState({ time: phase % 1 });
  } else if (time < run.solvedTo) {
    rested = 0;
    usePlayback.setState({
      time: Math.min(
        run.solvedTo,
        time + seconds * speed * (analysisOf(run) === 'dynamic' ? 1 : LOAD_RATE * horizonOf(run)),
      ),
    });
  } else if (!isUnfinished(run)) {
    rested += seconds;
    // A run that stopped stays on its last frame, which is the one to look at.
    if (!loops || run.phase === 'stopped' || run.solvedTo === 0) seek(time);
    else if (rested > REST) usePlayback.setState({ time: 0 });
  }
}

function play(): void {
  let last: number | undefined;
  const tick = (now: number): void => {
    request = requestAnimationFrame(tick);
    advance(Math.min((now - (last ?? now)) / 1000, LONGEST_TICK));
    last = now;
  };
  if (usePlayback.getState().isPlaying) return;
  request = requestAnimationFrame(tick);
  usePlayback.setState({ isPlaying: true });
}

/** Of the runs that go on past `time`, the one with the closest frames. Failing that, the longest. */
function pacemaker({ runs, recording: first }: RunState, time: number): Recording | undefined {
  const recordings = runs.flatMap(({ recording }) => (recording?.frames.length ? recording : []));
  const reach = (recording: Recording): number => (recording.lastTime > time ? Infinity : recording.lastTime);
  const density = ({ outline }: Recording): number => outline.frameCount / outline.end;
  return recordings.sort((a, b) => reach(b) - reach(a) || density(b) - density(a))[0] ?? first;
}

/** Stops on the frame nearest to `time`, or that many `frames` from it. */
export function seek(wanted: number, frames = 0): void {
  const run = useRun.getState();
  const time = Math.min(wanted, run.solvedTo);
  const recording = isModes(run) ? run.recording : pacemaker(run, time);
  cancelAnimationFrame(request);
  usePlayback.setState({
    isPlaying: false,
    time: recording?.snap(time, frames) ?? 0,
  });
}

export function playUnasked(): void {
  if (!usePlayback.getState().isHeld && !matchMedia('(prefers-reduced-motion)').matches) play();
}

/** Shows the start for as long as the model is being edited, and plays from there afterwards. */
export function holdAtStart(isHeld: boolean): void {
  if (isHeld === usePlayback.getState().isHeld) return;
  if (isHeld) seek(0);
  usePlayback.setState({ isHeld });
  // A live run forgets its start, and goes on while nobody watches.
  if (isLive(useRun.getState())) restartRun();
  else if (useRun.getState().recording) playUnasked();
}

export function step(frames: number): void {
  seek(usePlayback.getState().time, frames);
}

export function togglePlaying(): void {
  const { time, isPlaying } = usePlayback.getState();
  const run = useRun.getState();
  if (isPlaying) return seek(time);
  if (time >= run.solvedTo && !isUnfinished(run)) usePlayback.setState({ time: 0 });
  play();
}

export function toggleLoop(): void {
  usePlayback.setState(({ loops }) => ({ loops: !loops }));
}

export function setSpeed(speed: number): void {
  usePlayback.setState({ speed });
}

export function changeSpeed(notches: number): void {
  const { speed } = usePlayback.getState();
  setSpeed(SPEEDS[SPEEDS.indexOf(speed) + notches] ?? speed);
}

/** Real time, unless the run would be over too soon to follow. */
function naturalSpeed(run: RunState): number {
  const end = run.recording?.outline.end ?? 1;
  return analysisOf(run) !== 'dynamic'
    ? 1
    : (SPEEDS.findLast((speed) => speed <= 1 && end / speed >= 5) ?? SPEEDS[0]);
}

/** Plays each new run from its start, unless the user has asked their system for less motion. */
export function followRuns(): void {
  let opened: unknown;
  let analysis: string | undefined;
  const begin = (run: RunState): void => {
    if (!run.recording) return seek(0);
    const { original } = useDocument.getState();
    if (original !== opened || analysisOf(run) !== analysis) setSpeed(naturalSpeed(run));
    [opened, analysis] = [original, analysisOf(run)];
    usePlayback.setState({ time: 0 });
    playUnasked();
  };
  useRun.subscribe((now, before) => now.recording !== before.recording && begin(now));
}
