import { DOWN, G, INTEGRATORS, ORIGIN, X, bob, dynamic, run, sensorsAt } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { inPlane, readingAt, runExample } from '../runs.js';

/** The complete elliptic integral K at the modulus sin 45°. */
export const QUARTER_SWING = 1.8540746773;

export const rigidBodies: Family = {
  title: 'Rigid bodies',
  benchmarks: [
    {
      title: 'Pendulum from level',
      problem: 'A mass on a rod of 1 m falls from level. Half a period takes 1000 steps.',
      source:
        'closed form. The period is 4K(sin 45°)·√(l/g), so after a quarter of it the mass is at the bottom.',
      compare() {
        const half = (2 * QUARTER_SWING) / Math.sqrt(G);
        return INTEGRATORS.map((integrator) => {
          const { sensors } = run({
            gravity: DOWN,
            bodies: { bob: bob(X) },
            joints: { rod: { type: 'distance', between: ['ground', 'bob'], from: ORIGIN, to: X } },
            sensors: sensorsAt('bob', undefined, 'position'),
            analysis: dynamic(integrator, half / 1000, half),
          });
          return compared(`Position, ${integrator}`, [0, -1], inPlane(sensors.position[500]), 1e-4);
        });
      },
    },
    {
      title: 'Free symmetric top',
      problem: 'A body with the moments 1, 1 and 1.5 starts at (1, 0, 4) rad/s. The step is 1 ms.',
      source: 'closed form. Its axis circles the angular momentum L at the rate |L|/I₁.',
      compare() {
        const { last } = run({
          bodies: { top: { type: 'rigid', mass: 1, inertia: [1, 1, 1.5], angularVelocity: [1, 0, 4] } },
          sensors: sensorsAt('top', [0, 0, 1], 'position'),
          analysis: dynamic('energy-momentum', 1e-3, 2),
        });
        const momentum = Math.hypot(1, 6);
        const [nx, nz, cos, sin] = [
          1 / momentum,
          6 / momentum,
          Math.cos(2 * momentum),
          Math.sin(2 * momentum),
        ];
        const axis = [nx * nz * (1 - cos), -nx * sin, cos + nz * nz * (1 - cos)];
        return [compared('Axis at 2 s', axis, last.position, 1e-4)];
      },
    },
    {
      title: 'Double four-bar',
      problem:
        'The IFToMM linkage of five rods, which is singular whenever it lies flat, as in `double-four-bar`.',
      source:
        'computed from its one equation, 3α″ = −3.5g cos α. The finest run in Exudyn’s test models agrees to 1e−6.',
      compare() {
        const result = runExample('double-four-bar');
        const tops = [
          [1, -0.1950203, -0.9807992],
          [5, -0.8113105, -0.5846155],
          [10, 0.3284581, 0.9445185],
        ];
        return tops.map(([t, ...top]) =>
          compared(`Top of the first rod at ${t} s`, top, inPlane(readingAt(result, 'pin', t)), 1e-3),
        );
      },
    },
  ],
};
