import type { Analysis } from '../model/schema/analysis.js';

/** A history is a table of numbers with one row for each output time. These columns come first in every row. */
export const COLUMN = {
  time: 0,
  kinetic: 1,
  potential: 2,
  work: 3,
  dissipated: 4,
  error: 5,
  /** Three columns. */
  linearMomentum: 6,
  /** Three columns. */
  angularMomentum: 9,
  constraintError: 12,
  firstSensor: 13,
} as const;

export const LEDGER_ENTRIES = ['kinetic', 'potential', 'work', 'dissipated', 'error'] as const;
export type LedgerEntry = (typeof LEDGER_ENTRIES)[number];

/** Where a sensor's readings stand in a row. */
export interface Channel {
  name: string;
  /** What it measures, such as "Axial force". */
  label: string;
  /** Empty for a pure number. */
  unit: string;
  column: number;
  /** 3 for x, y and z; 1 for a scalar. */
  size: 1 | 3;
}

export interface HistoryLayout {
  /** Numbers in a row. */
  width: number;
  sensors: Channel[];
  /** The time column holds the load factor in statics, and the number of the step under arc length. */
  analysis: Analysis['type'];
  /** The columns of the load factor and of the farthest that a node has moved, where the loads follow a factor. */
  path?: { loadFactor: number; largestDisplacement: number };
  /** Where time passes in a model with a temperature: the heat in its bodies, and the running totals of that from outside and of entropy. */
  heat?: Record<HeatEntry, number>;
  /** In a model with contacts: the parts of `dissipated` that they have lost, in J. */
  losses?: Record<LossEntry, number>;
  /** In motion, for each journal of a joint with play. */
  journals?: JournalColumns[];
  /** Where the solver chooses its steps: the column of the shortest since the row before, in s. */
  step?: number;
}

/** Three columns: a journal's centre across its bearing, in m, and an index of `JOURNAL_PHASES`. */
export interface JournalColumns {
  label: string;
  clearance: number;
  column: number;
}

export const JOURNAL_PHASES = ['free flight', 'impact', 'rolling or sliding'] as const;

/** With the columns of a motion that has play, or steps of many sizes. */
export function withMachineColumns(
  layout: HistoryLayout,
  journals: readonly Omit<JournalColumns, 'column'>[],
  stepVaries: boolean,
): HistoryLayout {
  if (layout.analysis !== 'dynamic' || !stepVaries) return layout;
  const { width: step } = layout;
  const placed = journals.map(({ label, clearance }, i) => ({ label, clearance, column: step + 1 + 3 * i }));
  return { ...layout, width: step + 1 + 3 * placed.length, step, ...(placed.length && { journals: placed }) };
}

export const HEAT_ENTRIES = {
  stored: { label: 'heat stored', unit: 'J' },
  supplied: { label: 'heat supplied', unit: 'J' },
  entropyProduced: { label: 'entropy produced', unit: 'J/K' },
} as const;
export type HeatEntry = keyof typeof HEAT_ENTRIES;

export const LOSS_ENTRIES = ['impact', 'friction'] as const;
export type LossEntry = (typeof LOSS_ENTRIES)[number];

export const hasTime = (analysis?: Analysis['type']): boolean =>
  analysis === 'dynamic' || analysis === 'quasi-static';

/** The columns of a path follow the sensors, except that statics has the load factor for its time. */
export function layoutOf(
  analysis: Analysis['type'],
  sensors: Channel[],
  hasHeat = false,
  hasContacts = false,
): HistoryLayout {
  let width = sensors.reduce((sum: number, { size }) => sum + size, COLUMN.firstSensor);
  if (analysis !== 'static' && analysis !== 'arc-length') {
    const heat = hasHeat &&
      hasTime(analysis) && { stored: width++, supplied: width++, entropyProduced: width++ };
    const losses = hasContacts && { impact: width++, friction: width++ };
    return { width, sensors, analysis, ...(heat && { heat }), ...(losses && { losses }) };
  }
  const path = { loadFactor: analysis === 'static' ? COLUMN.time : width++, largestDisplacement: width++ };
  return { width, sensors, analysis, path };
}

/** Whether a run gives modes, and a history of just the one state that they are about. */
export const hasModes = ({ analysis }: HistoryLayout): boolean =>
  analysis === 'modal' || analysis === 'buckling';
