import type { Result } from '../../../src/index.js';
import { ORIGIN, X, box, dynamic, elastic, largest, plane, run } from '../../helpers.js';
import { compared, type Comparison, type Family } from '../benchmark.js';
import { readExample, readingAt, rowAt } from '../runs.js';
import { sliderCrankHistory } from '../slider-crank-equations.js';

const RIGID_MODES = 6;
const [E, DENSITY] = [210e9, 7850];
const materials = { m: elastic(E, DENSITY) };
const reduced = (mesh, reduction, more = {}) => ({
  type: 'reduced',
  mesh,
  material: 'm',
  reduction,
  ...more,
});
const sectionAt = (x: number) => plane([x, 0, 0], X);

/** Runs a slider-crank with sensors at both ends of its rod and in the middle. */
function runRod(model, places: unknown[], analysis) {
  const sensors = Object.fromEntries(places.map((at, i) => [`rod${i}`, { type: 'position', on: 'rod', at }]));
  return run({ ...model, sensors: { ...model.sensors, ...sensors }, analysis });
}

/** How far the rod's middle is to the left of its chord, in µm. */
const bendsOf = ({ sensors }: Result): number[] =>
  sensors.rod0.map(([x0, y0], row) => {
    const [[x1, y1], [x, y]] = [sensors.rod1[row], sensors.rod2[row]];
    return (1e6 * ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0))) / Math.hypot(x1 - x0, y1 - y0);
  });

/** The peak of a history, and its largest difference at any time as a share of that peak. */
const alike = (quantity: string, reference: number[], ours: number[], tolerance: number): Comparison[] => [
  compared(`Peak ${quantity}`, largest(reference), largest(ours), tolerance),
  compared(
    `Largest difference in ${quantity}`,
    0,
    largest(reference.map((value, row) => ours[row] - value)),
    tolerance,
    largest(reference),
  ),
];

function rodAgainstSolid(): Comparison[] {
  const model = readExample('connecting-rod');
  const { mesh, material, damping, velocity, reduction } = model.bodies.rod;
  const { bend, peakStress } = model.sensors;
  const whole = { type: 'solid', mesh, material, damping, velocity };
  const places = [reduction.interfaces.bigEnd.at, reduction.interfaces.smallEnd.at, bend.at];
  const [full, ours] = [whole, model.bodies.rod].map((rod) =>
    runRod(
      { ...model, bodies: { ...model.bodies, rod }, sensors: { peakStress } },
      places,
      dynamic('energy-momentum', 2e-4, 0.05),
    ),
  );
  const stressesOf = (result: Result): number[] => result.sensors.peakStress.map(([stress]) => stress / 1e6);
  return [
    ...alike('bend from the chord, µm', bendsOf(full), bendsOf(ours), 0.02),
    ...alike('von Mises stress, MPa', stressesOf(full), stressesOf(ours), 0.05),
  ];
}

function slenderBar(): Comparison[] {
  const mesh = box([0, -0.005, -0.006], [1, 0.005, 0.006], [60, 2, 2], { order: 2 });
  const clamp = { root: { on: 'bar', at: sectionAt(0) } };
  const ends = (coupling: string) => ({
    root: { at: sectionAt(0), coupling },
    tip: { at: sectionAt(1), coupling },
  });
  const CLAMPED = [1.875104, 4.694091, 7.854757].map((root) => root ** 2);
  const cases = [
    [
      'Free, free-free basis',
      { type: 'free-free' },
      {},
      [4.730041, 7.853205, 10.995608].map((root) => root ** 2),
    ],
    ['Clamped, rigid interfaces', { type: 'craig-bampton', interfaces: ends('rigid') }, clamp, CLAMPED],
    ['Clamped, averaged interfaces', { type: 'craig-bampton', interfaces: ends('average') }, clamp, CLAMPED],
    ['Clamped, Guyan', { type: 'guyan', interfaces: ends('rigid') }, clamp, [3.532732, 34.806893]],
  ] as const;
  return cases.flatMap(([name, reduction, supports, factors]) => {
    const skipped = supports === clamp ? 0 : RIGID_MODES;
    const { frequencies } = run({
      materials,
      bodies: { bar: reduced(mesh, reduction) },
      supports,
      analysis: { type: 'modal', modes: skipped + 2 * factors.length },
    });
    return factors.map((factor, i) =>
      compared(
        `${name}: pair ${i + 1}`,
        [0.01, 0.012].map((side) => (factor * side * Math.sqrt(E / DENSITY / 12)) / (2 * Math.PI)),
        frequencies.slice(skipped + 2 * i, skipped + 2 * i + 2),
        0.005,
      ),
    );
  });
}

function jeffcottRotor(): Comparison[] {
  const [length, radius, mass, eccentricity, damping] = [0.6, 0.006, 2, 1e-4, 60];
  const [bending, perLength] = [(E * Math.PI * radius ** 4) / 4, DENSITY * Math.PI * radius ** 2];
  /** The force per displacement at the disc, in a steady whirl without damping. */
  function stiffnessAt(speed: number): number {
    const β = ((perLength * speed ** 2) / bending) ** 0.25;
    return (
      (4 * bending * β ** 3) / (Math.tan((β * length) / 2) - Math.tanh((β * length) / 2)) - mass * speed ** 2
    );
  }
  let critical = 100;
  for (let i = 0; i < 50; i++) critical = Math.sqrt(critical ** 2 + stiffnessAt(critical) / mass);

  const [left, middle, right] = [-length / 2, 0, length / 2].map(sectionAt);
  const mesh = {
    type: 'cylinder',
    from: [-length / 2, 0, 0],
    to: [length / 2, 0, 0],
    radius,
    divisions: [16, 3, 20],
    order: 2,
  };
  const interfaces = { left: { at: left }, middle: { at: middle }, right: { at: right } };
  const damper = (from: number[]) => ({
    type: 'spring',
    between: ['ground', 'disc'],
    from,
    to: ORIGIN,
    damping,
  });
  const rotorAt = (speed: number) => ({
    materials: { m: elastic(E, DENSITY, 0) },
    bodies: {
      shaft: reduced(
        mesh,
        { type: 'craig-bampton', modes: 4, interfaces },
        { angularVelocity: [speed, 0, 0] },
      ),
      disc: {
        type: 'rigid',
        position: [0, eccentricity, 0],
        mass,
        inertia: [4e-3, 2.1e-3, 2.1e-3],
        velocity: [0, 0, speed * eccentricity],
        angularVelocity: [speed, 0, 0],
      },
    },
    supports: {
      motor: { on: 'shaft', at: left, fix: ['x', 'y', 'z'], displacement: { rx: `${speed}*t` } },
      bearing: { on: 'shaft', at: [length / 2, 0, 0], fix: ['y', 'z'] },
    },
    joints: { hub: { type: 'fixed', between: ['disc', 'shaft'], at: middle } },
    loads: { y: damper([0, 10, 0]), z: damper([0, 0, 10]) },
    sensors: { whirl: { type: 'displacement', on: 'shaft', at: middle } },
  });

  const [first] = run({ ...rotorAt(0), loads: {}, analysis: { type: 'modal', modes: 2 } }).frequencies;
  return [
    compared('First frequency at rest, rad/s', critical, 2 * Math.PI * first, 0.005),
    ...[0.5, 1, 2].map((share) => {
      const [speed, end] = [share * critical, 0.7];
      const [, y, z] = run({ ...rotorAt(speed), analysis: dynamic('energy-momentum', 2e-4, end) }).last.whirl;
      const [cos, sin] = [Math.cos(speed * end), Math.sin(speed * end)];
      const [real, imaginary] = [stiffnessAt(speed), damping * speed];
      const size = (1e6 * mass * eccentricity * speed ** 2) / (real ** 2 + imaginary ** 2);
      return compared(
        `Whirl at ${share} × critical, along and ahead of the unbalance, µm`,
        [size * real, -size * imaginary],
        [1e6 * (cos * y + sin * z), 1e6 * (cos * z - sin * y)],
        0.02,
      );
    }),
  ];
}

export const reducedBodies: Family = {
  title: 'Reduced bodies',
  benchmarks: [
    {
      title: 'Connecting rod against the full solid',
      problem:
        'One turn of the example `connecting-rod` at 1200 rpm, in steps of 0.2 ms. The rod has over 10,000 unknowns, and is reduced to the static shapes of its bores and 8 modes. It starts straight, and rings at about 17 times the crank’s speed.',
      source:
        'Lithe’s own nonlinear solid on the same mesh, with the same steps and rigid bores. So this measures what the reduction and the floating frame lose, and not the error of the mesh.',
      compare: rodAgainstSolid,
    },
    {
      title: 'Frequencies of a slender bar',
      problem:
        'Steel, 1 m × 10 mm × 12 mm, in 60 × 2 × 2 quadratic bricks, with 8 modes. Its end faces are the interfaces. Each pair is one shape of bending in the two planes, in Hz.',
      source:
        'closed forms for Euler and Bernoulli’s beam. Guyan’s static shapes are cubics, so they give the frequencies of one cubic element with a consistent mass.',
      compare: slenderBar,
    },
    {
      title: 'Jeffcott rotor',
      problem:
        'A steel shaft of 600 mm × ⌀12 mm turns steadily in two self-aligning bearings. Its Poisson’s ratio is 0, so that rigid sections do not stiffen it. In its middle are a rigid disc of m = 2 kg, e = 0.1 mm off centre, and dampers of c = 60 N·s/m to the ground.',
      source:
        'Jeffcott’s closed form with the mass of the shaft. The whirl is meΩ²/(k − mΩ² + icΩ), where k = 4EIβ³/(tan βL/2 − tanh βL/2) and β⁴ = ρAΩ²/EI. At the critical speed k = mΩ².',
      compare: jeffcottRotor,
    },
    {
      title: 'Flexible slider-crank',
      example: 'flexible-slider-crank',
      problem:
        'The mechanism of Khude, _Efficient simulation of flexible body systems with frictional contact/impact_, for 1 s. A square bar of 24 mm has its rod’s mass and EI, but not its area.',
      source:
        'computed by Lagrange’s equation for the crank, with two sine waves in a frame on the rod’s chord (`test/verification/slider-crank-equations.ts`). That beam has no shear.',
      compare() {
        const model = readExample('flexible-slider-crank');
        const places = [0.3, 0.9, 0.6].map(sectionAt);
        const result = runRod(model, places, { ...model.analysis, end: 1 });
        const history = sliderCrankHistory(0.002, result.time.length);
        // The step of 0.5 ms is too long for the ringing after the release, which is gone by then.
        const settled = rowAt(result, 0.05);
        return [
          ...[0.3, 1].map((time) =>
            compared(
              `Crank’s angle at ${time} s`,
              history[rowAt(result, time)].angle,
              readingAt(result, 'crank', time)[2],
              1e-3,
            ),
          ),
          ...alike(
            'bend from the chord after 50 ms, µm',
            history.slice(settled).map(({ bend }) => 1e6 * bend),
            bendsOf(result).slice(settled),
            0.01,
          ),
        ];
      },
    },
    {
      title: 'Free hinge',
      problem:
        'The part of the example `hinge` in quadratic bricks, free, with its bolt and its bushing as averaged interfaces and 8 modes.',
      source:
        'Gerstmayr’s manual of Exudyn, _Model order reduction and component mode synthesis_, with the dimensions of its tutorial. This is the one frequency that it prints for its fine mesh, of 100,224 nodes. Those linear tetrahedra are still a little stiff. Its other frequencies are of a mesh that is 81 % too high in this one, and are not compared.',
      compare() {
        const { parameters, materials, bodies } = readExample('hinge');
        const { bolt, bushing } = bodies.hinge.reduction.interfaces;
        bolt.coupling = bushing.coupling = 'average';
        const { frequencies } = run({
          parameters,
          materials,
          bodies: { hinge: bodies.hinge },
          analysis: { type: 'modal', modes: RIGID_MODES + 1 },
        });
        return [compared('First frequency, Hz', 371.5, frequencies[RIGID_MODES], 0.02)];
      },
    },
  ],
};
