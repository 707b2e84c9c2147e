import type { Mode, ModeSet } from './modes.js';
import { Peaks } from './peaks.js';
import { magnitudesOf, quaternionsOf } from './places.js';
import type { Occurrence, RunChunk, RunOutline } from './run.js';
import { affordableFrames } from './scene.js';
import { Table } from './table.js';
import { evenlySpaced, extremeRows, mostRows } from './thinning.js';

type Additions = Pick<RunChunk, 'rows' | 'frames' | 'frameTimes' | 'events'> &
  Partial<Pick<Recording, 'limitPoints' | 'modes' | 'campbell'>>;

/** The stops of the cursor in one swing of a mode. */
const PHASES = 40;

/** Of a live run, which has no end. */
const MOST_EVENTS = 10_000;

/** Adds the second part of a whirling mode. Magnitudes that start from zero add at right angles. */
function whirl(
  into: Float32Array,
  base: Float32Array,
  swing: Float32Array,
  share: number,
  magnitudes: number[],
): void {
  const sizes = magnitudes.map((i) =>
    base[i] > 1e-3 * Math.abs(swing[i])
      ? Math.abs(into[i] + share * swing[i])
      : Math.hypot(into[i], share * swing[i]),
  );
  for (let i = 0; i < into.length; i++) into[i] += share * swing[i];
  magnitudes.forEach((i, k) => (into[i] = sizes[k]));
}

/** Everything that a run has given so far. It grows in place. While it shows a mode, its time is the phase, in cycles. */
export class Recording {
  readonly history: Table<Float64Array>;
  readonly frames: Table<Float32Array>;
  readonly frameTimes = new Table<Float64Array>(1, Float64Array);
  peaks: Peaks;
  /** The rows of the history at which the load factor turns back. */
  limitPoints: readonly number[] = [];
  modes: readonly Mode[] = [];
  /** A new list whenever one has happened. */
  events: readonly Occurrence[] = [];
  campbell?: RunChunk['campbell'];
  private shown?: { mode: Mode; magnitudes: number[] };
  private readonly quaternions: number[];

  constructor(readonly outline: RunOutline) {
    const { history, scene } = outline;
    this.history = new Table<Float64Array>(history.width, Float64Array);
    this.frames = new Table<Float32Array>(scene.frameSize, Float32Array);
    this.peaks = new Peaks(scene);
    this.quaternions = quaternionsOf(scene);
  }

  append({
    rows,
    frames,
    frameTimes,
    events,
    limitPoints = [],
    modes = this.modes,
    campbell,
  }: Additions): void {
    this.campbell ??= campbell;
    this.limitPoints = limitPoints;
    this.modes = modes;
    if (events?.length) this.events = this.events.concat(events).slice(-MOST_EVENTS);
    const known = this.frames.length;
    this.history.append(rows);
    this.peaks.includeRows(rows, this.outline.history);
    this.frameTimes.append(frameTimes);
    this.frames.append(frames, frameTimes.length);
    for (let index = known; index < this.frames.length; index++)
      this.peaks.includeFrame(this.frames.row(index));
    if (this.outline.end === Infinity) this.thin();
  }

  /** Takes the modes at another point of the Campbell diagram, and the state that they swing about. */
  showSet({ modes, frame }: ModeSet): void {
    this.modes = modes;
    this.frames.row(0).set(frame);
    this.outline.scene.rest.set(frame);
  }

  /** Makes `sample` give the swing of a mode, and fits the peaks to it. */
  showMode(mode: Mode): void {
    if (this.shown?.mode === mode) return;
    const { scene } = this.outline;
    this.shown = { mode, magnitudes: this.shown?.magnitudes ?? magnitudesOf(scene) };
    this.peaks = new Peaks(scene);
    for (const phase of mode.quarter ? [0, 0.25, 0.5, 0.75] : [0.25, 0.75]) {
      const extreme = new Float32Array(scene.frameSize);
      this.sample(phase, extreme);
      this.peaks.includeFrame(extreme);
    }
  }

  /** The solver thins a run whose length it knows. A live run is thinned here, whenever it outgrows its budget. */
  private thin(): void {
    const { frames, frameTimes, history } = this;
    if (frames.length > affordableFrames(this.outline.scene)) {
      const kept = evenlySpaced(frameTimes);
      for (const holder of [frames, frameTimes, this.peaks]) holder.keep(kept);
    }
    if (history.length > mostRows(history.width)) history.keep(extremeRows(history));
  }

  /** The time of a frame. An index past either end gives the frame at that end. */
  timeOf(index: number): number {
    const { length } = this.frameTimes;
    return length ? this.frameTimes.get(Math.max(0, Math.min(index, length - 1)), 0) : 0;
  }

  get lastTime(): number {
    return this.modes.length ? 1 : this.timeOf(Infinity);
  }

  /** The time of the frame nearest to `time`, or that many `frames` from it. */
  snap(time: number, frames = 0): number {
    if (!this.shown) return this.timeOf(this.frameTimes.nearest(time) + frames);
    return Math.max(0, Math.min((Math.round(time * PHASES) + frames) / PHASES, 1));
  }

  /** The last frame at or before `time`, and how far that is on the way to the next. */
  between(time: number): [index: number, share: number] {
    const index = this.frameTimes.floor(time);
    const span = this.timeOf(index + 1) - this.timeOf(index);
    return [index, span > 0 ? Math.max(0, (time - this.timeOf(index)) / span) : 0];
  }

  /** Writes the picture at `time`, blended from the frames on either side. Its quaternions are not normalized. */
  sample(time: number, into: Float32Array): void {
    if (this.shown) {
      const { mode, magnitudes } = this.shown;
      const [base, share] = [this.frames.row(0), Math.sin(2 * Math.PI * time)];
      for (let i = 0; i < into.length; i++) into[i] = base[i] + share * mode.swing[i];
      if (!mode.quarter) for (const i of magnitudes) into[i] = Math.abs(into[i]);
      else whirl(into, base, mode.quarter.swing, -Math.cos(2 * Math.PI * time), magnitudes);
      return;
    }
    const [index, share] = this.between(time);
    const before = this.frames.row(index);
    if (!share) return into.set(before);
    const after = this.frames.row(index + 1);
    for (let i = 0; i < into.length; i++) into[i] = before[i] + share * (after[i] - before[i]);
    // q and −q are the same rotation, so a blend must take the nearer of the two.
    for (const at of this.quaternions) {
      let alignment = 0;
      for (let i = at; i < at + 4; i++) alignment += before[i] * after[i];
      if (alignment < 0) for (let i = at; i < at + 4; i++) into[i] -= 2 * share * after[i];
    }
  }
}
