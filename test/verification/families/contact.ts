import { compliant, cylinder, floor, impulsive, rigid, sphere } from '../../engine/contact/models.js';
import {
  DOWN,
  G,
  ORIGIN,
  Y,
  Z,
  arc,
  box,
  cable,
  dynamic,
  elastic,
  hinge,
  largest,
  run,
  section,
  sensorsAt,
  solid,
} from '../../helpers.js';
import { compared, type Family } from '../benchmark.js';
import { inPlane, readExample, readingAt, runExample, totalEnergy } from '../runs.js';

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const mean = (values: number[]): number => sum(values) / values.length;

/** The slope of the line that fits best on log axes. */
function orderOf(sizes: number[], errors: number[]): number {
  const [x, y] = [sizes, errors]
    .map((values) => values.map(Math.log))
    .map((logs) => logs.map((log) => log - mean(logs)));
  return sum(x.map((value, i) => value * y[i])) / sum(x.map((value) => value * value));
}

/** The tension at the held end of a rope on a turning drum, over the 10 N that pull its other end. */
function capstanRatio(integrator: string, contact: object, angle: number, step: number): number {
  const radius = 0.102;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const pull = [-sin, cos].map((share) => `${10 * share} * min(t / 0.02, 1)`);
  const { sensors } = run({
    planar: true,
    bodies: {
      drum: rigid(cylinder(0.1, 0.1, Z), ORIGIN),
      rope: cable({
        path: arc(ORIGIN, [radius, 0, 0], angle),
        elements: 12,
        section: section(0.02, 1e5, 1e-5),
        contactRadius: 0.002,
      }),
    },
    joints: { axle: hinge('ground', 'drum', ORIGIN, Z, { drive: '2 * t^2' }) },
    supports: { anchor: { on: 'rope', at: [radius, 0, 0], fix: ['y'] } },
    loads: { pull: { type: 'force', on: 'rope', at: [radius * cos, radius * sin, 0], vector: [...pull, 0] } },
    contacts: { grip: contact },
    sensors: { anchor: { type: 'reaction', of: 'anchor' } },
    analysis: dynamic(integrator, step, 0.1, { outputStep: 0.002 }),
  });
  return -mean(sensors.anchor.slice(-10).map(([, y]) => y)) / 10;
}

/** The period and the drop between the last two strikes of the beak. */
function woodpeckerCycle(r: string): number[] {
  const { time, sensors } = runExample('woodpecker', { r });
  const gaps = sensors.beakGap.flat();
  const [before, last] = gaps
    .flatMap((gap, row) => (gap < 1e-4 && gap < gaps[row - 1] && gap <= gaps[row + 1] ? [row] : []))
    .slice(-2);
  return [time[last] - time[before], 1000 * (sensors.sleeve[before][1] - sensors.sleeve[last][1])];
}

export const contact: Family = {
  title: 'Contact',
  benchmarks: [
    {
      title: 'Hertz’s impact',
      example: 'newtons-cradle',
      problem:
        'A steel ball of radius 10 mm hits a rigid floor at 1 m/s. The stiffness is left to the material.',
      source: 'Hertz’s solution: the deepest overlap δ = (15·m·v²/(16·E*·√R))^(2/5), which lasts 2.9432·δ/v.',
      compare() {
        const mass = (7850 * 4 * Math.PI * 0.01 ** 3) / 3;
        const depth = ((15 * mass) / ((16 * 2.1e11 * 0.1) / (1 - 0.3 ** 2))) ** 0.4;
        const { sensors, last } = run({
          materials: { m: elastic(2.1e11, 7850) },
          bodies: {
            floor: floor(),
            ball: rigid(sphere(0.01), [0, 0.01, 0], { mass, material: 'm', velocity: [0, -1, 0] }),
          },
          contacts: { c: compliant('all') },
          sensors: { gap: { type: 'gap', of: 'c' }, ...sensorsAt('ball', undefined, 'velocity') },
          analysis: dynamic('energy-momentum', 2e-7, 1e-4),
        });
        const overlaps = sensors.gap.map(([gap]) => Math.max(-gap, 0));
        return [
          compared('Deepest overlap, µm', 1e6 * depth, 1e6 * largest(overlaps), 1e-4),
          compared('Duration, µs', 2.9432e6 * depth, 100 - (1e6 * last.gap[0]) / last.velocity[1], 1e-4),
        ];
      },
    },
    {
      title: 'Adhesive elasto-plastic law',
      example: 'newtons-cradle',
      problem:
        'A ball is pressed 1 mm into a floor and drawn back, with k = 10⁶, n = 1.5, a plasticity of 0.6, a constant pull of 2 N, and at most 4·10⁵·δ^1.6 more. Overlaps are in mm.',
      source:
        'the three branches of the Edinburgh model, as Gerstmayr and Weyrer give them in Exudyn’s _ObjectContactSphereSphere_.',
      compare() {
        const adhesion = { pullOff: 2, stiffness: 4e5, exponent: 1.6 };
        const result = run({
          bodies: { floor: floor(), ball: rigid(sphere(0.05), [0, 0.05, 0]) },
          supports: { press: { on: 'ball', displacement: { y: '1e-3 * (abs(t - 1) - 1)' } } },
          contacts: { c: compliant('all', { stiffness: 1e6, exponent: 1.5, plasticity: 0.6, adhesion }) },
          sensors: { force: { type: 'normalForce', of: 'c' } },
          analysis: dynamic('generalized-alpha', 1e-3, 2.1),
        });
        const plastic = 0.6 ** (1 / 1.5) * 1e-3;
        const loading = (d: number): number => 1e6 * d ** 1.5 - 2;
        const unloading = (d: number): number => (1e6 / 0.4) * (d ** 1.5 - plastic ** 1.5) - 2;
        const pulling = (d: number): number => -4e5 * d ** 1.6 - 2;
        const along = (name: string, law: typeof loading, depths: number[], back: number) =>
          compared(
            `${name} at ${depths.join(', ')}, N`,
            depths.map((depth) => law(depth / 1000)),
            depths.map((depth) => readingAt(result, 'force', back ? 2 - depth : depth)[0]),
            1e-9,
          );
        const curve = Array.from({ length: 1e5 }, (_, i) => Math.max(unloading(i * 1e-8), pulling(i * 1e-8)));
        return [
          along('Loading', loading, [0.1, 0.5, 1], 0),
          along('Unloading', unloading, [0.9, 0.8, 0.7], 1),
          along('Pulling', pulling, [0.6, 0.3, 0.01], 1),
          compared(
            'Pull-off force, N',
            curve.reduce((a, b) => Math.min(a, b)),
            Math.min(...result.sensors.force.flat()),
            2e-3,
          ),
          compared('Once parted, N', 0, result.last.force[0], 0, 1),
        ];
      },
    },
    {
      title: 'Capstan',
      example: 'beam-wraps-a-peg',
      problem:
        'A rope of 12 elements lies round a turning drum, with a friction of 0.3. One end is pulled with 10 N, and the other held.',
      source: 'Euler and Eytelwein’s ratio of the tensions, exp(μθ).',
      compare() {
        const sides = ['drum', 'rope'];
        const laws = [
          ['Impulsive', 'nonsmooth-alpha', impulsive(sides, 0, 0.3)],
          ['Compliant', 'generalized-alpha', compliant(sides, { stiffness: 1e6, friction: 0.3 })],
        ] as const;
        return laws.flatMap(([name, integrator, law]) =>
          [180, 330].map((degrees) => {
            const angle = (degrees * Math.PI) / 180;
            const ratio = capstanRatio(integrator, law, angle, 2e-3);
            return compared(`${name}, over ${degrees}°`, Math.exp(0.3 * angle), ratio, 0.02);
          }),
        );
      },
    },
    {
      title: 'Column on a floor',
      example: 'soft-cube',
      problem:
        'A column of 0.1 m stands on an impulsive floor under its weight, with no Poisson effect. The step of 2 ms is far longer than its vibrations.',
      source: 'the static shortening ρ·g·L²/(2·E).',
      compare: () =>
        [2e11, 1e8].map((modulus) => {
          const { last } = run({
            gravity: DOWN,
            materials: { m: elastic(modulus, 1000, 0) },
            bodies: { floor: floor(Y), s: solid(box(ORIGIN, [0.1, 0.1, 0.1], [1, 2, 1])) },
            contacts: { c: impulsive(['floor', 's'], 0, 0.5) },
            sensors: sensorsAt('s', [0, 0.1, 0], 'displacement'),
            analysis: dynamic('nonsmooth-alpha', 2e-3, 0.2),
          });
          const shortening = (1e9 * 1000 * G * 0.1 ** 2) / (2 * modulus);
          return compared(`With ${modulus / 1e9} GPa, nm`, shortening, -1e9 * last.displacement[1], 1e-3);
        }),
    },
    {
      title: 'Cosimo’s bar',
      problem:
        'The example of the elastic bar, in 200 elements. The order is fitted to the mean error of the tip’s displacement at steps of 30, 16, 8, 4, 2 and 1 ms.',
      source:
        'the wave solution, and the first order that Cosimo, Galvez, Cavalieri, Cardona and Brüls report in _A robust nonsmooth generalized-α scheme for flexible systems with impacts_.',
      compare() {
        const exact = (t: number): number => Math.max(-10 * t, -5.005, 10 * (t - 2 / 3) - 10.01);
        const steps = [0.03, 0.016, 0.008, 0.004, 0.002, 0.001];
        const runs = steps.map((h) => runExample('elastic-bar', { h }));
        const errors = runs.map(({ time, sensors }) =>
          mean(time.map((t, row) => Math.abs(sensors.tip[row][0] - exact(t)))),
        );
        const { time, sensors } = runs[4];
        const force = mean(sensors.force.flat().filter((_, row) => time[row] > 0.55 && time[row] < 1.1));
        return [
          compared('Order', 1, orderOf(steps, errors), 0.25),
          compared('Force at a step of 2 ms, N', 300, force, 5e-3),
          compared('Gap after 1.5 s at a step of 1 ms, m', exact(1.5) + 5.005, runs[5].last.gap[0], 0.01),
          compared('Mean error of the tip at a step of 30 ms, m', 0, errors[0], 0.02, 5.005),
        ];
      },
    },
    {
      title: 'Woodpecker toy',
      problem:
        'The example, whose angles are exact. The linearized model has its friction act 3.1 mm from the axis of a pole of 2.5 mm, which no geometry does. The example’s pole of 2.8 mm is fitted, midway between the two. With 2.5 mm the cycle is 0.131 s and 14.5 mm.',
      source: 'the stored run of Glocker’s linearized model in Siconos.',
      compare() {
        const [period, drop] = woodpeckerCycle('2.8 mm');
        return [
          compared('Period, s', 0.1461, period, 0.1),
          compared('Drop in a cycle, mm', 19.48, drop, 0.1),
        ];
      },
    },
    {
      title: 'Hauret’s ball',
      example: 'elastic-ball',
      problem:
        'The example of the elastic ball, under the energy-momentum scheme. Euler-Newmark loses 11% in the same impact.',
      source:
        'conservation, within the loss that Hauret reports in _Méthodes numériques pour la dynamique des structures non-linéaires incompressibles à deux échelles_.',
      compare() {
        const energy = totalEnergy(runExample('elastic-ball'));
        return [compared('Share of the energy that is left', 1, energy.at(-1)! / energy[0], 1.8e-4)];
      },
    },
    {
      title: 'Khude’s beam on a peg',
      problem:
        'The example, with its contact made impulsive. The beam is 1 m long, and meets the peg at 0.14 s. The step is 0.5 ms, and 0.05 ms for the DVI stepper, which is explicit.',
      source:
        'the example’s own compliant run: Khude reports, in _Efficient simulation of flexible body systems with frictional contact/impact_, that the two agree.',
      compare() {
        const model = readExample('beam-on-a-peg');
        const soft = runExample('beam-on-a-peg', {}, { end: 1 });
        return [
          { integrator: 'nonsmooth-alpha', step: 5e-4 },
          { integrator: 'dvi', step: 5e-5 },
        ].flatMap((settings) => {
          const hard = run({
            ...model,
            contacts: { hit: impulsive(['peg', 'beam']) },
            analysis: { ...model.analysis, ...settings, end: 1 },
          });
          return [0.5, 1].map((t) => {
            const [reference, ours] = [soft, hard].map((result) => inPlane(readingAt(result, 'tip', t)));
            return compared(`Tip at ${t} s under \`${settings.integrator}\`, m`, reference, ours, 0.02, 1);
          });
        });
      },
    },
  ],
};
