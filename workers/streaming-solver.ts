import { proxy, transfer } from 'comlink';
import { Run } from '../src/engine/run.js';
import { ModelError, type Problem } from '../src/model/problems.js';
import type { Model } from '../src/model/schema/model.js';
import { isReduced } from '../src/model/schema/reduced.js';
import type { HandMove } from '../src/results/run.js';
import type { ReductionFiles, RunRequest, Shelf, SolverEvent, SolverService } from '../src/results/stream.js';
import { NotLoaded, loadLaterParts } from './later.js';
import { Reducing } from './reducing.js';
import { reductionFiles } from './reduction-files.js';
import { requestedModel } from './requested-model.js';

/** How long the solver works before it looks for messages, in milliseconds. */
const SLICE = 16;
/** How far a live run may fall behind the clock, in seconds. */
const LONGEST_LAG = 0.05;

const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof ModelError
    ? error.problems
    : [{ path: [], message: `The solver failed: ${String(error)}` }];

/** A run that waits for its reduced bodies. */
interface Preparation {
  id: number;
  request: RunRequest;
  model: Model;
  reducing: Reducing;
  paused: boolean;
}

/** Solves one run at a time, in slices, and hands over each slice's results without copying them. */
export class StreamingSolver implements SolverService {
  private listener?: (event: SolverEvent) => void;
  private shelf!: Shelf;
  private preparing?: Preparation;
  private waiting?: { id: number; request: RunRequest };
  private current?: { id: number; run: Run; paused: boolean };
  private isScheduled = false;
  /** The clock's time less that of a live run. */
  private clockOffset = 0;
  /** A message to itself lets other messages in, without the 4 ms that a timer would idle. */
  private readonly alarm = new MessageChannel();

  listen(listener: (event: SolverEvent) => void, shelf: Shelf): void {
    this.listener = listener;
    this.shelf = shelf;
    this.alarm.port1.onmessage = () => this.work();
  }

  start(id: number, request: RunRequest): void {
    this.waiting = { id, request };
    this.schedule();
  }

  pause(id: number): void {
    for (const job of [this.preparing, this.current]) if (job?.id === id) job.paused = true;
  }

  resume(id: number): void {
    for (const job of [this.preparing, this.current]) if (job?.id === id) job.paused = false;
    this.schedule();
  }

  moveHand(id: number, hand: HandMove): void {
    if (this.current?.id === id) this.current.run.moveHand(hand);
  }

  cancel(): void {
    this.waiting = this.preparing = this.current = undefined;
  }

  async reductionFiles(): Promise<ReductionFiles> {
    await loadLaterParts();
    return proxy(reductionFiles(this.shelf));
  }

  private schedule(): void {
    if (!this.isScheduled) this.alarm.port2.postMessage(null);
    this.isScheduled = true;
  }

  private work(): void {
    this.isScheduled = false;
    const { waiting, preparing, current } = this;
    this.waiting = undefined;
    if (waiting) this.begin(waiting.id, waiting.request);
    else if (preparing) return void (preparing.paused || this.prepare(preparing));
    else if (!current || current.paused) return;
    else if (current.run.outline.end === Infinity) return this.keepPace(current.id, current.run);
    else this.advance(current.id, current.run);
    this.schedule();
  }

  /** Solves a live run up to the clock. One that cannot keep up runs slow, and never tries to make up for it. */
  private keepPace(id: number, run: Run): void {
    const now = performance.now() / 1000;
    this.clockOffset = Math.max(this.clockOffset, now - run.time - LONGEST_LAG);
    const due = now - this.clockOffset;
    if (due > run.time) this.advance(id, run, due);
    this.isScheduled = true;
    setTimeout(() => this.work(), run.time < due ? 0 : SLICE / 2);
  }

  private begin(id: number, request: RunRequest): void {
    const earlier = this.preparing?.reducing;
    this.preparing = undefined;
    try {
      const model = requestedModel(request);
      if (!Object.values(model.bodies).some(isReduced)) return this.launch(id, request, model, false);
      this.preparing = {
        id,
        request,
        model,
        reducing: new Reducing(model, this.shelf, earlier),
        paused: false,
      };
    } catch (error) {
      if (error instanceof NotLoaded) void this.beginOnceLoaded(id, request);
      else this.report({ type: 'refused', id, problems: problemsOf(error) });
    }
  }

  private launch(id: number, request: RunRequest, model: Model, paused: boolean): void {
    const run = new Run(model, request);
    const chunk = run.advance(0);
    this.current = { id, run, paused };
    this.report({ type: 'started', id, model, outline: run.outline, chunk });
  }

  /** Reduces for a slice, and starts the run if nothing is left to reduce. */
  private async prepare(preparation: Preparation): Promise<void> {
    const { id, request, model, reducing } = preparation;
    this.isScheduled = true;
    try {
      const progress = await reducing.advance(SLICE);
      if (progress) this.report({ type: 'reducing', id, progress });
      // A cancel or a later request may have come while the shelf was asked.
      else if (this.preparing && !this.waiting) {
        this.preparing = undefined;
        this.launch(id, request, model, preparation.paused);
      }
    } catch (error) {
      this.preparing = undefined;
      this.report({ type: 'refused', id, problems: problemsOf(error) });
    }
    this.isScheduled = false;
    this.schedule();
  }

  /** No work is done meanwhile, and a later request or a cancel takes the place of this one. */
  private async beginOnceLoaded(id: number, request: RunRequest): Promise<void> {
    this.waiting = { id, request };
    this.isScheduled = true;
    try {
      await loadLaterParts();
    } catch (error) {
      if (this.waiting?.id === id) this.waiting = undefined;
      this.report({ type: 'refused', id, problems: problemsOf(error) });
    }
    this.work();
  }

  private advance(id: number, run: Run, until?: number): void {
    try {
      this.report({ type: 'advanced', id, chunk: run.advance(SLICE, until) });
    } catch (error) {
      this.current = undefined;
      this.report({ type: 'crashed', id, failure: problemsOf(error)[0] });
    }
  }

  private report(event: SolverEvent): void {
    if ('chunk' in event) {
      const { rows, frames, frameTimes, modes = [], status } = event.chunk;
      if (status !== 'running') this.current = undefined;
      transfer(event, [
        rows.buffer,
        frames.buffer,
        frameTimes.buffer,
        ...modes.map(({ swing }) => swing.buffer),
      ]);
    }
    this.listener?.(event);
  }
}
