import type { Problem } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { Recording } from '../../results/recording.js';
import type { HandMove, RunChunk } from '../../results/run.js';
import type { SolverEvent } from '../../results/stream.js';
import { valueAt } from '../document/paths.js';
import { useDocument } from '../document/store.js';
import { SolverLink } from './solver-link.js';
import { documentToRun, useStandIn } from './stand-in.js';
import { NO_RUN, isUnfinished, useLive, useRun, type RunState } from './store.js';

/** Runs are numbered as they are asked for. Those up to `discarded` are no longer wanted. */
const ids = { asked: 0, shown: 0, discarded: 0 };
/** What the solver sent before it heard of a pause. */
let held: SolverEvent[] = [];

const link = new SolverLink({ event: receive, lost });

function record(recording: Recording, chunk: RunChunk, notices: readonly Problem[]): Partial<RunState> {
  recording.append(chunk);
  return {
    phase: chunk.status,
    solvedTo: recording.lastTime,
    notices: chunk.notices.length ? [...notices, ...chunk.notices] : notices,
    failure: chunk.failure,
    stats: chunk.stats,
  };
}

function receive(event: SolverEvent): void {
  if (event.id <= ids.discarded) return;
  const { phase, recording, notices } = useRun.getState();
  const isStarting = event.id < ids.asked;
  if (event.type === 'started') {
    const fresh = new Recording(event.outline);
    ids.shown = event.id;
    held = [];
    useRun.setState({
      ...record(fresh, event.chunk, []),
      recording: fresh,
      model: event.model,
      mode: undefined,
      problems: [],
      isStarting,
    });
  } else if (event.type === 'refused') {
    if (!isStarting) useRun.setState({ problems: event.problems, isStarting });
  } else if (event.id === ids.shown && recording) {
    if (phase === 'paused') held.push(event);
    else if (event.type === 'advanced') useRun.setState(record(recording, event.chunk, notices));
    else useRun.setState({ phase: 'stopped', failure: event.failure });
  }
}

function abandonShownRun(): void {
  held = [];
  if (isUnfinished(useRun.getState())) useRun.setState({ phase: 'cancelled' });
}

function lost(error?: string): void {
  abandonShownRun();
  if (error)
    reportProblems([{ path: [], message: `The solver could not run: ${error}. Try reloading the page.` }]);
}

export function reportProblems(problems: readonly Problem[]): void {
  useRun.setState({ problems, isStarting: false });
}

function clearRun(): void {
  cancelRun();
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

export function restartRun(): void {
  const document = documentToRun();
  if (document === undefined) return;
  if (isEmpty(document)) return clearRun();
  useRun.setState({ isStarting: true });
  link.start(++ids.asked, document, useLive.getState().isWanted);
}

export function pauseRun(): void {
  if (useRun.getState().phase !== 'running') return;
  useRun.setState({ phase: 'paused' });
  link.setPaused(ids.shown, true);
}

export function resumeRun(): void {
  if (useRun.getState().phase !== 'paused') return;
  useRun.setState({ phase: 'running' });
  held.splice(0).forEach(receive);
  link.setPaused(ids.shown, false);
}

export function moveHand(hand: HandMove): void {
  link.moveHand(ids.shown, hand);
}

export function cancelRun(): void {
  ids.discarded = ids.asked;
  abandonShownRun();
  if (useRun.getState().isStarting) useRun.setState({ isStarting: false, phase: 'cancelled' });
  link.cancel();
}

export function solveEveryEdit(): void {
  link.warmUp();
  useDocument.subscribe((now, before) => {
    if (now.original !== before.original) {
      clearRun();
      useLive.setState({ isWanted: false });
    }
    if (now.document !== before.document && !useStandIn.getState().document) restartRun();
  });
  useStandIn.subscribe(restartRun);
}
