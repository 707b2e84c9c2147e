import { norm } from '../model/vector.js';
import { gaugeOf, isMotion, isOffset, stateGauge, type Gauge, type Measure } from './fields.js';
import { COLUMN, LEDGER_ENTRIES, type HistoryLayout } from './history.js';
import { distanceAt, isFlexible, lengthAt, pointCount, pointOffset, strideOf } from './points.js';
import { CELL, POSE, SYMBOL, type Scene, type SceneItem, type SceneRigid } from './scene.js';

/** The extremes of a measure. It includes zero unless the field `isOffset`, and is an upper bound for the points of rigid bodies. */
export interface Range {
  min: number;
  max: number;
  /** How many frames it covers. */
  seen: number;
  /** Where `max` is: the index of a frame, and the offset in it of a point or a cell. */
  top?: { frame: number; at: number };
  /** For a measure `overRun`: a frame that has each point as it is when its value is largest. */
  worst?: Float32Array;
}

/** The points of a body, as offsets in a frame, and what is read at each. */
interface Sweep {
  gauge: Gauge;
  from: number;
  to: number;
  stride: number;
}

/** The radius of a ball about the centre of mass that holds a body's shape. */
export function reachOf({ shape }: SceneRigid): number {
  if (shape.type === 'box') return norm(shape.size) / 2;
  if (shape.type === 'cylinder') return Math.hypot(shape.radius, shape.length / 2);
  if (shape.type === 'capsule') return shape.radius + shape.length / 2;
  return 'radius' in shape ? shape.radius : 0;
}

/** A turn by θ moves a point at unit distance by at most 2·sin(θ/2), which is |p − q|·|p + q| for quaternions. */
function chordOf(frame: Float32Array, rest: Float32Array, at: number): number {
  let [apart, together] = [0, 0];
  for (let i = at; i < at + 4; i++) {
    apart += (frame[i] - rest[i]) ** 2;
    together += (frame[i] + rest[i]) ** 2;
  }
  return Math.sqrt(apart * together);
}

function sweepsOf(item: SceneItem, measure: Measure, rest: Float32Array): Sweep[] {
  const from = item.offset;
  if (isFlexible(item)) {
    const to = pointOffset(item, pointCount(item));
    const ofCells = item.kind === 'solid' && measure.perElement && stateGauge(item, measure, CELL);
    if (ofCells) return [{ gauge: ofCells, from: to, to: to + CELL.size * item.cells, stride: CELL.size }];
    const gauge = gaugeOf(item, measure, rest);
    return gauge ? [{ gauge, from, to, stride: strideOf(item) }] : [];
  }
  if (item.kind === 'symbol' || item.kind === 'contact' || !isMotion(measure.field)) return [];
  const reach = item.kind === 'rigid' ? reachOf(item) : 0;
  const gauge: Gauge =
    measure.field === 'speed'
      ? (frame, at) =>
          lengthAt(frame, at + POSE.velocity) + reach * lengthAt(frame, at + POSE.angularVelocity)
      : (frame, at) => distanceAt(frame, rest, at) + reach * chordOf(frame, rest, at + POSE.quaternion);
  return [{ gauge, from, to: from + 1, stride: 1 }];
}

function widen(range: Range, { gauge, from, to, stride }: Sweep, frame: Float32Array): void {
  const { worst } = range;
  let top = -1;
  for (let at = from; at < to; at += stride) {
    const value = gauge(frame, at);
    if (value > range.max) {
      range.max = value;
      top = at;
    }
    if (value < range.min) range.min = value;
    if (worst && value > gauge(worst, at)) for (let i = at; i < at + stride; i++) worst[i] = frame[i];
  }
  if (top >= 0) range.top = { frame: range.seen, at: top };
}

/** The extremes of a run so far. They scale its colour maps and its arrows. */
export class Peaks {
  readonly loads = { force: 0, torque: 0, pressure: 0, 'heat-flux': 0 };
  /** The largest size of any entry of the ledger, and of its error. */
  readonly ledger = { energy: 0, error: 0 };
  private readonly frames: Float32Array[] = [];
  private readonly surveys = new Map<string, { range: Range; sweeps: Sweep[] }>();

  constructor(private readonly scene: Scene) {}

  includeRows(rows: Float64Array, { width, heat }: HistoryLayout): void {
    const { ledger } = this;
    for (let at = 0; at < rows.length; at += width) {
      if (heat)
        ledger.energy = Math.max(
          ledger.energy,
          Math.abs(rows[at + heat.stored]),
          Math.abs(rows[at + heat.supplied]),
        );
      for (const entry of LEDGER_ENTRIES) {
        const kind = entry === 'error' ? 'error' : 'energy';
        ledger[kind] = Math.max(ledger[kind], Math.abs(rows[at + COLUMN[entry]]));
      }
    }
  }

  /** The frame is kept, not copied: a field is read from it only when its range is asked for. */
  includeFrame(frame: Float32Array): void {
    this.frames.push(frame);
    for (const item of this.scene.items) {
      if (item.kind !== 'symbol' || !(item.symbol in this.loads)) continue;
      const kind = item.symbol as keyof Peaks['loads'];
      const size = lengthAt(frame, item.offset + SYMBOL.vector);
      if (size > this.loads[kind]) this.loads[kind] = size;
    }
  }

  /** Follows `Table.keep` on the table whose rows were included. */
  keep(rows: readonly number[]): void {
    this.frames.length = rows.length;
    const before = (index: number): number => rows.filter((row) => row < index).length;
    for (const { range } of this.surveys.values()) {
      range.seen = before(range.seen);
      if (range.top) range.top.frame = before(range.top.frame);
    }
  }

  /** Reads the frames that are new to a measure, for about `milliseconds` at most. */
  rangeOf(measure: Measure, milliseconds = Infinity): Range {
    const { scene, frames, surveys } = this;
    const key = `${measure.field} ${measure.layer} ${measure.face} ${measure.perElement} ${measure.overRun}`;
    if (!surveys.has(key)) {
      const sweeps = scene.items.flatMap((item) => sweepsOf(item, measure, scene.rest));
      const [min, max] = isOffset(measure.field) ? [Infinity, -Infinity] : [0, 0];
      const worst = measure.overRun ? new Float32Array(scene.frameSize) : undefined;
      surveys.set(key, { range: { min, max, seen: 0, worst }, sweeps });
    }
    const { range, sweeps } = surveys.get(key)!;
    const deadline = performance.now() + milliseconds;
    while (range.seen < frames.length) {
      for (const sweep of sweeps) widen(range, sweep, frames[range.seen]);
      range.seen++;
      if (performance.now() > deadline) break;
    }
    return range;
  }

  isComplete({ seen }: Range): boolean {
    return seen === this.frames.length;
  }
}
