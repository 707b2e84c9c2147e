import { ORIGIN, X, box, elastic, plane, run, sensorsAt, solid, statics } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { readingAt, runExample } from '../runs.js';
import { ROLLERS } from './solids.js';

const ROOM = 293.15;
const THERMAL = { heatCapacity: 500, conductivity: 40, expansion: 1.2e-5 };
const STEEL = { ...elastic(2e11, 8000), thermal: THERMAL };
const CUBE = box(ORIGIN, [1, 1, 1], [1, 1, 1]);
const series = (term: (n: number) => number): number =>
  Array.from({ length: 200 }, (_, i) => term(i + 1)).reduce((sum, value) => sum + value);

export const heat: Family = {
  title: 'Heat',
  benchmarks: [
    {
      title: 'Conduction in a bar',
      example: 'quenched-ball',
      problem:
        'A steel bar of 0.1 m in 50 cells is insulated but for one end, which is suddenly 100 K warmer. The step is 1 s.',
      source: 'the Fourier series in Carslaw and Jaeger, _Conduction of heat in solids_.',
      compare() {
        const result = run({
          materials: { m: STEEL },
          bodies: { s: solid(box(ORIGIN, [0.1, 0.01, 0.01], [50, 1, 1]), { fixed: true }) },
          loads: { hot: { type: 'temperature', on: 's', at: plane(ORIGIN, X), value: ROOM + 100 } },
          sensors: sensorsAt('s', [0.1, 0, 0], 'temperature'),
          analysis: { type: 'quasi-static', step: 1, end: 800 },
        });
        const rise = (t) =>
          100 -
          series(
            (n) =>
              ((400 / Math.PI) * (-1) ** (n + 1) * Math.exp(-1e-3 * t * ((n - 0.5) * Math.PI) ** 2)) /
              (2 * n - 1),
          );
        return [100, 300, 800].map((t) =>
          compared(
            `Rise at the far end after ${t} s, K`,
            rise(t),
            readingAt(result, 'temperature', t)[0] - ROOM,
            2e-4,
            100,
          ),
        );
      },
    },
    {
      title: 'Quenched ball',
      example: 'quenched-ball',
      problem:
        'A steel ball of radius 25 mm, whose surface is suddenly 780 K colder, in 8 cells along a radius.',
      source: 'the series in Carslaw and Jaeger.',
      compare() {
        const result = runExample('quenched-ball');
        const left = (t) =>
          780 *
          series(
            (n) => 2 * (-1) ** (n + 1) * Math.exp((-40 / 7850 / 500) * t * ((n * Math.PI) / 0.025) ** 2),
          );
        return [8.5, 20].map((t) =>
          compared(
            `Excess at the centre after ${t} s, K`,
            left(t),
            readingAt(result, 'centre', t)[0] - ROOM,
            5e-3,
            780,
          ),
        );
      },
    },
    {
      title: 'Free expansion',
      example: 'l-block',
      problem:
        'A free cube is warmed by 100 K: of steel, and of the thermal Ogden rubber with γ = 2.5 and β = 9.',
      source:
        'the stretch at which each law’s stress vanishes: √(1 + 2αΔθ), and the root of θ·(1 − J^−β)/β = 3α·θ₀·Δθ·J^γ.',
      compare() {
        const rubber = {
          type: 'ogden',
          density: 950,
          mu: [630e3, 1.2e3, -10e3],
          alpha: [1.3, 5, -2],
          bulkModulus: 2e8,
          bulkExponent: 9,
          thermal: { ...THERMAL, expansion: 2.2333e-4, expansionExponent: 2.5, entropic: true },
        };
        let J = 1;
        for (let pass = 0; pass < 100; pass++)
          J = (1 - (9 * 3 * 2.2333e-4 * ROOM * 100 * J ** 2.5) / (ROOM + 100)) ** (-1 / 9);
        const growth = (m, formulation) =>
          run({
            materials: { m },
            bodies: { s: solid(CUBE, { formulation, temperature: ROOM + 100 }) },
            supports: ROLLERS,
            sensors: sensorsAt('s', X, 'displacement'),
            analysis: statics(),
          }).last.displacement[0];
        return [
          compared('Growth of steel, m', Math.sqrt(1 + 2.4e-3) - 1, growth(STEEL, 'displacement'), 1e-9),
          compared('Growth of rubber, m', Math.cbrt(J) - 1, growth(rubber, 'mixed'), 1e-9),
        ];
      },
    },
    {
      title: 'Thermoelastic effect',
      example: 'cracked-bar',
      problem:
        'An insulated cube is pulled slowly: steel to 20 MPa, and an incompressible entropic rubber to three times its length.',
      source: 'Kelvin’s formula −α·θ·σ/(ρ·c), and for rubber θ = θ₀·exp(W/(ρ·c·θ₀)), at constant entropy.',
      compare() {
        const rise = (m, more) =>
          run({
            materials: { m },
            bodies: { s: solid(CUBE, { formulation: 'mixed' }) },
            supports: ROLLERS,
            sensors: sensorsAt('s', X, 'temperature'),
            analysis: { type: 'quasi-static', step: 0.05, end: 1 },
            ...more,
          }).last.temperature[0] - ROOM;
        const rubber = {
          type: 'mooney-rivlin',
          density: 1000,
          c1: 5e5,
          thermal: { heatCapacity: 500, conductivity: 0, entropic: true },
        };
        const grip = { on: 's', at: plane(X, X), fix: [], displacement: { x: '2*t' } };
        return [
          compared(
            'Change in steel, K',
            (-1.2e-5 * ROOM * 2e7) / 4e6 / (1 + (9 * (2e11 / 1.2) * 1.2e-5 ** 2 * ROOM) / 4e6),
            rise(STEEL, {
              loads: { pull: { type: 'force', on: 's', at: plane(X, X), vector: ['2e7*t', 0, 0] } },
            }),
            1e-3,
          ),
          compared(
            'Change in rubber, K',
            ROOM * Math.expm1((9 + 2 / 3 - 3) / ROOM),
            rise(rubber, { supports: { ...ROLLERS, grip } }),
            1e-5,
          ),
        ];
      },
    },
  ],
};
