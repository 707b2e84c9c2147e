import type { RunRequest } from '../../results/stream.js';
import { Lane } from './lane.js';
import { BATCH_WORKERS } from './pool.js';
import type { SingleRun } from './store.js';

interface Job {
  request: RunRequest;
  finish(run: SingleRun): void;
  lane?: Lane;
}

const queue: Job[] = [];
const running = new Set<Job>();

function startWaiting(): void {
  while (queue.length && running.size < BATCH_WORKERS) {
    const job = queue.shift()!;
    running.add(job);
    job.lane = new Lane((lane) => {
      if (lane.isBusy || !running.delete(job)) return;
      lane.release();
      job.finish(lane.run);
      startWaiting();
    });
    job.lane.start(job.request);
  }
}

/**
 * Solves runs in their order as cores come free, and hands each over when it has ended, stopped or been refused.
 * Returns the way to give up those that are left.
 */
export function solveBatch(
  requests: readonly RunRequest[],
  finish: (run: SingleRun, index: number) => void,
): () => void {
  const jobs = requests.map((request, index): Job => ({ request, finish: (run) => finish(run, index) }));
  queue.push(...jobs);
  startWaiting();
  return () => {
    queue.splice(0, queue.length, ...queue.filter((job) => !jobs.includes(job)));
    for (const job of jobs) if (running.delete(job)) job.lane!.release();
    startWaiting();
  };
}
