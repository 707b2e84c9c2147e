import { analysisOf, isModes, type ShownRun } from '../run/store.js';
import { formatNumber } from '../widgets/format.js';

/** Why a run does not reach its end, in a few words. */
export function fateOf(run: ShownRun): string | undefined {
  if (!run.recording) return run.problems.length ? 'Cannot run' : undefined;
  if (run.phase !== 'stopped') return undefined;
  if (isModes(run)) return 'Stopped';
  const place = formatNumber(run.solvedTo, 3);
  if (analysisOf(run) === 'arc-length') return `Stopped at step ${run.solvedTo}`;
  if (analysisOf(run) === 'static') return `Stopped at load factor ${place}`;
  // Before a run is stopped for the energy it has made, its steps may already fail to converge.
  const { energy, error } = run.recording.peaks.ledger;
  return `${error > energy / 2 ? 'Blew up' : 'Stopped'} at ${place} s`;
}
