import { expect, it } from 'vitest';
import { Recording } from '../../src/results/recording.js';

it('keeps a live run within its budget, with its first and last frame and every peak', () => {
  const width = 14;
  const scene = { frameSize: 1, items: [] };
  const recording = new Recording({ history: { width }, scene, end: Infinity });
  const spikes = [12_345, 250_001];
  for (let first = 0; first < 400_000; first += 1000) {
    const times = Float64Array.from({ length: 1000 }, (_, i) => first + i);
    const rows = new Float64Array(1000 * width);
    times.forEach((time, i) => {
      rows[i * width] = time;
      rows[i * width + 13] = Math.sin(time) + (spikes.includes(time) ? (-1) ** spikes.indexOf(time) * 5 : 0);
    });
    recording.append({ rows, frameTimes: times, frames: Float32Array.from(times) });
  }
  const { history, frames } = recording;
  expect(history.length * width).toBeLessThanOrEqual(2e6);
  for (const time of spikes) expect(history.get(history.floor(time), 0)).toBe(time);
  expect(frames.length).toBeLessThanOrEqual(6000);
  const times = Array.from({ length: frames.length }, (_, i) => recording.timeOf(i));
  expect(times.every((time, i) => frames.get(i, 0) === time)).toBe(true);
  expect([times[0], times.at(-1)]).toEqual([0, 399_999]);
  expect(Math.max(...times.slice(1).map((time, i) => time - times[i]))).toBeLessThan(500);
});
