import type { Problem } from '../../model/problems.js';
import { Recording } from '../../results/recording.js';
import type { HandMove, RunChunk } from '../../results/run.js';
import type { RunRequest, SolverEvent } from '../../results/stream.js';
import { valueAt } from '../document/paths.js';
import { giveBack, lease } from './pool.js';
import type { SolverLink } from './solver-link.js';
import { NOT_RUN, isUnfinished, solverPhaseOf, type SingleRun } from './store.js';

/** Runs are numbered across lanes, so that none takes up what its worker still sends for another. */
let lastId = 0;

function record(recording: Recording, chunk: RunChunk, notices: readonly Problem[]): Partial<SingleRun> {
  recording.append(chunk);
  return {
    phase: chunk.status,
    solvedTo: recording.lastTime,
    notices: chunk.notices.length ? [...notices, ...chunk.notices] : notices,
    failure: chunk.failure,
    stats: chunk.stats,
  };
}

/** Whether two requests are likely to need the same reduction of a body. Only the solver can be sure. */
const looksAlike = (body: string, a: RunRequest, b: RunRequest): boolean =>
  [
    ['source', 'bodies', body, 'mesh'],
    ['source', 'bodies', body, 'reduction'],
    ['source', 'parameters'],
    ['changes', 'parameters'],
  ].every((path) => valueAt(a, path) === valueAt(b, path));

/** One run after another on a worker of the pool. It keeps the last good one. */
export class Lane {
  run: SingleRun;
  /** The last that was asked for. */
  request?: RunRequest;
  private link?: SolverLink;
  private readonly waiting = new Map<number, RunRequest>();
  private shownId?: number;
  private askedId = 0;
  /** What the solver sent before it heard of a pause. */
  private held: SolverEvent[] = [];

  /** It shows what is solved of an `earlier` run until its own first one starts. */
  constructor(
    private readonly changed: (lane: Lane) => void,
    earlier = NOT_RUN,
  ) {
    this.run = isUnfinished(earlier) ? { ...earlier, phase: 'cancelled' } : earlier;
  }

  get isBusy(): boolean {
    return this.run.isStarting || isUnfinished(this.run);
  }

  warmUp(): SolverLink {
    this.link ??= lease({ event: (event) => this.receive(event), lost: (error) => this.lost(error) });
    this.link.warmUp();
    return this.link;
  }

  /** The caller knows of this change, and is not told. */
  start(request: RunRequest): void {
    const { reducing } = this.run;
    const isPatient =
      reducing !== undefined && this.run.isStarting && looksAlike(reducing.body, this.request!, request);
    this.waiting.set((this.askedId = ++lastId), (this.request = request));
    this.run = {
      ...this.run,
      isStarting: true,
      reducing: reducing?.phase === 'running' ? reducing : undefined,
    };
    this.warmUp().start(lastId, request, isPatient);
  }

  setPaused(isPaused: boolean): void {
    if (solverPhaseOf(this.run) !== (isPaused ? 'running' : 'paused')) return;
    const { reducing } = this.run;
    const [id, phase] = [reducing ? this.askedId : this.shownId!, isPaused ? 'paused' : 'running'] as const;
    this.set(reducing ? { reducing: { ...reducing, phase } } : { phase });
    for (const event of this.held.splice(0)) this.receive(event);
    this.link?.setPaused(id, isPaused);
  }

  moveHand(hand: HandMove): void {
    this.link?.moveHand(this.shownId!, hand);
  }

  cancel(): void {
    if (!this.isBusy) return;
    this.waiting.clear();
    this.abandon();
    this.link?.cancel();
    const { reducing } = this.run;
    this.set({
      isStarting: false,
      phase: 'cancelled',
      reducing: reducing && { ...reducing, phase: 'cancelled' },
    });
  }

  /** Gives the worker back. What has been solved stays. */
  release(): void {
    this.cancel();
    if (this.link) giveBack(this.link);
    this.link = undefined;
  }

  private set(change: Partial<SingleRun>): void {
    this.run = { ...this.run, ...change };
    this.changed(this);
  }

  private receive(event: SolverEvent): void {
    const { phase, recording, notices, reducing } = this.run;
    if (reducing?.phase === 'paused') this.held.push(event);
    else if (event.type === 'reducing') {
      if (this.waiting.has(event.id))
        this.set({ reducing: { ...event.progress, phase: 'running' }, problems: [] });
    } else if (event.type === 'started' || event.type === 'refused') {
      const request = this.waiting.get(event.id);
      if (!request) return;
      for (const id of this.waiting.keys()) if (id <= event.id) this.waiting.delete(id);
      const isStarting = this.waiting.size > 0;
      this.run = { ...this.run, reducing: undefined };
      if (event.type === 'started') {
        const fresh = new Recording(event.outline);
        [this.shownId, this.held] = [event.id, []];
        const { model, chunk } = event;
        this.set({ ...record(fresh, chunk, []), recording: fresh, model, request, problems: [], isStarting });
      } else if (!isStarting) this.set({ problems: event.problems, isStarting });
    } else if (event.id === this.shownId && recording) {
      if (phase === 'paused') this.held.push(event);
      else if (event.type === 'advanced') this.set(record(recording, event.chunk, notices));
      else this.set({ phase: 'stopped', failure: event.failure });
    }
  }

  private abandon(): void {
    [this.shownId, this.held] = [undefined, []];
  }

  private lost(error?: string): void {
    this.abandon();
    if (isUnfinished(this.run)) this.set({ phase: 'cancelled' });
    if (!error) return;
    const message = `The solver could not run: ${error}. Try reloading the page.`;
    this.waiting.clear();
    this.set({ problems: [{ path: [], message }], isStarting: false, reducing: undefined });
  }
}
