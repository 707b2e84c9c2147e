import { scale, subtract } from '../../model/vector.js';
import type { Mode } from '../../results/modes.js';
import { magnitudesOf, quaternionsOf } from '../../results/places.js';
import type { RunChunk } from '../../results/run.js';
import type { Analysis, ModeShape } from '../analyses/analysis.js';
import type { FrameWriter } from './frames.js';
import type { Probe, Reading } from './sensors.js';

/** A mode is drawn so large that a point moves by this share of the model's size, or something turns by this angle. */
const VISIBLE = { movement: 0.1, turn: 0.5 };
/** The share of that size by which frames and sensors are differentiated. */
const NUDGE = 1e-5;
/** The most numbers in the drawings of all modes of a Campbell diagram. */
const DRAWN_NUMBERS = 3e6;

function visibleSize({ system }: Reading, shape: Float64Array): number {
  const { points, masses, dimension, size, measures } = system.blueprint;
  let largest = 0;
  for (const node of masses.keys()) {
    if (measures[node].auxiliary) continue;
    let squared = 0;
    for (let j = node; j < node + dimension; j++) squared += shape[j] * shape[j];
    largest = Math.max(
      largest,
      Math.sqrt(squared) / (points.has(node) ? VISIBLE.movement * size : VISIBLE.turn),
    );
  }
  return 1 / largest;
}

function moved(q: Float64Array, factor: number, shape: Float64Array): Float64Array {
  const result = q.slice();
  for (let j = 0; j < shape.length; j++) result[j] += factor * shape[j];
  return result;
}

/** The change of a frame per unit of a mode's visible size, from the frames a nudge to either side. */
function frameChange(painter: FrameWriter, readings: readonly Reading[]): Float32Array<ArrayBuffer> {
  const { scene } = painter;
  const [behind, base, ahead] = readings.map((reading) => painter.exactFrame(reading));
  for (const at of quaternionsOf(scene)) {
    for (const frame of [behind, ahead]) {
      const quaternion = frame.subarray(at, at + 4);
      if (quaternion.reduce((sum, part, i) => sum + part * base[at + i], 0) < 0)
        quaternion.set(quaternion.map((part) => -part));
    }
  }
  const change = Float32Array.from(base, (_, i) => (ahead[i] - behind[i]) / (2 * NUDGE));
  // A magnitude that starts from zero grows to both sides.
  for (const i of magnitudesOf(scene)) if (base[i] < ahead[i] / 2) change[i] = ahead[i] / NUDGE;
  return change;
}

/** A mode about the state that is read, as its readers need it. `sensors` are those whose part in it is wanted. */
export function describeMode(
  { shape, quarter, ...numbers }: ModeShape,
  reading: Reading,
  painter: FrameWriter,
  sensors: readonly Probe[],
): Mode {
  const nudge = NUDGE * visibleSize(reading, shape);
  function describe(change: Float64Array): Pick<Mode, 'sensors' | 'swing'> {
    const readings = [-nudge, 0, nudge].map((factor) => ({
      ...reading,
      q: moved(reading.q, factor, change),
    }));
    return {
      sensors: Object.fromEntries(
        sensors.map(({ channel, read }) => [
          channel.name,
          scale(subtract(read(readings[2]), read(readings[0])), 0.5 / nudge).slice(0, channel.size),
        ]),
      ),
      swing: frameChange(painter, readings),
    };
  }
  return { ...numbers, ...describe(shape), ...(quarter && { quarter: describe(quarter) }) };
}

export function describeCampbell(
  { diagram, shapes }: NonNullable<Analysis['campbell']>,
  reading: Reading,
  painter: FrameWriter,
): RunChunk['campbell'] {
  const { frameSize } = painter.scene;
  if (!frameSize) return { ...diagram, sets: [] };
  const stride = Math.ceil((shapes.length * frameSize * (2 * shapes[0].modes.length + 1)) / DRAWN_NUMBERS);
  const sets = shapes
    .filter((_, i) => (shapes.length - 1 - i) % stride === 0)
    .map(({ point, q, modes }) => ({
      point,
      frame: Float32Array.from(painter.exactFrame({ ...reading, q })),
      modes: modes.map((mode) => describeMode(mode, { ...reading, q }, painter, [])),
    }));
  return { ...diagram, sets };
}
