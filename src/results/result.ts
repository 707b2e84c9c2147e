import type { Problem } from '../model/problems.js';
import type { Campbell, Whirl } from './campbell.js';
import {
  COLUMN,
  LEDGER_ENTRIES,
  hasModes,
  type HeatEntry,
  type HistoryLayout,
  type LedgerEntry,
  type LossEntry,
} from './history.js';
import type { Mode } from './modes.js';
import type { Occurrence, RunChunk, RunStats } from './run.js';

/** The histories of a run by name, with one entry for each of `time`. This is what `lithe run --json` prints. */
export interface Result {
  status: 'ok' | 'stopped';
  time: number[];
  /** Of a static or an arc-length run. */
  loadFactor?: number[];
  largestDisplacement?: number[];
  /** Of an arc-length run: the entries at which the load factor turns back. */
  limitPoints?: { step: number; loadFactor: number }[];
  /** Of a dynamic run of a model with events: those that happened, in order. */
  events?: Occurrence[];
  /** Of a modal run: in Hz, ascending, rigid-body modes included. */
  frequencies?: number[];
  /** Of a buckling run: ascending. */
  loadFactors?: number[];
  /** One for each frequency or load factor. */
  modes?: (Pick<Mode, 'modalMass' | 'effectiveMass' | 'sensors'> &
    Partial<Whirl> & {
      /** In a spinning model: `sensors` a quarter of a cycle later. */
      sensorsLater?: Mode['sensors'];
    })[];
  campbell?: Campbell;
  /** Each reading is `[x, y, z]`, or a list of one number for a scalar. */
  sensors: Record<string, number[][]>;
  energy: Record<LedgerEntry, number[]>;
  /** Where time passes in a model with a temperature. */
  heat?: Record<HeatEntry, number[]>;
  /** With contacts: the parts of `energy.dissipated` that they have lost. */
  losses?: Record<LossEntry, number[]>;
  /** Where the solver chooses its steps: the shortest since the time before. */
  step?: number[];
  /** For each journal with play: its centre across the bearing, and 0 in free flight, 1 in an impact or 2 as it rolls. */
  journals?: Record<string, number[][]>;
  linearMomentum: number[][];
  angularMomentum: number[][];
  constraintError: number[];
  stats: RunStats;
  notices: Problem[];
  /** Why the solver stopped. */
  failure?: Problem;
}

export function* rowsOf({ width }: HistoryLayout, chunks: readonly RunChunk[]): Generator<Float64Array> {
  for (const { rows } of chunks)
    for (let at = 0; at < rows.length; at += width) yield rows.subarray(at, at + width);
}

/** Gathers all chunks of a run. */
export function resultOf(layout: HistoryLayout, chunks: readonly RunChunk[]): Result {
  const rows = [...rowsOf(layout, chunks)];
  const scalars = (column: number): number[] => rows.map((row) => row[column]);
  const vectors = (column: number, size = 3): number[][] =>
    rows.map((row) => (size === 3 ? [row[column], row[column + 1], row[column + 2]] : [row[column]]));
  const { status, stats, failure, limitPoints, events, campbell } = chunks.at(-1)!;
  const modes = chunks.flatMap((chunk) => chunk.modes ?? []);
  const { analysis, path, heat, losses, step, journals } = layout;
  return {
    status: status === 'ok' ? 'ok' : 'stopped',
    time: scalars(COLUMN.time),
    ...(path && {
      loadFactor: scalars(path.loadFactor),
      largestDisplacement: scalars(path.largestDisplacement),
    }),
    ...(analysis === 'arc-length' && {
      limitPoints: limitPoints.map((row) => ({ step: row, loadFactor: rows[row][path!.loadFactor] })),
    }),
    ...(events && { events: chunks.flatMap((chunk) => chunk.events ?? []) }),
    ...(hasModes(layout) && {
      [analysis === 'modal' ? 'frequencies' : 'loadFactors']: modes.map(({ value }) => value),
      modes: modes.map(({ modalMass, effectiveMass, sensors, spin, quarter }) => ({
        ...spin,
        modalMass,
        effectiveMass,
        sensors,
        ...(quarter && { sensorsLater: quarter.sensors }),
      })),
    }),
    ...(campbell && {
      campbell: {
        criticalSpeeds: campbell.criticalSpeeds,
        unstableBands: campbell.unstableBands,
        points: campbell.points,
      },
    }),
    sensors: Object.fromEntries(
      layout.sensors.map(({ name, column, size }) => [name, vectors(column, size)]),
    ),
    energy: Object.fromEntries(
      LEDGER_ENTRIES.map((entry) => [entry, scalars(COLUMN[entry])]),
    ) as Result['energy'],
    ...(heat && {
      heat: {
        stored: scalars(heat.stored),
        supplied: scalars(heat.supplied),
        entropyProduced: scalars(heat.entropyProduced),
      },
    }),
    ...(losses && { losses: { impact: scalars(losses.impact), friction: scalars(losses.friction) } }),
    ...(step && { step: scalars(step) }),
    ...(journals && {
      journals: Object.fromEntries(journals.map(({ label, column }) => [label, vectors(column)])),
    }),
    linearMomentum: vectors(COLUMN.linearMomentum),
    angularMomentum: vectors(COLUMN.angularMomentum),
    constraintError: scalars(COLUMN.constraintError),
    stats,
    notices: chunks.flatMap(({ notices }) => notices),
    ...(failure && { failure }),
  };
}
