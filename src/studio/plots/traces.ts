import type { Model } from '../../model/schema/model.js';
import { COLUMN, type HistoryLayout } from '../../results/history.js';
import type { Recording } from '../../results/recording.js';
import type { RunRequest } from '../../results/stream.js';
import { soundRuns, type ShownRun } from '../run/store.js';
import type { Span } from './decimate.js';

export type RecordedRun = ShownRun & { recording: Recording; model: Model; request: RunRequest };

export const isRecorded = (run: ShownRun): run is RecordedRun => Boolean(run.recording?.history.length);

/** One run's curve. */
export interface Trace {
  run: RecordedRun;
  x: number[];
  y: number[];
}

/** One number of a sensor or a state, named as in an expression: `tip.x`, or `tension`. */
export interface Signal {
  name: string;
  unit: string;
  column: number;
}

export const signalsOf = ({ sensors }: HistoryLayout): Signal[] =>
  sensors.flatMap(({ name, unit, column, size }) =>
    size === 1
      ? { name, unit, column }
      : [...'xyz'].map((axis, i) => ({ name: `${name}.${axis}`, unit, column: column + i })),
  );

/** A column over a stretch of time. */
export function columnOf({ history }: Recording, column: number, [from, to]: Span = [0, Infinity]): number[] {
  const first = history.floor(from);
  return Array.from({ length: history.floor(to) - first + 1 }, (_, row) => history.get(first + row, column));
}

export const timesOf = (recording: Recording, span?: Span): number[] =>
  columnOf(recording, COLUMN.time, span);

/** Empty if the run has no such signal, as a pinned one may not. */
export function valuesOf(recording: Recording, name: string, span?: Span): number[] {
  const signal = signalsOf(recording.outline.history).find((each) => each.name === name);
  return signal ? columnOf(recording, signal.column, span) : [];
}

export function extentOf(values: readonly number[]): Span {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values)
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** The index of the column that varies most. */
export function liveliest(recording: Recording, columns: readonly number[]): number {
  const swings = columns
    .map((column) => extentOf(columnOf(recording, column)))
    .map(([low, high]) => high - low);
  return Math.max(0, swings.indexOf(Math.max(...swings)));
}

/** The signal of that name, or else the liveliest of the sensor of that name, or else of the first sensor. */
export function signalNamed(recording: Recording, name: string | undefined): Signal | undefined {
  const layout = recording.outline.history;
  const named = signalsOf(layout).find((signal) => signal.name === name);
  const sensor = layout.sensors.find((each) => each.name === name) ?? layout.sensors[0];
  if (named || !sensor) return named;
  const parts = signalsOf({ ...layout, sensors: [sensor] });
  return parts[
    liveliest(
      recording,
      parts.map(({ column }) => column),
    )
  ];
}

/** A run that blows up may take this many times the room of the others, and leaves the plot there. */
const LEEWAY = 1;
/** Unless the others are so flat that this share of it would not be seen. */
const LEAD_IN = 0.6;
const PADDING = 0.05;

/** A range for one axis that shows the sound runs whole, and the others until they blow up. */
export function rangeOf(traces: readonly Trace[], axis: 'x' | 'y', including: number[] = []): Span {
  const sound = soundRuns(traces.map(({ run }) => run));
  const trusted = traces.flatMap((trace) => {
    const values = trace[axis];
    return extentOf(sound.includes(trace.run) ? values : values.slice(0, LEAD_IN * values.length)).filter(
      Number.isFinite,
    );
  });
  const [low, high] = extentOf([...trusted, ...including]);
  if (low > high) return [0, 1];
  const [lowest, highest] = extentOf([low, high, ...traces.flatMap((trace) => extentOf(trace[axis]))]);
  const reach = LEEWAY * (high - low);
  const [from, to] = [Math.max(lowest, low - reach), Math.min(highest, high + reach)];
  const room = PADDING * (to - from) || Math.abs(to) / 2 || 1;
  return [from - room, to + room];
}
