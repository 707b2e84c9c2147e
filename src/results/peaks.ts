import { norm } from '../model/vector.js';
import { COLUMN, LEDGER_ENTRIES } from './history.js';
import { POSE, STATION, SYMBOL, type Scene, type SceneRigid } from './scene.js';

export type Field = 'axialForce' | 'bendingMoment' | 'speed';

const lengthAt = (frame: Float32Array, at: number): number =>
  Math.sqrt(frame[at] ** 2 + frame[at + 1] ** 2 + frame[at + 2] ** 2);

/** The radius of a ball about the centre of mass that holds a body's shape. */
export function reachOf({ shape }: SceneRigid): number {
  if (shape.type === 'box') return norm(shape.size) / 2;
  if (shape.type === 'cylinder') return Math.hypot(shape.radius, shape.length / 2);
  return shape.type === 'sphere' ? shape.radius : 0;
}

/** The extremes of a run so far. They scale its colour maps and its arrows. */
export class Peaks {
  /** Each range includes zero. That of speed is an upper bound for the points of rigid bodies. */
  readonly fields: Record<Field, { min: number; max: number }> = {
    axialForce: { min: 0, max: 0 },
    bendingMoment: { min: 0, max: 0 },
    speed: { min: 0, max: 0 },
  };
  readonly loads = { force: 0, torque: 0 };
  /** The largest size of any entry of the ledger, and of its error. */
  readonly ledger = { energy: 0, error: 0 };
  private readonly reaches: number[];

  constructor(private readonly scene: Scene) {
    this.reaches = scene.items.map((item) => (item.kind === 'rigid' ? reachOf(item) : 0));
  }

  includeRows(rows: Float64Array, width: number): void {
    const { ledger } = this;
    for (let at = 0; at < rows.length; at += width) {
      for (const entry of LEDGER_ENTRIES) {
        const kind = entry === 'error' ? 'error' : 'energy';
        ledger[kind] = Math.max(ledger[kind], Math.abs(rows[at + COLUMN[entry]]));
      }
    }
  }

  includeFrame(frame: Float32Array): void {
    const { speed } = this.fields;
    this.scene.items.forEach((item, index) => {
      const { offset } = item;
      if (item.kind === 'cable') {
        this.includeStations('axialForce', frame, offset, item.stations);
        this.includeStations('bendingMoment', frame, offset, item.stations);
        this.includeStations('speed', frame, offset, item.stations);
      } else if (item.kind !== 'symbol') {
        const turning = lengthAt(frame, offset + POSE.angularVelocity) * this.reaches[index];
        const fastest = lengthAt(frame, offset + POSE.velocity) + turning;
        if (fastest > speed.max) speed.max = fastest;
      } else if (item.symbol === 'force' || item.symbol === 'torque') {
        const size = lengthAt(frame, offset + SYMBOL.vector);
        if (size > this.loads[item.symbol]) this.loads[item.symbol] = size;
      }
    });
  }

  private includeStations(field: Field, frame: Float32Array, offset: number, stations: number): void {
    const range = this.fields[field];
    const end = offset + stations * STATION.size;
    for (let at = offset + STATION[field]; at < end; at += STATION.size) {
      if (frame[at] > range.max) range.max = frame[at];
      else if (frame[at] < range.min) range.min = frame[at];
    }
  }
}
