import { ORIGIN, SHELLS, X, elastic, plate, run, sensorsAt, shell, statics } from '../../helpers.js';
import { compared, type Comparison, type Family } from '../benchmark.js';
import { readingAt, runExample } from '../runs.js';
import { SZE } from '../sources.js';

function hemisphere(cells: number, tolerance: number): Comparison[] {
  const result = runExample('pinched-hemisphere', { cells }, { steps: 10 });
  return [
    [0.5, 3.406, 5.902],
    [1, 4.067, 8.178],
  ].flatMap(([factor, outward, inward]) => [
    compared(`Outward at ${400 * factor} N`, outward, readingAt(result, 'outward', factor)[0], tolerance),
    compared(`Inward at ${400 * factor} N`, inward, -readingAt(result, 'inward', factor)[1], tolerance),
  ]);
}

export const nonlinearShells: Family = {
  title: 'Shells under large loads',
  benchmarks: [
    {
      title: 'Cantilever under end shear',
      problem: 'A strip of 10 × 1 × 0.1 under 4 N, in 32 cells.',
      source: SZE,
      compare() {
        const across = (point: number[]) => ({ plane: { point, normal: X } });
        return SHELLS.map((formulation) => {
          const { last } = run({
            materials: { m: elastic(1.2e6, 1000, 0) },
            bodies: { strip: shell(plate([5, 0, 0], [10, 1], [32, 1]), { formulation, thickness: 0.1 }) },
            supports: { wall: { on: 'strip', at: across(ORIGIN) } },
            loads: { lift: { type: 'force', on: 'strip', at: across([10, 0, 0]), vector: [0, 0, 4] } },
            sensors: sensorsAt('strip', across([10, 0, 0]), 'displacement'),
            analysis: statics(10),
          });
          return compared(`Tip displacement, ${formulation}`, [-3.286, 0, 6.698], last.displacement, 0.005);
        });
      },
    },
    {
      title: 'Roll-up',
      example: 'roll-up',
      problem: 'A strip of length 12 under an end moment, in 64 exact cells.',
      source: 'closed form. The strip is an arc of curvature M/EI.',
      compare() {
        const result = runExample('roll-up');
        return [0.25, 0.5, 1].map((turns) => {
          const angle = 2 * Math.PI * turns;
          const tip = [12 * (Math.sin(angle) / angle - 1), 0, (12 * (1 - Math.cos(angle))) / angle];
          return compared(`Tip displacement at ${360 * turns}°`, tip, readingAt(result, 'tip', turns), 0.005);
        });
      },
    },
    {
      title: 'Pinched hemisphere',
      example: 'pinched-hemisphere',
      problem:
        'A hemisphere with a hole of 18° under four radial forces, in 16 × 16 exact cells to a quarter.',
      source: SZE,
      compare: () => hemisphere(16, 0.02),
    },
    {
      title: 'Pinched hemisphere, refined',
      problem: 'The same in 32 × 32 cells to a quarter.',
      source: 'as above.',
      compare: () => hemisphere(32, 0.01),
    },
    {
      title: 'Follower pressure',
      example: 'pressed-curl',
      problem: 'A curled sheet, 0.12 m wide, opened by 500 Pa, in 40 × 4 exact cells.',
      source:
        'closed forms. A pressure that follows the surface acts as if on the deformed chord c, with the force pbc and the moment pbc²/2. ' +
        'Under a small pressure, Castigliano’s theorem gives the turn of the free edge as pR³(φ − sin φ)/D, here for ν = 0.3 and a wide sheet.',
      compare() {
        const { edgePosition, clampForce, clampMoment } = runExample('pressed-curl').last;
        const [[x, , z], pb] = [edgePosition, 500 * 0.12];
        const [sweep, rigidity] = [(5 * Math.PI) / 3, (210e9 * 0.5e-3 ** 3) / (12 * (1 - 0.3 ** 2))];
        const { edgeTurn } = runExample('pressed-curl', { pressure: 1 }, { steps: 1 }).sensors;
        return [
          compared('Force at the clamp', [-pb * z, 0, pb * x], clampForce, 0.005),
          compared('Moment at the clamp', [0, (-pb * (x * x + z * z)) / 2, 0], clampMoment, 0.005),
          compared(
            'Turn of the free edge at 1 Pa',
            (0.1 ** 3 * (sweep - Math.sin(sweep))) / rigidity,
            edgeTurn[1][1] - edgeTurn[0][1],
            0.03,
          ),
        ];
      },
    },
  ],
};
