import { SolverLink, type SolverListener } from './solver-link.js';

const CORES = globalThis.navigator?.hardwareConcurrency || 2;
/** Idle workers are kept for their compiled kernels, and each holds its memory. */
const MOST_IDLE = 6;
/** How many runs of a batch are solved at once. One core is left to the page. */
export const BATCH_WORKERS = Math.max(1, Math.min(CORES - 1, MOST_IDLE));

const DEAF: SolverListener = { event() {}, lost() {} };

const idle: SolverLink[] = [];
let leased = 0;

/** The worker that was used last, or else a new one. */
export function lease(listener: SolverListener): SolverLink {
  const link = idle.pop() ?? new SolverLink(DEAF, () => Math.max(1, (2 * leased - 1) / CORES));
  link.listener = listener;
  leased++;
  return link;
}

export function giveBack(link: SolverLink): void {
  link.listener = DEAF;
  leased--;
  if (idle.length < MOST_IDLE) idle.push(link);
  else link.close();
}
