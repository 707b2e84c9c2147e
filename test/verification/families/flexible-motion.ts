import type { Result } from '../../../src/index.js';
import { G, drift, gap, largest } from '../../helpers.js';
import { compared, type Comparison, type Family } from '../benchmark.js';
import { inPlane, readingAt, rowAt, runExample, totalEnergy } from '../runs.js';
import { LEYENDECKER } from '../sources.js';
import { QUARTER_SWING } from './rigid-bodies.js';

/** The largest change of a history from the time `from` on, as a share of its value then. */
function kept(quantity: string, result: Result, history: number[] | number[][], from: number): Comparison {
  const rest = history.slice(rowAt(result, from));
  return compared(quantity, 0, drift(rest) / Math.hypot(...[rest[0]].flat()), 1e-9, 1);
}

export const flexibleMotion: Family = {
  title: 'Beams and shells in motion',
  benchmarks: [
    {
      title: 'Flying spaghetti',
      example: 'flying-spaghetti',
      problem:
        'The free beam of Simo and Vu-Quoc, _On the dynamics of flexible beams under large overall motions: the plane case_, in 64 exact elements at a step of 10 ms. Its data are second hand from AeroBeams.jl.',
      source:
        'the centre of mass is a closed form. The ends are computed for Reissner’s beam by one spectral element of degree 24, and compared in shares of the beam’s length.',
      compare() {
        const result = runExample('flying-spaghetti');
        const ends = [
          [5, 9.783, 8.202, 8.076, 1.76],
          [10, 22.97, 6.412, 21.325, 3.609],
        ];
        return [
          compared('Centre of mass at 10 s', [20.5, 4], inPlane(result.last.center), 1e-9),
          ...ends.flatMap(([t, ...xy]) => [
            compared(
              `Loaded end at ${t} s`,
              xy.slice(0, 2),
              inPlane(readingAt(result, 'loadedEnd', t)),
              0.01,
              10,
            ),
            compared(`Free end at ${t} s`, xy.slice(2), inPlane(readingAt(result, 'freeEnd', t)), 0.01, 10),
          ]),
        ];
      },
    },
    {
      title: 'Plate pendulum',
      example: 'plate-pendulum',
      problem: 'A square of side a = 0.3 m, held by a corner, in 5 × 5 thin ANCF plate cells.',
      source:
        'closed forms. At first the far corner of a soft plate falls freely. A stiff plate is a compound pendulum of length 7√2·a/12, which reaches the bottom in K(sin 45°)·√(l/g).',
      compare() {
        const soft = runExample('plate-pendulum', {}, { end: 0.04 }).last.farCorner;
        const quarter = QUARTER_SWING * Math.sqrt((7 * Math.SQRT2 * 0.3) / 12 / G);
        const stiff = runExample('plate-pendulum', { E: 1e11 }, { end: quarter, step: quarter / 100 }).last
          .farCorner;
        return [
          compared('Fall of the far corner in 40 ms, mm', 1e3 * (G / 2) * 0.04 ** 2, -1e3 * soft[2], 0.02),
          compared(
            'Far corner after a quarter swing, at E = 100 GPa',
            [0, 0, -0.3 * Math.SQRT2],
            stiff,
            0.002,
          ),
        ];
      },
    },
    {
      title: 'Spatial slider-crank',
      example: 'spatial-slider-crank',
      problem: 'Two beams of 20 and 15 exact elements on two rigid cranks, for 10 s at a step of 10 ms.',
      source: `${LEYENDECKER}. It tabulates the unknowns, and states that both forms keep the energy and give one motion. It gives the motion only in figures, which are not compared.`,
      compare() {
        const [reduced, full] = ['null-space', 'multipliers'].map((constraints) =>
          runExample('spatial-slider-crank', {}, { constraints }),
        );
        const apart = largest(reduced.sensors.orbit.map((point, row) => gap(point, full.sensors.orbit[row])));
        return [
          compared('Unknowns with multipliers', 722, full.stats.unknowns, 0),
          compared('Unknowns in the null space', 214, reduced.stats.unknowns, 0),
          kept('Change of energy after 2 s, multipliers', full, totalEnergy(full), 2),
          kept('Change of energy after 2 s, null space', reduced, totalEnergy(reduced), 2),
          compared('Largest distance between the two motions', 0, apart, 1e-6, 1),
        ];
      },
    },
    {
      title: 'Intersecting shells',
      example: 'intersecting-shells',
      problem:
        'Two plates of 10 exact cells, joined at 120° and weighted with two balls, in free flight for 10 s.',
      source: `${LEYENDECKER}, which shows that energy and angular momentum are kept once the load is off. The linear momentum is the impulse of its forces, a closed form.`,
      compare() {
        const result = runExample('intersecting-shells');
        return [
          compared('Linear momentum at 10 s', [8, 0, 8], result.linearMomentum.at(-1), 1e-9),
          kept('Change of energy after 2 s', result, totalEnergy(result), 2),
          kept('Change of angular momentum after 2 s', result, result.angularMomentum, 2),
        ];
      },
    },
  ],
};
