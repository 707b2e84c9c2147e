import { transfer } from 'comlink';
import { Run } from '../src/engine/run.js';
import { ModelError, type Problem } from '../src/model/problems.js';
import { resolveModel } from '../src/model/resolve.js';
import type { HandMove } from '../src/results/run.js';
import type { SolverEvent, SolverService } from '../src/results/stream.js';

/** How long the solver works before it looks for messages, in milliseconds. */
const SLICE = 16;

const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof ModelError
    ? error.problems
    : [{ path: [], message: `The solver failed: ${String(error)}` }];

/** Solves one run at a time, in slices, and hands over each slice's results without copying them. */
export class StreamingSolver implements SolverService {
  private listener?: (event: SolverEvent) => void;
  private waiting?: { id: number; source: unknown };
  private current?: { id: number; run: Run; paused: boolean };
  private isScheduled = false;
  /** A message to itself lets other messages in, without the 4 ms that a timer would idle. */
  private readonly alarm = new MessageChannel();

  listen(listener: (event: SolverEvent) => void): void {
    this.listener = listener;
    this.alarm.port1.onmessage = () => this.work();
  }

  start(id: number, source: unknown): void {
    this.waiting = { id, source };
    this.schedule();
  }

  pause(id: number): void {
    if (this.current?.id === id) this.current.paused = true;
  }

  resume(id: number): void {
    if (this.current?.id === id) this.current.paused = false;
    this.schedule();
  }

  moveHand(id: number, hand: HandMove): void {
    if (this.current?.id === id) this.current.run.moveHand(hand);
  }

  cancel(): void {
    this.waiting = this.current = undefined;
  }

  private schedule(): void {
    if (!this.isScheduled) this.alarm.port2.postMessage(null);
    this.isScheduled = true;
  }

  private work(): void {
    this.isScheduled = false;
    const { waiting, current } = this;
    this.waiting = undefined;
    if (waiting) this.begin(waiting.id, waiting.source);
    else if (current && !current.paused) this.advance(current.id, current.run);
    else return;
    this.schedule();
  }

  private begin(id: number, source: unknown): void {
    try {
      const model = resolveModel(source);
      const run = new Run(model, { frames: true });
      const chunk = run.advance(0);
      this.current = { id, run, paused: false };
      this.report({ type: 'started', id, model, outline: run.outline, chunk });
    } catch (error) {
      this.report({ type: 'refused', id, problems: problemsOf(error) });
    }
  }

  private advance(id: number, run: Run): void {
    try {
      this.report({ type: 'advanced', id, chunk: run.advance(SLICE) });
    } catch (error) {
      this.current = undefined;
      this.report({ type: 'crashed', id, failure: problemsOf(error)[0] });
    }
  }

  private report(event: SolverEvent): void {
    if ('chunk' in event) {
      const { rows, frames, frameTimes, status } = event.chunk;
      if (status !== 'running') this.current = undefined;
      transfer(event, [rows.buffer, frames.buffer, frameTimes.buffer]);
    }
    this.listener?.(event);
  }
}
