import { describe, expect, it } from 'vitest';
import { mapSensors } from '../../src/model/plot-names.js';
import { equalRanges, trailStart, visiblePoints } from '../../src/studio/plots/orbit.js';

const length = ([from, to]) => to - from;

describe('an orbit plot', () => {
  it('has one scale both ways, and holds the path and the circle', () => {
    const [x, y] = equalRanges([{ x: [0, 5], y: [0, 0.5] }], { radius: 1 }, [200, 100]);
    expect(length(x) / 200).toBeCloseTo(length(y) / 100, 12);
    expect([x[0] < -1, x[1] > 5, y[0] < -1, y[1] > 1, length(x) < 7]).not.toContain(false);
  });

  it('has a range for a point that never moves', () => {
    const [x] = equalRanges([{ x: [2, 2], y: [0, 0] }], undefined, [200, 100]);
    expect([x[0] < 2, x[1] > 2]).toEqual([true, true]);
  });

  it('drops points within a pixel, but none where the class changes', () => {
    const path = { x: [0, 0.1, 0.2, 0.3, 0.4, 2, 2.1], y: Array(7).fill(0) };
    expect(visiblePoints(path, 1)).toEqual([0, 5, 6]);
    expect(visiblePoints({ ...path, classes: [0, 0, 0, 1, 0, 0, 0] }, 1)).toEqual([0, 2, 3, 4, 5, 6]);
    expect(trailStart(path, 6, 1.75)).toBe(3);
  });

  it('follows its sensor to a new name', () => {
    expect(mapSensors('orbit:a.y,a.z', ['a'], () => 'b')).toBe('orbit:b.y,b.z');
  });
});
