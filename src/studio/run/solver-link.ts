import { proxy, wrap, type Remote } from 'comlink';
import type { HandMove } from '../../results/run.js';
import type { RunRequest, Shelf, SolverEvent, SolverService } from '../../results/stream.js';

/** How long a worker may take to acknowledge a call before it counts as deep in a step, in milliseconds. */
const PATIENCE = 70;

export interface SolverListener {
  event(event: SolverEvent): void;
  /** The worker is gone, and its run with it. `error` says why, unless it was ended on purpose. */
  lost(error?: string): void;
}

interface Connection {
  worker: Worker;
  solver: Remote<SolverService>;
  ready: Promise<void>;
}

const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

const loadShelf = (): Promise<Shelf | undefined> =>
  import('../reduction/shelf.js').then(
    ({ shelf }) => shelf,
    () => undefined,
  );

const SHELF: Shelf = {
  find: async (key) => (await loadShelf())?.find(key),
  keep: async (key, file) => (await loadShelf())?.keep(key, file),
};

/** Keeps one worker, whose compiled kernels make restarts fast, and replaces it only when it does not answer. */
export class SolverLink {
  private connection?: Connection;
  private lastCall?: (solver: Remote<SolverService>) => Promise<void>;

  /** `crowding` says how many times slower a worker may be, for sharing its core. */
  constructor(
    public listener: SolverListener,
    private readonly crowding: () => number,
  ) {}

  warmUp(): Remote<SolverService> {
    return (this.connection ??= this.connect()).solver;
  }

  /** A `patient` start waits for the worker, whose present step is of use to it. */
  start(id: number, request: RunRequest, isPatient: boolean): void {
    this.lastCall = (solver) => solver.start(id, request);
    void (isPatient ? this.lastCall(this.warmUp()) : this.insist(this.lastCall));
  }

  cancel(): void {
    void this.insist((solver) => solver.cancel());
  }

  /** A pause never ends the worker, which holds the state to resume from. */
  setPaused(id: number, paused: boolean): void {
    const solver = this.connection?.solver;
    void (paused ? solver?.pause(id) : solver?.resume(id));
  }

  moveHand(id: number, hand: HandMove): void {
    void this.connection?.solver.moveHand(id, hand);
  }

  close(): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
  }

  private connect(): Connection {
    const worker = new Worker(new URL('../../../workers/solver.ts', import.meta.url), { type: 'module' });
    const solver = wrap<SolverService>(worker);
    const isCurrent = (): boolean => this.connection?.worker === worker;
    worker.addEventListener('error', ({ message }) => {
      if (isCurrent()) this.drop(message || 'its script did not load');
    });
    const ready = solver.listen(
      proxy((event: SolverEvent) => void (isCurrent() && this.listener.event(event))),
      proxy(SHELF),
    );
    return { worker, solver, ready };
  }

  private drop(error?: string): void {
    this.close();
    this.listener.lost(error);
  }

  /** Makes a call that supersedes all before it, on a new worker if this one is too busy to take it. */
  private async insist(call: (solver: Remote<SolverService>) => Promise<void>): Promise<void> {
    const connection = (this.connection ??= this.connect());
    this.lastCall = call;
    let isAnswered = false;
    void call(connection.solver).then(() => (isAnswered = true));
    await connection.ready;
    await delay(PATIENCE * this.crowding());
    // If the page itself was busy, the answer is waiting behind that timer.
    await delay(5);
    if (isAnswered || this.connection !== connection) return;
    this.drop();
    void this.insist(this.lastCall);
  }
}
