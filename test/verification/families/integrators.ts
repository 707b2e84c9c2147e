import { INTEGRATORS } from '../../../src/model/integrators.js';
import { FIRST_ORDER, G } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { rungeKutta } from '../runge-kutta.js';
import { readingAt, runExample } from '../runs.js';

/** Lagrange's equations in the angles of both rods from the x axis. */
function doublePendulum([a, b, aRate, bRate]: number[]): number[] {
  const [upper, lower, both] = [1.3 + 0.05 ** 2 / 4, 0.225 + 0.025 * 0.03 ** 2, 0.225 * Math.cos(a - b)];
  const elbow = 3e5 * (b - a) + 5000 * (bRate - aRate);
  const swing = 0.225 * Math.sin(a - b);
  const onA = elbow - 400 * (a + Math.PI / 2) - 15 * aRate - 1.8 * G * Math.cos(a) - swing * bRate ** 2;
  const onB = -elbow - 0.225 * G * Math.cos(b) + swing * aRate ** 2;
  const determinant = upper * lower - both ** 2;
  return [aRate, bRate, (lower * onA - both * onB) / determinant, (upper * onB - both * onA) / determinant];
}

const CRANK_ANGLE = 15.81077119629904;
const SQUEEZER =
  'Hairer and Wanner, _Solving Ordinary Differential Equations II_, as in the test set for initial value problems.';

export const integrators: Family = {
  title: 'Integrators',
  benchmarks: [
    {
      title: 'Andrews’ squeezer, with an automatic step',
      problem: 'Seven links in three loops, for 30 ms, under BDF2-SI2 at a tolerance of 1e-9.',
      source: SQUEEZER,
      example: 'squeezer',
      compare: () => [compared('Crank angle, rad', CRANK_ANGLE, runExample('squeezer').last.crank[2], 2e-5)],
    },
    {
      title: 'Andrews’ squeezer, under every integrator',
      problem: 'The same at a step of 2 µs.',
      source: SQUEEZER,
      compare: () =>
        Object.entries(INTEGRATORS).map(([integrator, { label }]) => {
          const { last } = runExample(
            'squeezer',
            {},
            { integrator, step: 2e-6, outputStep: 1e-3, tolerance: undefined },
          );
          return compared(
            `Crank angle, ${label}`,
            CRANK_ANGLE,
            last.crank[2],
            FIRST_ORDER.includes(integrator) ? 5e-3 : 1e-5,
          );
        }),
    },
    {
      title: 'Khude’s stiff double pendulum',
      problem: 'Two rods with torsion springs and dampers, under HHT-SI2 with an automatic step.',
      source:
        'Lagrange’s equations in two angles, integrated by the classical Runge-Kutta scheme at a step of 5 µs.',
      example: 'stiff-double-pendulum',
      compare() {
        const result = runExample('stiff-double-pendulum');
        const ours = ['upper', 'lower'].map((rod) => readingAt(result, rod, 0.3)[2]);
        const reference = rungeKutta(doublePendulum, [0, -Math.PI / 12, 0, 10], 0.3, 60_000).slice(0, 2);
        return [compared('Both angles at 0.3 s, rad', reference, ours, 1e-3)];
      },
    },
    {
      title: 'Khude’s slider-crank',
      problem:
        'It falls from its dead centre against a spring and a damper, under HHT-I3 at a step of 0.25 ms.',
      source: 'a separate integration of its equations of motion. Khude gives only plots.',
      example: 'falling-slider-crank',
      compare() {
        const result = runExample('falling-slider-crank');
        return [
          compared('Crank angle at 2 s, rad', -0.75820562, readingAt(result, 'crank', 2)[2], 1e-5),
          compared('Its rate, rad/s', -0.13314809, readingAt(result, 'speed', 2)[2], 1e-3),
        ];
      },
    },
  ],
};
