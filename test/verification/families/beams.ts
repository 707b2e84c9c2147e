import { compared, type Family } from '../benchmark.js';
import { readingAt, runExample } from '../runs.js';

const ONE_STEP = { steps: 1 };

export const beams: Family = {
  title: 'Beams',
  benchmarks: [
    {
      title: '45° bend',
      example: 'bend-45',
      problem:
        'An eighth of a circle of radius 100 under a tip force out of its plane, in 32 exact elements.',
      source:
        'Bathe and Bolourchi, _Large displacement analysis of three-dimensional beam structures_, second hand from the examples of GXBeam.jl. ' +
        'The computed rows solve Cosserat’s rod by shooting, with Lithe’s torsion constant of 0.1406 and shear area of 5/6. A torsion constant of 1/6 moves the tip by 0.3.',
      compare() {
        const result = runExample('bend-45');
        const tip = (factor: number): number[] => readingAt(result, 'tipPosition', factor);
        return [
          compared('Tip displacement at 600 N, published', [-13.4, -23.5, 53.4], result.last.tip, 0.01),
          compared('Tip position at 300 N, computed', [22.1127, 58.536, 40.4805], tip(0.5), 1e-4),
          compared('Tip position at 600 N, computed', [15.5578, 46.8919, 53.6078], tip(1), 1e-4),
        ];
      },
    },
    {
      title: 'Princeton beam',
      example: 'princeton-beam',
      problem: 'A flat cantilever under a slanting tip force of 13.345 N, in 48 exact elements.',
      source:
        'results of ANSYS attributed to Obrezkov and others, second hand from Exudyn’s test models. The twist is computed from Cosserat’s rod by shooting. ' +
        'The measurements of the experiment are not compared.',
      compare() {
        const cases = [
          [15, 64.358, 16.458, -1.6084],
          [45, 156.467, 15.186, -2.8407],
          [75, 196.097, 6.249, -1.2962],
        ];
        return cases.flatMap(([angle, sideways, down, twist]) => {
          const { last } = runExample('princeton-beam', { angle: `${angle} deg` }, { steps: 5 });
          return [
            compared(
              `Tip sideways and down at ${angle}°, mm`,
              [sideways, down],
              [1e3 * last.tip[1], -1e3 * last.tip[2]],
              0.005,
            ),
            compared(`Twist at ${angle}°, degrees`, twist, twistOf(last.twist), 0.005),
          ];
        });
      },
    },
    {
      title: 'Locking of the continuum ANCF beam',
      example: 'beam-locking',
      problem: 'Three cantilevers with ν = 0.4, of 24 elements each.',
      source:
        'closed forms. The elastica at PL²/EI = 2; and under a small load PL³/3EI, where a section that cannot bulge has the modulus E(1 − ν)/((1 + ν)(1 − 2ν)).',
      compare() {
        const { last } = runExample('beam-locking');
        const small = runExample('beam-locking', { load: 0.01 }, ONE_STEP).last;
        const elastica = [-0.160642, 0, -0.493457];
        return [
          compared('Tip displacement, exact', elastica, last.exactTip, 0.005),
          compared('Tip displacement, ANCF', elastica, last.ancfTip, 0.005),
          compared(
            'Stiffening of the continuum form',
            0.6 / (1.4 * 0.2),
            0.01 / 3 / -small.continuumTip[2],
            0.03,
          ),
        ];
      },
    },
    {
      title: 'I girder on a spline',
      example: 'curved-girder',
      problem: 'A cantilever of 4 m under 900 N, in 48 exact elements.',
      source:
        'closed forms. Straight, it sags by PL³/3EI + PL/GA with the web as its shear area. Curved, its wall carries the moment of the load.',
      compare() {
        const inertia = (0.14 * 0.2 ** 3 - (0.14 - 0.0055) * (0.2 - 0.017) ** 3) / 12;
        const sag = (900 * 4 ** 3) / (3 * 210e9 * inertia) + (900 * 4) / ((210e9 / 2.6) * 0.2 * 0.0055);
        const { tip, root } = runExample('curved-girder').last;
        return [
          compared(
            'Sag when straight',
            sag,
            -runExample('curved-girder', { bow: 0 }, ONE_STEP).last.tip[2],
            0.005,
          ),
          compared('Moment at the wall when curved', [900 * tip[1], -900 * (4 + tip[0]), 0], root, 1e-6),
        ];
      },
    },
  ],
};

/** The slant of the section's thin axis, atan2(R_zy, R_yy) in degrees, for the rotation R of a rotation vector. */
function twistOf(rotation: number[]): number {
  const angle = Math.hypot(...rotation);
  const [x, y, z] = rotation.map((part) => part / angle);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (Math.atan2(y * z * (1 - cos) + x * sin, cos + y * y * (1 - cos)) * 180) / Math.PI;
}
