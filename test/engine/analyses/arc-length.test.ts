import { describe, expect, it } from 'vitest';
import { addScaled, dot, norm, subtract } from '../../../src/model/vector.js';
import {
  ORIGIN,
  X,
  Y,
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

/** Sze, Liu and Lo, "Popular benchmark problems for geometric nonlinear analysis of shells": (P/Pmax, deflection). */
const ROOFS = [
  {
    thickness: 12.7,
    peak: 0.7421,
    curve: [
      [0.3473, 3.087],
      [0.6381, 7.057],
      [0.7421, 11.293],
      [0.6182, 14.188],
      [0.383, 16.125],
      [0.1729, 19.852],
      [0.3871, 24.049],
      [0.9643, 28.663],
    ],
  },
  {
    thickness: 6.35,
    peak: 0.1953,
    curve: [
      [0.1182, 5.271],
      [0.1953, 12.892],
      [0.1323, 16.145],
      [0.0083, 17.008],
      [-0.0739, 15.206],
      [-0.1142, 14.451],
      [-0.1288, 15.778],
      [-0.0825, 21.42],
      [0.2403, 30.023],
      [0.8114, 36.626],
    ],
  },
];

describe('the hinged cylindrical roof', () => {
  const crown = [0, 0, 2540];
  const point = (u, v) => [2540 * Math.sin(0.1 * u), 254 * v, 2540 * Math.cos(0.1 * u)];
  const plane = (normal) => ({ plane: { point: crown, normal } });

  it.each(ROOFS)('follows the published curve at a thickness of $thickness', ({ thickness, peak, curve }) => {
    const position = ['2540 * sin(0.1 * u)', '254 * v', '2540 * cos(0.1 * u)'];
    const { loadFactor, limitPoints, sensors, energy } = run({
      materials: { stuff: { type: 'elastic', density: 1000, youngsModulus: 3102.75, poissonRatio: 0.3 } },
      bodies: {
        roof: {
          type: 'shell',
          mesh: { type: 'mapped', position, divisions: [12, 12] },
          thickness,
          material: 'stuff',
        },
      },
      supports: {
        hinge: { on: 'roof', at: { line: [point(1, 0), point(1, 1)] }, fix: ['x', 'y', 'z'] },
        along: { on: 'roof', at: plane(X), fix: ['x', 'ry'] },
        across: { on: 'roof', at: plane(Y), fix: ['y', 'rx'] },
      },
      loads: { push: { type: 'force', on: 'roof', at: crown, vector: [0, 0, -3000 / 4] } },
      sensors: sensorsAt('roof', crown, 'displacement'),
      analysis: arcLength(),
    });
    expect(loadFactor.at(-1)).toBe(1);
    expect(limitPoints).toHaveLength(2);
    expectNear(limitPoints[0].loadFactor, peak, 0.03 * peak);
    expect(largest(energy.error)).toBeLessThan(2e-3 * largest(energy.work));

    // Distances in shares of the peak load and of the deflection at it.
    const deflection = curve.find(([factor]) => factor === peak)[1];
    const path = loadFactor.map((factor, i) => [factor / peak, -sensors.displacement[i][2] / deflection, 0]);
    const distanceTo = (place) =>
      Math.min(
        ...path.slice(1).map((to, i) => {
          const [chord, offset] = [subtract(to, path[i]), subtract(place, path[i])];
          return norm(
            addScaled(offset, chord, -Math.max(0, Math.min(dot(offset, chord) / dot(chord, chord), 1))),
          );
        }),
      );
    for (const [factor, sag] of curve)
      expect(distanceTo([factor / peak, sag / deflection, 0])).toBeLessThan(0.03);
  });
});
