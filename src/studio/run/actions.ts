import { shallow } from 'zustand/shallow';
import { MOST_RUNS } from '../../model/limits.js';
import type { ComparedRun } from '../../model/schema/comparison.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { HandMove } from '../../results/run.js';
import { layoutOf, showComparison, useComparing, withComparison } from '../compare/store.js';
import { valueAt } from '../document/paths.js';
import { useDocument } from '../document/store.js';
import { Lane } from './lane.js';
import { documentToRun, useStandIn } from './stand-in.js';
import { NO_RUN, isLive, useLive, useRun, type RunState } from './store.js';
import { inkOf, together, type Entry } from './together.js';

export const MOST_PINS = 3;

/** One for each run of the comparison, or one for the plain run. */
let lanes = [new Lane(publish)];
/** A lane that is pinned takes no further run. It stays among `lanes` until the next one. */
let pins: (Lane | undefined)[] = [];
const hidden = new WeakSet<Lane>();
/** What the lanes were last asked to solve. */
let solved: ModelDocument | undefined;

const allLanes = (): Lane[] => [...new Set([...pins, ...lanes])].filter((lane) => lane !== undefined);

function entryOf(lane: Lane): Entry {
  const indexIn = (list: (Lane | undefined)[]): number | undefined =>
    list.includes(lane) ? list.indexOf(lane) : undefined;
  const { run, request } = lane;
  return { run, request: request!, place: indexIn(lanes), pin: indexIn(pins), isHidden: hidden.has(lane) };
}

const laneOf = (ink: number): Lane | undefined => allLanes().find((lane) => inkOf(entryOf(lane)) === ink);

function publish(): void {
  if (!solved) return;
  for (const lane of pins) if (lane && !lane.isBusy) lane.release();
  const shown = lanes[0].request?.live ? lanes : new Set([...lanes, ...allLanes()]);
  const now = together([...shown].map(entryOf));
  useRun.setState(
    ({ recording, mode }) => ({ ...now, mode: now.recording === recording ? mode : undefined }),
    true,
  );
}

function clearRun(): void {
  solved = undefined;
  // The first lane's worker goes back last, and so is the next to be used.
  for (const lane of allLanes().reverse()) lane.release();
  [lanes, pins] = [[new Lane(publish)], []];
  useRun.setState(NO_RUN, true);
}

/** A model that is only just begun has nothing to run, and nothing wrong with it. */
function isEmpty(document: ModelDocument): boolean {
  const isBare = (key: string): boolean => Object.keys(valueAt(document, [key]) ?? {}).length === 0;
  return (
    valueAt(document, ['analysis']) !== undefined &&
    ['bodies', 'supports', 'joints', 'loads', 'sensors'].every(isBare)
  );
}

export function toggleLive(): void {
  useLive.setState(({ isWanted }) => ({ isWanted: !isWanted }));
  restartRun();
}

/** The solver judges the comparison. Here it only has to be counted. */
function comparedRuns(source: ModelDocument): (ComparedRun | undefined)[] {
  const runs = valueAt(source, ['comparison', 'runs']);
  return Array.isArray(runs) && runs.length ? runs.slice(0, MOST_RUNS) : [undefined];
}

const sourceOf = (document: ModelDocument): ModelDocument =>
  useStandIn.getState().alone?.document ?? withComparison(document);

export function restartRun(): void {
  const document = documentToRun();
  if (document === undefined) return;
  if (isEmpty(document)) return clearRun();
  const source = (solved = sourceOf(document));
  const live = useLive.getState().isWanted && valueAt(source, ['analysis', 'type']) === 'dynamic';
  const runs = live ? [undefined] : comparedRuns(source);
  const dropped = lanes.slice(runs.length).filter((lane) => !pins.includes(lane));
  lanes = runs.map((changes, place) => {
    const before: Lane | undefined = lanes[place];
    const lane = before && !pins.includes(before) ? before : new Lane(publish, before?.run);
    if (runs.length !== lanes.length) hidden.delete(lane);
    lane.start({ source, changes, live, frames: true });
    return lane;
  });
  for (const lane of dropped) lane.release();
  publish();
}

export function pauseRun(): void {
  for (const lane of allLanes()) lane.setPaused(true);
}

export function resumeRun(): void {
  for (const lane of allLanes()) lane.setPaused(false);
}

export function moveHand(hand: HandMove): void {
  lanes[0].moveHand(hand);
}

export function cancelRun(): void {
  for (const lane of allLanes()) lane.cancel();
}

export const canPin = (run: RunState): boolean =>
  run.recording !== undefined &&
  !(run.isStarting || run.problems.length || isLive(run)) &&
  pins.filter(Boolean).length < MOST_PINS;

/** Keeps the run of this ink through later edits, or lets it go. One that is not finished goes on solving. */
export function togglePin(ink: number): void {
  const lane = laneOf(ink);
  if (!lane) return;
  if (pins.includes(lane)) {
    pins[pins.indexOf(lane)] = undefined;
    hidden.delete(lane);
    if (!lanes.includes(lane)) lane.release();
  } else if (canPin(useRun.getState()))
    pins[pins.includes(undefined) ? pins.indexOf(undefined) : pins.length] = lane;
  publish();
}

export function toggleHidden(ink: number): void {
  const lane = laneOf(ink);
  if (lane && !hidden.delete(lane)) hidden.add(lane);
  publish();
}

/** Whether two documents give the same runs, since they differ at most in a valid layout of their comparison. */
function isSameButLayout(a: ModelDocument, b: ModelDocument): boolean {
  const isValid = (comparison: unknown): boolean =>
    (valueAt(comparison, ['layout']) ?? 'overlaid') === layoutOf(comparison);
  const [first, second] = [a, b].map((document) => valueAt(document, ['comparison']));
  return (
    [first, second].every((comparison) => comparison && isValid(comparison)) &&
    shallow({ ...a, comparison: 0 }, { ...b, comparison: 0 }) &&
    shallow({ ...first!, layout: 0 }, { ...second!, layout: 0 })
  );
}

function solveIfChanged(): void {
  const document = documentToRun();
  const source = document && sourceOf(document);
  const comparison = valueAt(source, ['comparison']);
  if (comparison) useComparing.setState({ layout: layoutOf(comparison) });
  if (!source || !solved || !isSameButLayout(source, solved)) restartRun();
}

export function solveEveryEdit(): void {
  lanes[0].warmUp();
  useDocument.subscribe((now, before) => {
    if (now.original !== before.original) {
      clearRun();
      useLive.setState({ isWanted: false });
      showComparison(undefined);
    }
    if (now.document === before.document) return;
    const { document, alone } = useStandIn.getState();
    if (alone) useStandIn.setState({ alone: undefined });
    else if (!document) solveIfChanged();
  });
  useStandIn.subscribe(solveIfChanged);
  useComparing.subscribe((now, before) => now.shown !== before.shown && solveIfChanged());
}
