import { describe, expect, it } from 'vitest';
import {
  ORIGIN,
  X,
  bob,
  cable,
  expectNear,
  largest,
  run,
  section,
  sensorsAt,
  statics,
} from '../../helpers.js';

const arcLength = (more = {}) => ({ type: 'arc-length', ...more });

/** Half of von Mises' truss: a bar of stiffness 100 from the origin to an apex that slides along y. */
const [RISE, LOAD] = [0.3, 1];
const APEX = [1, RISE, 0];
const LENGTH = Math.hypot(1, RISE);
const resistance = (height) => 100 * (LENGTH / Math.hypot(1, height) - 1) * height;
const PEAK = resistance(Math.sqrt(LENGTH ** (2 / 3) - 1));
const truss = {
  planar: true,
  bodies: { apex: bob(APEX) },
  supports: { guide: { on: 'apex', fix: ['x'] } },
  loads: {
    bar: { type: 'spring', between: ['ground', 'apex'], from: ORIGIN, to: APEX, stiffness: 100 },
    push: { type: 'force', on: 'apex', vector: [0, -LOAD, 0] },
  },
  sensors: sensorsAt('apex', undefined, 'position'),
};

const column = (side) => ({
  planar: true,
  bodies: { column: cable({ elements: 16, section: section(1, 1e5, 1) }) },
  supports: { wall: { on: 'column', at: ORIGIN } },
  loads: { push: { type: 'force', on: 'column', at: X, vector: ['-1.1517 * pi^2 / 4', side, 0] } },
  sensors: sensorsAt('column', X, 'position'),
  analysis: arcLength(),
});

describe('arc length', () => {
  it('follows von Mises’ truss through both limit points to the full load', () => {
    const { time, loadFactor, limitPoints, sensors, energy, said } = run({ ...truss, analysis: arcLength() });
    expect(time).toEqual([...time.keys()]);
    expect(loadFactor.at(-1)).toBe(1);
    sensors.position.forEach(([, y], i) => expectNear(LOAD * loadFactor[i], resistance(y), 1e-9));
    expectNear(
      limitPoints.map((point) => LOAD * point.loadFactor),
      [PEAK, -PEAK],
      1e-7,
    );
    expect(largest(energy.error)).toBeLessThan(2e-3 * largest(energy.work));
    expect(said).toBe('');
  });

  it('follows a snap-back, where the loaded point turns back too', () => {
    const top = [1, 2, 0];
    const { loadFactor, limitPoints, sensors } = run({
      ...truss,
      bodies: { ...truss.bodies, top: bob(top) },
      supports: { ...truss.supports, upper: { on: 'top', fix: ['x'] } },
      loads: {
        bar: truss.loads.bar,
        soft: { type: 'spring', between: ['apex', 'top'], from: APEX, to: top, stiffness: 1.5 },
        push: { ...truss.loads.push, on: 'top' },
      },
      sensors: { ...truss.sensors, top: { type: 'displacement', on: 'top' } },
      analysis: arcLength(),
    });
    expect(limitPoints).toHaveLength(2);
    expect(sensors.top.some(([, y], i) => i && y > sensors.top[i - 1][1])).toBe(true);
    sensors.position.forEach(([, y], i) =>
      expectNear(sensors.top[i][1], y - RISE - loadFactor[i] / 1.5, 1e-9),
    );
  });

  it('ends after its steps, and says so', () => {
    const { time, said } = run({ ...truss, analysis: arcLength({ steps: 5 }) });
    expect(time).toHaveLength(6);
    expect(said).toMatch(/analysis.steps: ran out at a load factor of 0.1/);
  });

  it('takes a column with a slight side load onto the elastica, whose tip turns by 60°', () => {
    const { last, said } = run(column(1e-4));
    expectNear(last.position, [0.741, 0.593, 0], 1e-3);
    expect(said).toBe('');
  });

  it('names the load at which a perfect column could branch off', () => {
    expect(run(column(0)).said).toMatch(/another path branches off at a load factor of about 0.868/);
  });

  it('ends where statics does under gravity and a prescribed motion, with the same work', () => {
    const model = {
      planar: true,
      gravity: [0, -5, 0],
      bodies: { beam: cable({ elements: 6 }) },
      supports: { wall: { on: 'beam', at: ORIGIN, displacement: { y: 0.2, rz: 0.5 } } },
      sensors: sensorsAt('beam', X, 'position'),
    };
    const [followed, stepped] = [arcLength(), statics(40)].map((analysis) => run({ ...model, analysis }));
    expectNear(followed.last.position, stepped.last.position, 1e-9);
    expectNear(followed.energy.work.at(-1), stepped.energy.work.at(-1), 1e-3);
  });
});
