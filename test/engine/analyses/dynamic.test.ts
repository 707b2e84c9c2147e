import { describe, expect, it } from 'vitest';
import {
  DOWN,
  INTEGRATORS,
  ORIGIN,
  X,
  Y,
  attempt,
  block,
  bob,
  cable,
  dynamic,
  expectNear,
  gap,
  hinge,
} from '../../helpers.js';
import { imbalance, refusal, run, section, sensorsAt } from '../../helpers.js';

const pendulum = (analysis, keys = {}) => ({
  gravity: DOWN,
  bodies: { bob: bob(X, 2, keys) },
  joints: { rod: { type: 'distance', between: ['ground', 'bob'], from: ORIGIN, to: X } },
  sensors: sensorsAt('bob', undefined, 'position', 'velocity'),
  analysis,
});

const rope = (analysis) => ({
  planar: true,
  gravity: DOWN,
  bodies: { rope: cable({ section: section(1, 1e5, 0.01) }) },
  supports: { pin: { on: 'rope', at: ORIGIN, fix: ['x', 'y'] } },
  analysis,
});

describe.each(INTEGRATORS)('%s', (integrator) => {
  it("converges at second order to Jacobi's elliptic functions, down to small steps", () => {
    const errors = [1e-2, 1e-3, 1e-4].map((step) =>
      gap(
        run(pendulum(dynamic(integrator, step, 0.75))).last.position,
        [-0.622896109918, -0.782304567448, 0],
      ),
    );
    for (const i of [0, 1]) expectNear(Math.log10(errors[i] / errors[i + 1]), 2, 0.05);
  });

  it('takes out of a start velocity what a joint forbids, and says so', () => {
    const { sensors, said } = run(pendulum(dynamic(integrator, 0.01, 0.1), { velocity: [1, 1, 0] }));
    expectNear(sensors.velocity[0], Y, 1e-12);
    expect(said).toMatch(/bodies\.bob: its start velocity .* 1 m\/s/);
  });

  it('stops where a mechanism locks, keeps what it has, and names a joint', () => {
    const result = attempt({
      planar: true,
      bodies: { crank: block([0.5, 0, 0]), slider: block([1.5, 0, 0]) },
      joints: {
        motor: hinge('ground', 'crank', ORIGIN, undefined, { drive: 't' }),
        rod: { type: 'distance', between: ['crank', 'slider'], from: X, to: [1.5, 0, 0] },
        rail: { type: 'prismatic', between: ['ground', 'slider'], at: [1.5, 0, 0], axis: X },
      },
      analysis: dynamic(integrator, 0.01, 1),
    });
    expect(result.status).toBe('stopped');
    expect(result.failure.path[0]).toBe('joints');
    expect(result.failure.message).toMatch(/may have locked/);
    expectNear(result.time.at(-1), Math.PI / 6, 1e-4);
    expect(result.time.length).toBe(54);
  });

  it.each([
    [{ loads: { bad: { type: 'force', on: 'bob', vector: ['sqrt(0.5 - t)', 0, 0] } } }, 'loads'],
    [{ supports: { bad: { on: 'bob', displacement: { x: 'log(1 - 2*t)/100' } } } }, 'supports'],
  ])('names a formula that stops having a value', (items, group) => {
    const { failure, time } = attempt({
      bodies: { bob: bob(X) },
      ...items,
      analysis: dynamic(integrator, 0.01, 1),
    });
    expect(failure).toEqual({
      path: [group, 'bad'],
      message: expect.stringMatching(/no finite value at t = 0.5/),
    });
    expectNear(time.at(-1), 0.5, 1e-4);
  });

  it('stops at once if two drives contradict each other', () => {
    const motor = (drive) => hinge('ground', 'arm', ORIGIN, undefined, { drive });
    const { failure, time } = attempt({
      bodies: { arm: block(X) },
      joints: { one: motor('t'), other: motor('2*t') },
      analysis: dynamic(integrator, 0.01, 1),
    });
    expect(failure.path[0]).toBe('joints');
    expect(time).toEqual([0]);
  });
});

it.each([0.5, 0.8, 1])(
  'leaves %s of an unresolved vibration after each step of generalized-α',
  (spectralRadius) => {
    const { sensors } = run({
      bodies: { bob: bob(X) },
      loads: {
        spring: {
          type: 'spring',
          between: ['ground', 'bob'],
          from: ORIGIN,
          to: X,
          stiffness: 1e12,
          restLength: 0,
        },
      },
      sensors: sensorsAt('bob', undefined, 'position'),
      analysis: dynamic('generalized-alpha', 1, 14, { spectralRadius }),
    });
    // The three roots of the scheme are all −ρ, so this combination of four steps vanishes.
    const [a, b, c, d] = sensors.position.slice(5).map(([x]) => x);
    const rho = spectralRadius;
    expect(Math.abs(a)).toBeGreaterThan(0.01);
    expectNear((d + 3 * rho * c + 3 * rho ** 2 * b + rho ** 3 * a) / a, 0, 1e-8);
  },
);

it('halves the steps that fail, and still gives results at the times asked for and keeps its energy', () => {
  const result = run(rope(dynamic('energy-momentum', 0.05, 1)));
  expect(result.stats.steps).toBeGreaterThan(20);
  expect(result.time).toEqual(Array.from({ length: 21 }, (_, i) => i / 20));
  expect(result.said).toMatch(/analysis\.step: was too long/);
  expect(imbalance(result)).toBeLessThan(1e-10);
});

it('says so when generalized-α blows up on a cracking whip', () => {
  const { notices } = attempt(rope(dynamic('generalized-alpha', 0.005, 2.6, { spectralRadius: 1 })));
  expect(notices.map(({ message }) => message).join()).toMatch(/out of nothing/);
});

it('meets an output step and an end that are no multiples of the step', () => {
  const { time, last } = run({
    ...pendulum(dynamic('energy-momentum', 0.03, 0.25, { outputStep: 0.1 })),
    joints: {},
  });
  expect(time).toEqual([0, 0.1, 0.2, 0.25]);
  expectNear(last.position, [1, -9.81 / 32, 0], 1e-14);
});

it('refuses a run that would never end, or never fit', () => {
  expect(refusal(pendulum(dynamic('energy-momentum', 1e-12, 1, { outputStep: 1 })))).toMatch(
    /analysis\.step: takes 1e12 steps/,
  );
  expect(refusal(pendulum(dynamic('energy-momentum', 1e-8, 1)))).toMatch(
    /analysis\.outputStep: gives 1e8 results/,
  );
});
