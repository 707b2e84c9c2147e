import { Peaks } from './peaks.js';
import type { RunChunk, RunOutline } from './run.js';
import { POSE, affordableFrames } from './scene.js';
import { Table } from './table.js';
import { evenlySpaced, extremeRows, mostRows } from './thinning.js';

/** Everything that a run has given so far. It grows in place. */
export class Recording {
  readonly history: Table<Float64Array>;
  readonly frames: Table<Float32Array>;
  readonly frameTimes = new Table<Float64Array>(1, Float64Array);
  readonly peaks: Peaks;
  private readonly quaternions: number[];

  constructor(readonly outline: RunOutline) {
    const { history, scene } = outline;
    this.history = new Table<Float64Array>(history.width, Float64Array);
    this.frames = new Table<Float32Array>(scene.frameSize, Float32Array);
    this.peaks = new Peaks(scene);
    this.quaternions = scene.items.flatMap(({ kind, offset }) =>
      kind === 'rigid' ? [offset + POSE.quaternion] : [],
    );
  }

  append({ rows, frames, frameTimes }: Pick<RunChunk, 'rows' | 'frames' | 'frameTimes'>): void {
    const known = this.frames.length;
    this.history.append(rows);
    this.peaks.includeRows(rows, this.history.width);
    this.frameTimes.append(frameTimes);
    this.frames.append(frames, frameTimes.length);
    for (let index = known; index < this.frames.length; index++)
      this.peaks.includeFrame(this.frames.row(index));
    if (this.outline.end === Infinity) this.thin();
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
    return this.timeOf(Infinity);
  }

  /** Writes the picture at `time`, blended from the frames on either side. Its quaternions are not normalized. */
  sample(time: number, into: Float32Array): void {
    const index = this.frameTimes.floor(time);
    const before = this.frames.row(index);
    const span = this.timeOf(index + 1) - this.timeOf(index);
    const share = span > 0 ? (time - this.timeOf(index)) / span : 0;
    if (share <= 0) return into.set(before);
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
