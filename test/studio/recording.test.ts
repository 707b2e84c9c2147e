import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Recording } from '../../src/results/recording.js';
import { POSE } from '../../src/results/scene.js';
import { Table } from '../../src/results/table.js';
import { decimate } from '../../src/studio/plots/decimate.js';

function tableOf(rows: number[][]): Table<Float64Array> {
  const table = new Table<Float64Array>(rows[0].length, Float64Array);
  table.append(Float64Array.from(rows.flat()));
  return table;
}

describe('a table', () => {
  it('gives back what was appended, however the pieces fall across its pages', () => {
    const pieces = fc.array(fc.nat(40), { maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom(1, 13, 5000, 70_000), pieces, (width, counts) => {
        const table = new Table<Float64Array>(width, Float64Array);
        for (const count of counts)
          table.append(new Float64Array(count * width).map((_, i) => table.length * width + i));
        expect(table.length).toBe(counts.reduce((sum, count) => sum + count, 0));
        for (let row = 0; row < table.length; row++) {
          expect([table.get(row, 0), table.row(row).at(-1)]).toEqual([row * width, (row + 1) * width - 1]);
        }
      }),
      { numRuns: 25, seed: 1 },
    );
  });

  it('finds rows by time', () => {
    const table = tableOf([[0], [1], [3]]);
    expect([-1, 0, 0.9, 1, 2.9, Infinity].map((time) => table.floor(time))).toEqual([0, 0, 0, 1, 1, 2]);
    expect([-1, 0.6, 1.9, 2.1, Infinity].map((time) => table.nearest(time))).toEqual([0, 1, 1, 2, 2]);
  });
});

describe('a decimated curve', () => {
  const spikes: Record<number, number> = { 31_337: 7, 31_338: -5 };
  const history = tableOf(Array.from({ length: 200_001 }, (_, i) => [i / 1000, spikes[i] ?? Math.sin(i), 1]));

  it('keeps its ends and peaks that last a single row', () => {
    const { x, y } = decimate(history, [1, 2], [0, 200], 300);
    expect(x.length).toBeLessThanOrEqual(603);
    expect([x[0], x.at(-1), Math.max(...y), Math.min(...y)]).toEqual([0, 200, 8, -4]);
    expect(x).toEqual(x.toSorted((a, b) => a - b));
  });

  it('has every row of a short stretch, and one beyond each end', () => {
    expect(decimate(history, [1], [1.0005, 1.0035], 300).x).toEqual([1, 1.001, 1.002, 1.003, 1.004]);
  });
});

describe('a recording', () => {
  it('blends a turn the short way, where the quaternion changes sign', () => {
    const recording = new Recording({
      history: { width: 1, sensors: [], analysis: 'dynamic' },
      scene: {
        frameSize: POSE.size,
        origin: [0, 0, 0],
        size: 1,
        planar: false,
        gravity: [0, 0, 0],
        items: [
          {
            kind: 'rigid',
            group: 'bodies',
            name: 'ball',
            offset: 0,
            shape: { type: 'sphere', radius: 0.5 },
            fixed: false,
            handles: [],
          },
        ],
      },
      end: 1,
      rowCount: 2,
      frameCount: 2,
    });
    const pose = (x: number, z: number, w: number): number[] => [x, 0, 0, 0, 0, z, w, 3, 0, 0, 0, 0, 2];
    const times = Float64Array.of(0, 1);
    recording.append({
      rows: times,
      frameTimes: times,
      frames: Float32Array.of(...pose(0, 0.96, 0.28), ...pose(3, -0.96, 0.28)),
    });
    const frame = new Float32Array(POSE.size);
    recording.sample(0.5, frame);
    expect([...frame]).toEqual(pose(1.5, Math.fround(0.96), 0));
    expect(recording.peaks.rangeOf({ field: 'speed' }).max).toBe(3 + 2 * 0.5);
  });
});
