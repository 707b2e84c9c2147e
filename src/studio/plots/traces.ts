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
  /** Of each point, where that is not `x`. */
  times?: number[];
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

/** The most energy that the sound runs ever have, or 0 if all runs are sound. */
export function blowUpLevel(traces: readonly Trace[]): number {
  const sound = soundRuns(traces.map(({ run }) => run));
  return sound.length === traces.length
    ? 0
    : Math.max(0, ...sound.map(({ recording }) => recording.peaks.ledger.energy));
}

/** The curves without what a run that blew up did after it had made more energy than the others ever have. */
export function credibleParts(traces: readonly Trace[]): Trace[] {
  const sound = soundRuns(traces.map(({ run }) => run));
  const energy = blowUpLevel(traces);
  return traces.map((trace) => {
    const { run, x, y, times = x } = trace;
    const row = sound.includes(run)
      ? -1
      : columnOf(run.recording, COLUMN.error).findIndex((error) => !(error <= energy));
    if (row < 0) return trace;
    const count = times.filter((time) => time < run.recording.history.get(row, COLUMN.time)).length;
    return { run, x: x.slice(0, count), y: y.slice(0, count) };
  });
}

/** The rest of such a run may widen a range by this share, and leaves the plot there. */
const LEEWAY = 0.5;
const PADDING = 0.05;

/** A range for one axis that shows the sound runs whole, and the others until they blow up. */
export function rangeOf(traces: readonly Trace[], axis: 'x' | 'y', including: number[] = []): Span {
  const [low, high] = extentOf([
    ...credibleParts(traces).flatMap((trace) => extentOf(trace[axis])),
    ...including,
  ]);
  if (low > high) return [0, 1];
  const [lowest, highest] = extentOf([low, high, ...traces.flatMap((trace) => extentOf(trace[axis]))]);
  const reach = LEEWAY * (high - low);
  const [from, to] = [Math.max(lowest, low - reach), Math.min(highest, high + reach)];
  const room = PADDING * (to - from) || Math.abs(to) / 2 || 1;
  return [from - room, to + room];
}
