import { JOURNAL_PHASES, type HistoryLayout, type JournalColumns } from '../../results/history.js';
import type { Analysis } from '../analyses/analysis.js';
import type { Journal } from '../joints/joint.js';
import type { System } from '../system/system.js';
import type { Probe } from './sensors.js';

const [FLIGHT, IMPACT, ROLLING] = JOURNAL_PHASES.keys();
/** A touch is no longer an impact when it has lasted so many times as long as it took to reach its first depth. */
const LASTING = 4;

/** Where a journal is, and what it does. An impact between two outputs is told at the second. */
function journalProbe(journal: Journal, { column }: JournalColumns, system: System): Probe {
  const memory = system.memoryOf(journal.parameters);
  let [phase, hasStruck] = [FLIGHT, false];
  let [landed, deepest] = [0, Infinity];
  function follow({ time }: { time: number }): void {
    if (!(memory.get('overlap') > 0)) {
      [phase, landed, deepest] = [FLIGHT, time, Infinity];
      return;
    }
    if (memory.get('sinking') <= 0) deepest = Math.min(deepest, time);
    phase = time - landed > LASTING * (deepest - landed) ? ROLLING : IMPACT;
    hasStruck ||= phase === IMPACT;
  }
  return {
    channel: { name: journal.label, label: 'Journal', unit: 'm', column, size: 3 },
    follow,
    read(reading) {
      follow(reading);
      const [x, y] = journal.offsetIn(reading.q);
      const told = hasStruck ? IMPACT : phase;
      hasStruck = false;
      return [x, y, told];
    },
  };
}

/** Those that fill the columns of `withMachineColumns`. */
export function machineProbes(
  { step, journals: columns = [] }: HistoryLayout,
  journals: readonly Journal[],
  system: System,
  analysis: Analysis,
): Probe[] {
  if (step === undefined) return [];
  return [
    {
      channel: { name: '', label: 'Step', unit: 's', column: step, size: 1 },
      read: () => [analysis.shortestStep!, 0, 0],
    },
    ...columns.map((own, i) => journalProbe(journals[i], own, system)),
  ];
}
