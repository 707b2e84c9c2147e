import { ORIGIN, Y, Z, elastic, run, sensorsAt, shell, statics } from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { runExample } from '../runs.js';

/** Loads are applied at this share of their size, to stay linear. */
const SMALL = 1e-3;

/** The twist κxy per curvature κx of the example's [θ/0/θ] laminate under Mx alone: d₁₆/d₁₁, where d = D⁻¹. */
function twistPerCurvature(angle: number): number {
  const [E1, E2, nu, G] = [140, 10, 0.3, 5];
  const [Q11, Q22, Q12] = [E1, E2, nu * E2].map((modulus) => modulus / (1 - (nu * nu * E2) / E1));
  const plyAt = (c: number, s: number): number[] => [
    (Q11 + Q22 - 4 * G) * s * s * c * c + Q12 * (s ** 4 + c ** 4),
    Q11 * s ** 4 + 2 * (Q12 + 2 * G) * s * s * c * c + Q22 * c ** 4,
    (Q11 - Q12 - 2 * G) * s * c ** 3 + (Q12 - Q22 + 2 * G) * s ** 3 * c,
    (Q11 - Q12 - 2 * G) * s ** 3 * c + (Q12 - Q22 + 2 * G) * s * c ** 3,
    (Q11 + Q22 - 2 * Q12 - 2 * G) * s * s * c * c + G * (s ** 4 + c ** 4),
  ];
  const [outer, inner] = [plyAt(Math.cos(angle), Math.sin(angle)), plyAt(1, 0)];
  const [D12, D22, D16, D26, D66] = outer.map((value, i) => 26 * value + inner[i]);
  return (D12 * D26 - D22 * D16) / (D22 * D66 - D26 * D26);
}

export const linearShells: Family = {
  title: 'Shells under small loads',
  benchmarks: [
    {
      title: 'Scordelis-Lo roof',
      problem: 'A cylindrical roof on two diaphragms under its own weight, in 32 × 32 cells.',
      source:
        'the value for a shell with transverse shear, second hand from the examples of FinEtoolsFlexStructures.jl.',
      compare() {
        const half = (40 * Math.PI) / 180;
        const mesh = {
          type: 'cylinder',
          radius: 25,
          from: [0, -25, 0],
          to: [0, 25, 0],
          angle: 2 * half,
          divisions: [32, 32],
        };
        const diaphragm = (point: number[]) => ({
          on: 'roof',
          at: { plane: { point, normal: Y } },
          fix: ['x', 'z'],
        });
        return ['exact', 'ancf'].map((formulation) => {
          const { last } = run({
            gravity: [0, 0, -SMALL],
            materials: { m: elastic(4.32e8, 90 / 0.25, 0) },
            bodies: { roof: shell(mesh, { formulation, thickness: 0.25 }) },
            supports: {
              front: diaphragm(mesh.from),
              back: diaphragm(mesh.to),
              crown: { on: 'roof', at: [0, 0, 25], fix: ['y'] },
            },
            sensors: sensorsAt('roof', [25 * Math.sin(half), 0, 25 * Math.cos(half)], 'displacement'),
            analysis: statics(),
          });
          return compared(`Sag of a free edge, ${formulation}`, 0.30202, -last.displacement[2] / SMALL, 0.02);
        });
      },
    },
    {
      title: 'Clamped disc under pressure',
      problem: 'A steel disc of radius 1 m and thickness 10 mm under 1 Pa, in 64 × 16 cells.',
      source: 'closed form of Kirchhoff’s plate, pa⁴/64D.',
      compare() {
        const rigidity = (210e9 * 0.01 ** 3) / (12 * (1 - 0.3 ** 2));
        return ['exact', 'ancf'].map((formulation) => {
          const { last } = run({
            materials: { m: elastic(210e9, 7850) },
            bodies: {
              disc: shell({ type: 'disc', radius: 1, divisions: [64, 16] }, { formulation, thickness: 0.01 }),
            },
            supports: { rim: { on: 'disc', at: { circle: { center: ORIGIN, axis: Z, radius: 1 } } } },
            loads: { air: { type: 'pressure', on: 'disc', value: 1 } },
            sensors: sensorsAt('disc', ORIGIN, 'displacement'),
            analysis: statics(),
          });
          return compared(
            `Sag of the centre in µm, ${formulation}`,
            1e6 / (64 * rigidity),
            -1e6 * last.displacement[2],
            0.01,
          );
        });
      },
    },
    {
      title: 'Coupling of bending and twist',
      example: 'twisting-laminate',
      problem:
        'A [θ/0/θ] carbon cantilever in 24 × 6 ANCF cells. Twist and bending are taken over its middle half, away from the clamp.',
      source: 'closed form of classical lamination theory, d₁₆/2d₁₁.',
      compare: () =>
        [25, -45].map((degrees) => {
          const overrides = { angle: `${degrees} deg`, force: 7 * SMALL };
          const { innerTurn, outerTurn } = runExample('twisting-laminate', overrides, { steps: 1 }).last;
          const [twist, bending] = outerTurn.map((value, i) => value - innerTurn[i]);
          return compared(
            `Twist per bending at θ = ${degrees}°`.replace('-', '−'),
            -twistPerCurvature((degrees * Math.PI) / 180) / 2,
            twist / bending,
            0.03,
          );
        }),
    },
  ],
};
