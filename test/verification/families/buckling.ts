import { ORIGIN, X, beam, run } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { readingAt, runExample } from '../runs.js';

function cantileverBucklesAt(bendingStiffness: number[], vector: number[]): number {
  const section = { massPerLength: 1, axialStiffness: 1e8, bendingStiffness, torsionalStiffness: 1 };
  return run({
    bodies: { beam: beam({ elements: 48, section }) },
    supports: { wall: { on: 'beam', at: ORIGIN } },
    loads: { push: { type: 'force', on: 'beam', at: X, vector } },
    analysis: { type: 'buckling', modes: 1 },
  }).loadFactors[0];
}

export const buckling: Family = {
  title: 'Buckling',
  benchmarks: [
    {
      title: 'Cantilevers',
      problem:
        'A beam with L = EI = GJ = 1 in 48 exact elements, pressed along its axis, or loaded across it in a very stiff plane.',
      source: 'closed forms. Euler’s π²EI/4L², and Prandtl’s 4.0126·√(EI·GJ)/L².',
      compare: () => [
        compared('Load on a column', Math.PI ** 2 / 4, cantileverBucklesAt([1, 1], [-1, 0, 0]), 0.002),
        compared('Load that tips it sideways', 4.012599, cantileverBucklesAt([1e4, 1], [0, 0, -1]), 0.002),
      ],
    },
    {
      title: 'Plate in compression',
      example: 'plate-buckling',
      problem: 'A simply supported plate of 3 × 1 in 48 × 16 exact cells.',
      source: 'closed form of Bryan, k = (mb/a + a/mb)² for m bulges.',
      compare() {
        const { loadFactors } = runExample('plate-buckling');
        return [3, 4, 2].map((m, i) =>
          compared(`Coefficient k of ${m} bulges`, (m / 3 + 3 / m) ** 2, loadFactors[i], 0.01),
        );
      },
    },
    {
      title: 'Crank-driven beam',
      example: 'lateral-buckling',
      problem: 'The dynamic lateral buckling known after Bauchau, in 24 exact elements, at a step of 0.5 ms.',
      source:
        'a stored run of `vspsonn/mb_sef_py`, which is one code’s result and not a converged one. Only the motion before buckling is compared. ' +
        'The onset differs: the middle is 1 mm aside at 0.168 s in that run, and at 0.13 s in Lithe.',
      compare() {
        const result = runExample('lateral-buckling', {}, { end: 0.12 });
        return [
          [0.05, 1.865],
          [0.1, 6.933],
          [0.12, 9.384],
        ].map(([t, rise]) =>
          compared(`Rise of the middle at ${t} s, mm`, rise, 1e3 * readingAt(result, 'middle', t)[2], 0.01),
        );
      },
    },
  ],
};
