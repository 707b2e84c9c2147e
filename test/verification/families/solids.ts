import { ORIGIN, X, Y, Z, box, elastic, plane, run, sensorsAt, solid, statics } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { readingAt } from '../runs.js';

export const ROLLERS = Object.fromEntries(
  [X, Y, Z].map((axis, i) => ['xyz'[i], { on: 's', at: plane(ORIGIN, axis), fix: ['xyz'[i]] }]),
);
const RUBBER = { type: 'mooney-rivlin', density: 1000, c1: 2e5, c2: 5e4 };

export const solids: Family = {
  title: 'Solids',
  benchmarks: [
    {
      title: 'Bar of bricks',
      problem:
        'A bar of 1 × 0.2 × 0.2 in 40 × 8 × 8 plain bricks, clamped at one end: of 20 MPa under its weight, and of steel in vibration.',
      source: 'CalculiX 2.20 with C3D8 on the same mesh, as `npm run bench` runs it.',
      compare() {
        const bar = {
          bodies: { s: solid(box(ORIGIN, [1, 0.2, 0.2], [40, 8, 8])) },
          supports: { wall: { on: 's', at: plane(ORIGIN, X) } },
        };
        const { last } = run({
          ...bar,
          materials: { m: elastic(2e7, 1000) },
          gravity: [0, 0, -9.81],
          sensors: sensorsAt('s', [1, 0.2, 0.2], 'displacement'),
          analysis: statics(),
        });
        const { frequencies } = run({
          ...bar,
          materials: { m: elastic(210e9, 7850) },
          analysis: { type: 'modal', modes: 20 },
        });
        return [
          compared('Sag of the corner, m', 0.018627, -last.displacement[2], 1e-4),
          compared('Frequency 1, Hz', 164.4965, frequencies[0], 1e-6),
          compared('Frequency 20, Hz', 6739.315, frequencies[19], 1e-6),
        ];
      },
    },
    {
      title: 'Inflated rubber tube',
      problem:
        'An incompressible Mooney-Rivlin tube of radii 1 and 2 in plane strain, inflated until its bore has doubled. A quarter has 16 × 24 mixed cells.',
      source: 'Rivlin’s exact solution, in _Large elastic deformations of isotropic materials VI_.',
      compare() {
        const outer = Math.sqrt(7) / 2;
        const value = (RUBBER.c1 + RUBBER.c2) * (2 * Math.log(2 / outer) + outer ** -2 - 2 ** -2);
        const { last } = run({
          materials: { m: RUBBER },
          bodies: {
            s: solid(
              {
                type: 'mapped',
                position: ['(1 + u)*cos(pi*v/2)', '(1 + u)*sin(pi*v/2)'],
                divisions: [16, 24],
              },
              { formulation: 'mixed' },
            ),
          },
          supports: { x: ROLLERS.x, y: ROLLERS.y },
          loads: {
            p: { type: 'pressure', on: 's', at: { cylinder: { point: ORIGIN, axis: Z, radius: 1 } }, value },
          },
          sensors: sensorsAt('s', X, 'position'),
          analysis: statics(5),
        });
        return [compared('Radius of the bore, m', 2, last.position[0], 3e-3)];
      },
    },
    {
      title: 'Twisted rubber cylinder',
      problem:
        'The same rubber in a cylinder of radius 1 and length 1, twisted by 0.5 rad at a fixed length, in 384 mixed quadratic bricks.',
      source: 'Rivlin’s exact solution, as above. The axial force is the Poynting effect.',
      compare() {
        const { last } = run({
          materials: { m: RUBBER },
          bodies: {
            s: solid(
              { type: 'cylinder', from: ORIGIN, to: X, radius: 1, divisions: [16, 7, 4], order: 2 },
              { formulation: 'mixed' },
            ),
          },
          supports: {
            wall: { on: 's', at: plane(ORIGIN, X) },
            grip: { on: 's', at: plane(X, X), displacement: { rx: 0.5 } },
          },
          sensors: {
            force: { type: 'reaction', of: 'grip' },
            torque: { type: 'reactionMoment', of: 'grip' },
          },
          analysis: statics(3),
        });
        const { c1, c2 } = RUBBER;
        return [
          compared('Torque, N·m', Math.PI * 0.5 * (c1 + c2), last.torque[0], 3e-3),
          compared('Axial force, N', (-Math.PI / 2) * 0.25 * (c1 + 2 * c2), last.force[0], 0.02),
        ];
      },
    },
    {
      title: 'Stress relaxation',
      example: 'viscous-cantilever',
      problem:
        'An incompressible cube with G = 1 MPa and a branch of 2 MPa and 0.5 s is stretched by 1e-5 within 1 ms, and held.',
      source: 'the exponential of the standard linear solid.',
      compare() {
        const result = run({
          materials: {
            m: {
              type: 'mooney-rivlin',
              density: 1,
              c1: 5e5,
              viscoelastic: [{ shearModulus: 2e6, relaxationTime: 0.5 }],
            },
          },
          bodies: { s: solid(box(ORIGIN, [1, 1, 1], [1, 1, 1]), { formulation: 'mixed' }) },
          supports: {
            ...ROLLERS,
            grip: { on: 's', at: plane(X, X), fix: [], displacement: { x: '1e-5*min(t/1e-3, 1)' } },
          },
          sensors: { pull: { type: 'reaction', of: 'grip' } },
          analysis: { type: 'quasi-static', step: 1e-3, end: 2, outputStep: 0.25 },
        });
        return [0.25, 0.5, 2].map((t) =>
          compared(
            `Force at ${t} s, N`,
            30 + 60 * Math.exp(-(t - 5e-4) / 0.5),
            readingAt(result, 'pull', t)[0],
            1e-4,
          ),
        );
      },
    },
  ],
};
