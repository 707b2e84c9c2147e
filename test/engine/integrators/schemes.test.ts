import { describe, expect, it } from 'vitest';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import {
  DOWN,
  FIRST_ORDER,
  ORIGIN,
  X,
  Y,
  Z,
  attempt,
  beam,
  block,
  bob,
  cable,
  drift,
  dynamic,
  elastic,
} from '../../helpers.js';
import {
  expectNear,
  expectShare,
  gap,
  hinge,
  imbalance,
  largest,
  run,
  section,
  sensorsAt,
} from '../../helpers.js';

const orderOf = (integrator) => (FIRST_ORDER.includes(integrator) ? 1 : 2);

/** A unit mass that is let go at x = 1. */
const oscillator = (omega, analysis, damping = 0) => ({
  bodies: { bob: bob(X) },
  loads: {
    spring: {
      type: 'spring',
      between: ['ground', 'bob'],
      from: [-9, 0, 0],
      to: X,
      stiffness: omega ** 2,
      restLength: 9,
      damping,
    },
  },
  sensors: sensorsAt('bob', undefined, 'position', 'velocity'),
  analysis,
});
const history = (model) => run(model).sensors.position.map(([x]) => x);

/** A damped cable between a driven crank and a slider. */
const sliderCrank = (analysis) => ({
  planar: true,
  gravity: DOWN,
  bodies: {
    crank: block([-0.15, 0, 0]),
    rod: cable({ elements: 3, section: section(1, 2e3, 2), bendingDamping: 0.002 }),
    slider: block(X, { mass: 0.5 }),
  },
  joints: {
    motor: hinge('ground', 'crank', [-0.3, 0, 0], Z, { drive: '20*t^3' }),
    pin: hinge('crank', 'rod', ORIGIN),
    wrist: hinge('rod', 'slider', X),
    rail: { type: 'prismatic', between: ['ground', 'slider'], at: X, axis: X },
  },
  sensors: {
    ...sensorsAt('rod', [0.5, 0, 0], 'position', 'velocity'),
    slider: { type: 'velocity', on: 'slider' },
  },
  analysis,
});

describe('on a flexible slider-crank', () => {
  const end = (integrator, step, more = {}) =>
    run(sliderCrank(dynamic(integrator, step, 0.4, { outputStep: 0.1, ...more })));
  const reference = end('energy-momentum', 1e-5).last;

  it.each(Object.keys(INTEGRATORS))('%s has its order in positions and velocities', (integrator) => {
    const [coarse, fine] = [4e-4, 2e-4].map((step) => end(integrator, step).last);
    for (const sensor of ['position', 'velocity']) {
      const ratio = gap(coarse[sensor], reference[sensor]) / gap(fine[sensor], reference[sensor]);
      expectNear(Math.log2(ratio), orderOf(integrator), 0.15);
    }
  });

  it.each(['hht-si2', 'hht-add', 'newmark-si2', 'bdf2-si2', 'leapfrog', 'symplectic-euler'])(
    '%s meets the constraints on velocities, which its index-3 kin do not',
    (integrator) => {
      const across = (name) => {
        const model = sliderCrank(dynamic(name, 1e-3, 0.4));
        model.sensors = { ...sensorsAt('crank', ORIGIN, 'position', 'velocity') };
        const { position, velocity } = run(model).sensors;
        return largest(position.map(([x, y], i) => (x + 0.3) * velocity[i][0] + y * velocity[i][1]));
      };
      expect(across(integrator)).toBeLessThan(1e-12);
      expect(across('hht')).toBeGreaterThan(1e-6);
    },
  );

  it('the quasi-Newton iteration finds what Newton’s does', () => {
    const [newton, quasi] = ['newton', 'quasi-newton'].map((iteration) =>
      end('hht', 1e-3, { iteration, tolerance: 1e-11 }),
    );
    expectNear(quasi.last.position, newton.last.position, 1e-9);
    expect(quasi.stats.iterations).toBeGreaterThan(newton.stats.iterations);
  });

  it.each(Object.keys(INTEGRATORS))('%s meets a tighter tolerance with an automatic step', (integrator) => {
    const [rough, fine] = [1e-4, 1e-7].map((tolerance) => end(integrator, 'auto', { tolerance }));
    const [roughError, fineError] = [rough, fine].map(({ last }) => gap(last.position, reference.position));
    expect(fineError).toBeLessThan(orderOf(integrator) === 1 ? 3e-4 : 1e-5);
    expect(fineError).toBeLessThan(roughError / 10);
    const order = orderOf(integrator);
    expect(fine.stats.steps / rough.stats.steps).toBeLessThan(2 * 1000 ** (1 / (order + 1)));
    expect(fine.said).toBe('');
  });
});

it('takes short steps only where an orbit is fast', () => {
  const orbit = (step, more = {}) =>
    run({
      bodies: { bob: bob(X, 1, { velocity: [0, 1, 0] }) },
      loads: { kick: { type: 'force', on: 'bob', vector: ['1000*exp(-((t - 0.55)/0.01)^2)', 0, 0] } },
      sensors: sensorsAt('bob', undefined, 'position'),
      analysis: dynamic('generalized-alpha', step, 10, { outputStep: 0.01, ...more }),
    });
  const { last, stats } = orbit('auto');
  expectShare(last.position[0], 1 + 10 * Math.sqrt(Math.PI) * 9.45, 1e-3);
  expect(stats.steps).toBeLessThan(1400);
});

it('says where no step meets the tolerance', () => {
  const loads = { pole: { type: 'force', on: 'bob', vector: ['1/(0.5003 - t)^2', 0, 0] } };
  const { said } = run({ bodies: { bob: bob(X) }, loads, analysis: dynamic('energy-momentum', 'auto', 1) });
  expect(said).toMatch(/analysis\.tolerance: could not be met at t = 0\.5003/);
});

it('takes 200 to 400 automatic steps for a swing, and twice as many for a fifth of the error', () => {
  const [usual, finer] = [undefined, 1e-7].map((tolerance) =>
    run(oscillator(2 * Math.PI, dynamic('energy-momentum', 'auto', 10.25, { outputStep: 0.25, tolerance }))),
  );
  expect(usual.stats.steps / 10.25).toSatisfy((steps) => steps > 200 && steps < 400);
  expectNear(finer.stats.steps / usual.stats.steps, 2.15, 0.4);
  expectNear(usual.last.position[0] / finer.last.position[0], 4.6, 1.5);
});

// The documentation of Exudyn gives both figures for a hundred steps to a period.
it.each([
  [0.9, 1.13e-9],
  [0.6, 1.22e-7],
])('generalized-α with ρ∞ = %s loses %s of a resolved vibration in a step', (spectralRadius, loss) => {
  const x = history(
    oscillator(2 * Math.PI, dynamic('generalized-alpha', 0.01, 60, { spectralRadius, tolerance: 1e-13 })),
  );
  // For x = A·ρⁿ·cos(nθ + φ) this is A²·ρ²ⁿ·sin²θ.
  const measure = (n) => x[n] ** 2 - x[n - 1] * x[n + 1];
  expectShare(1 - (measure(5500) / measure(500)) ** (1 / 10_000), loss, 0.01);
});

it.each(['hht', 'hht-add', 'newmark', 'energy-decaying'])(
  '%s leaves its spectral radius of an unresolved vibration',
  (integrator) => {
    const x = history(oscillator(1e6, dynamic(integrator, 0.1, 4, { spectralRadius: 0.7 })));
    // A double root decays as n·ρⁿ.
    const rate = Math.abs(x[25] / x[24]);
    expect(rate).toBeGreaterThan(0.69);
    expect(rate).toBeLessThan(0.7 * (25 / 23));
  },
);

it('takes Newmark’s β and γ: the Fox-Goodwin scheme keeps the period to fourth order', () => {
  const lag = (more) =>
    Math.abs(
      history(oscillator(2 * Math.PI, dynamic('newmark', 0.025, 10.25, { gamma: 0.5, ...more }))).at(-1),
    );
  const omegaH = 0.05 * Math.PI;
  expectShare(lag({}), Math.sin((20.5 * Math.PI * omegaH ** 2) / 12), 0.01);
  expectShare(lag({ beta: 1 / 12 }), (20.5 * Math.PI * omegaH ** 4) / 480, 0.02);
});

describe.each(['leapfrog', 'symplectic-euler'])('%s', (integrator) => {
  it.each([0, 60])('is stable up to the step that it names, with a damper of %s', (damping) => {
    const weight = integrator === 'leapfrog' ? 4 : 2;
    const limit = (Math.hypot(weight * damping, 400) - weight * damping) / 2e4;
    const [stable, unstable] = [0.99, 1.01].map((share) =>
      attempt(oscillator(100, dynamic(integrator, share * limit, 600 * share * limit), damping)),
    );
    expect([stable.status, stable.notices.filter(({ message }) => /blows up/.test(message))]).toEqual([
      'ok',
      [],
    ]);
    expect(unstable.notices.map(({ message }) => message).join()).toMatch(/too long for .*blows up beyond/);
    expect(unstable.failure.message).toMatch(/has blown up/);
  });

  it('keeps both momenta of a free beam, at the step that it chooses', () => {
    const result = run(tumbling(dynamic(integrator, 'auto', 0.2, { outputStep: 0.05, tolerance: 0.01 })));
    expect(result.said).toBe('');
    expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-9);
    expect(imbalance(result)).toBeLessThan(0.01);
  });
});

function tumbling(analysis) {
  return {
    materials: { m: elastic(1e6, 1000) },
    bodies: {
      b: beam({
        elements: 6,
        path: { type: 'arc', center: ORIGIN, from: X, angle: 1.5 },
        velocity: Y,
        angularVelocity: [3, -2, 4],
      }),
    },
    analysis,
  };
}

it('never gains energy under the energy-decaying scheme, keeps both momenta, and books what it takes', () => {
  const result = run(tumbling(dynamic('energy-decaying', 0.02, 3, { spectralRadius: 0 })));
  const energy = result.energy.kinetic.map((kinetic, i) => kinetic + result.energy.potential[i]);
  expect(Math.max(...energy.slice(1).map((value, i) => value - energy[i]))).toBeLessThan(1e-11);
  expect(result.energy.dissipated.at(-1)).toBeGreaterThan(0.01);
  expect(imbalance(result)).toBeLessThan(1e-10);
  expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
  expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
});

it('loses under Hauret’s scheme just what his modified energy says', () => {
  const [h, alpha, omega] = [0.1, 0.3, 8];
  const { sensors, energy } = run(oscillator(omega, dynamic('hauret', h, 3, { alpha })));
  let [a, lost] = [-(omega ** 2), 0];
  for (let n = 1; n <= 30; n++) {
    const next =
      ((sensors.velocity[n][0] - sensors.velocity[n - 1][0]) / h - (0.5 - alpha) * a) / (0.5 + alpha);
    [a, lost] = [next, lost + ((alpha ** 3 * h * h) / 4) * (next - a) ** 2];
  }
  expect(lost).toBeGreaterThan(1);
  expectNear(energy.error.at(-1) + ((alpha * h) ** 2 / 8) * (a * a - omega ** 4), -lost, 1e-9);
});

it('blows a stiff pendulum up under the midpoint rule, and keeps the run up to there', () => {
  const stiff = (integrator) =>
    attempt({
      bodies: { bob: bob(X, 1, { velocity: [0, 10, 0] }) },
      loads: { spring: { type: 'spring', between: ['ground', 'bob'], from: ORIGIN, to: X, stiffness: 1e6 } },
      analysis: dynamic(integrator, 0.02, 20),
    });
  const [midpoint, conserving] = ['midpoint', 'energy-momentum'].map(stiff);
  expect(largest(midpoint.energy.error)).toBeGreaterThan(10 * midpoint.energy.kinetic[0]);
  expect(
    midpoint.notices
      .concat(midpoint.failure ?? [])
      .map(({ message }) => message)
      .join(),
  ).toMatch(/out of nothing/);
  expect(drift(midpoint.angularMomentum)).toBeLessThan(1e-6);
  expect(imbalance(conserving)).toBeLessThan(1e-9);
});
