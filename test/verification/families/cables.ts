import { ORIGIN, cable, line, run, section } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { inPlane, readingAt, runExample } from '../runs.js';

export const cables: Family = {
  title: 'Cables',
  benchmarks: [
    {
      title: 'Elastica',
      problem: 'A cantilever of 24 elements under a tip force, as in `cantilever-elastica`.',
      source: 'closed form, in elliptic integrals.',
      compare() {
        const result = runExample('cantilever-elastica');
        const tips = [
          [1, -0.056433, -0.301721],
          [5, -0.387628, -0.713792],
          [10, -0.554996, -0.810609],
        ];
        return tips.map(([load, ...tip]) =>
          compared(
            `Tip displacement at PL²/EI = ${load}`,
            tip,
            inPlane(readingAt(result, 'tip', load / 10)),
            1e-3,
          ),
        );
      },
    },
    {
      title: 'Frequencies of a cantilever',
      problem: 'A cable of 2 m and 78 kg/m, with EI = 2500/3 N·m², in 32 elements.',
      source: 'closed form of Euler and Bernoulli’s beam, (βL)²·√(EI/ρAL⁴)/2π.',
      compare() {
        const { frequencies } = run({
          planar: true,
          bodies: {
            beam: cable({ path: line(ORIGIN, [2, 0, 0]), elements: 32, section: section(78, 1e6, 2500 / 3) }),
          },
          supports: { wall: { on: 'beam', at: ORIGIN } },
          analysis: { type: 'modal', modes: 3 },
        });
        const unit = Math.sqrt(2500 / 3 / 78 / 2 ** 4) / (2 * Math.PI);
        return [1.87510407, 4.69409113, 7.85475744].map((root, i) =>
          compared(`Frequency ${i + 1}`, root ** 2 * unit, frequencies[i], 1e-4),
        );
      },
    },
    {
      title: 'Spin-up',
      problem: 'The blade known after Wu and Haug, in 10 elements, as in `spin-up-blade`.',
      source:
        'computed for an inextensible beam with exact kinematics. A stored run of `vspsonn/mb_sef_py` has 0.5306.',
      compare() {
        const { tip, hubAngle } = runExample('spin-up-blade').sensors;
        const lags = hubAngle.map(
          ([, , angle], row) => tip[row][0] * Math.sin(angle) - tip[row][1] * Math.cos(angle),
        );
        return [compared('Largest lag of the tip', 0.53185, Math.max(...lags), 0.005)];
      },
    },
  ],
};
