import { describe, expect, it } from 'vitest';
import {
  DOWN,
  G,
  INTEGRATORS,
  ORIGIN,
  X,
  Y,
  arc,
  block,
  cable,
  drift,
  dynamic,
  expectNear,
  imbalance,
} from '../../helpers.js';
import { largest, line, refusal, run, section, sensorsAt, statics } from '../../helpers.js';

const cantilever = (keys, more = {}) => ({
  planar: true,
  bodies: { beam: cable(keys) },
  supports: { wall: { on: 'beam', at: ORIGIN } },
  sensors: sensorsAt('beam', X, 'position', 'displacement', 'rotation'),
  analysis: statics(),
  ...more,
});
const tipLoad = (type, vector, at = X) => ({ loads: { tip: { type, on: 'beam', at, vector } } });

describe.each([true, false])('planar: %s', (planar) => {
  it.each(['material', 'green', 'average'])("follows Mattiasson's elastica with the %s measure", (strain) => {
    const { sensors } = run(
      cantilever(
        { strain, elements: 32 },
        { planar, ...tipLoad('force', [0, -10, 0]), analysis: statics(5) },
      ),
    );
    expectNear(sensors.displacement[1], [-0.160642, -0.493457, 0], 2e-5);
    expectNear(sensors.displacement[5], [-0.554996, -0.810609, 0], 5e-5);
    expectNear(sensors.rotation[5], [0, 0, -1.430286], 5e-5);
  });

  it('rolls a cantilever into a full circle under the moment 2πEI/L', () => {
    const { sensors } = run(
      cantilever({ elements: 32 }, { planar, ...tipLoad('torque', [0, 0, '2*pi']), analysis: statics(2) }),
    );
    expectNear(sensors.position[1], [0, 2 / Math.PI, 0], 1e-5);
    expectNear(sensors.position[2], ORIGIN, 1e-5);
  });

  it.each([
    ['material', 0.375],
    ['average', 0.375],
    ['green', 0.9375],
  ])('stretches by the %s law, and stays free to stretch at a clamp', (strain, force) => {
    // N = EA·(λ − 1), or with Green's strain N = EA·λ·(λ² − 1)/2.
    const { last } = run(
      cantilever({ strain, section: section(1, 1, 1) }, { planar, ...tipLoad('force', [force, 0, 0]) }),
    );
    expectNear(last.position, [strain === 'green' ? 1.5 : 1.375, 0, 0], 1e-10);
  });

  it.each(INTEGRATORS)('damps its first bending mode at ζ = d·ω/(2·EI) under %s', (integrator) => {
    const omega = 1.8751040687 ** 2;
    const period = (2 * Math.PI) / omega;
    const angularVelocity = [0, planar ? 0 : 1e-4, 1e-4];
    const keys = {
      elements: 8,
      bendingDamping: 0.02,
      angularVelocity,
      velocity: [0, 0.5e-4, planar ? 0 : -0.5e-4],
    };
    const zeta = (0.02 * omega) / 2;
    const damped = period / Math.sqrt(1 - zeta ** 2);
    const analysis = dynamic(integrator, damped / 1000, 3.25 * damped, { outputStep: damped / 4 });
    const { sensors } = run(cantilever(keys, { planar, analysis }));
    for (const axis of planar ? [1] : [1, 2]) {
      expectNear(
        sensors.position[13][axis] / sensors.position[9][axis],
        Math.exp(-zeta * omega * damped),
        2e-5,
      );
    }
  });

  it('creeps under axial damping with the time constant d/EA', () => {
    const keys = { elements: 2, section: section(1e-6, 1000, 1), axialDamping: 500 };
    const result = run(
      cantilever(keys, {
        planar,
        analysis: dynamic('generalized-alpha', 1e-3, 1, { spectralRadius: 0.3 }),
        ...tipLoad('force', ['t', 0, 0]),
      }),
    );
    expectNear(result.last.displacement[0], (1 - 0.5 * (1 - Math.exp(-2))) / 1000, 1e-9);
  });

  it('is free of stress as it is drawn, even on a coarse arc', () => {
    for (const strain of ['material', 'green', 'average']) {
      const bodies = { ring: cable({ path: arc(ORIGIN, X, 5), elements: 4, strain }) };
      const { energy } = run({ planar, bodies, analysis: dynamic('energy-momentum', 0.01, 0.2) });
      expect(largest([...energy.kinetic, ...energy.potential])).toBeLessThan(1e-18);
    }
  });

  it.each([0, 0.5])('springs back to %s of its drawn curvature', (relaxedAsDrawn) => {
    const path = arc(Y, ORIGIN, 1);
    const sensors = sensorsAt('beam', [Math.sin(1), 1 - Math.cos(1), 0], 'position');
    const { last } = run(cantilever({ path, relaxedAsDrawn }, { planar, sensors }));
    const k = relaxedAsDrawn;
    expectNear(last.position, k ? [Math.sin(k) / k, (1 - Math.cos(k)) / k, 0] : X, 1e-6);
  });

  it.each(INTEGRATORS)('moves alike with the linear laws written out, under %s', (integrator) => {
    const keys = {
      section: section(1, 1e4, 0.1),
      axialDamping: 5,
      bendingDamping: 0.002,
      referenceStrain: 1e-3,
      elements: 6,
    };
    const laws = {
      axialForce: 'axialStiffness*(strain - referenceStrain) + axialDamping*strainRate',
      bendingMoment: 'bendingStiffness*(curvature - referenceCurvature) + bendingDamping*curvatureRate',
    };
    const sensors = sensorsAt('beam', [0.4, 0, 0], 'position', 'axialForce', 'bendingMoment');
    const more = {
      planar,
      gravity: [0, -G, planar ? 0 : 3],
      sensors,
      analysis: dynamic(integrator, 1e-3, 0.4, { tolerance: 1e-12 }),
    };
    const [linear, written] = [keys, { ...keys, ...laws }].map((each) => run(cantilever(each, more)));
    for (const name of Object.keys(sensors)) expectNear(written.last[name], linear.last[name], 1e-7);
    for (const entry of ['potential', 'dissipated'])
      expectNear(written.energy[entry].at(-1), linear.energy[entry].at(-1), 1e-9);
  });
});

it.each([
  ['full', [-0.50130581403, -1.23251000349, 0]],
  ['reduced', [-0.50130527041, -1.23250911284, 0]],
  ['lobatto', [-0.50130542509, -1.23250932808, 0]],
])('sags as in Exudyn 1.11 with the %s quadrature', (quadrature, tip) => {
  const keys = {
    path: line(ORIGIN, [2, 0, 0]),
    elements: 32,
    section: section(78, 1e6, 2500 / 3),
    quadrature,
  };
  const { last } = run(
    cantilever(keys, { gravity: DOWN, sensors: sensorsAt('beam', [2, 0, 0], 'displacement') }),
  );
  expectNear(last.displacement, tip, 2e-9);
});

it.each([
  [{ shape: 'circle', radius: '5 mm' }, (Math.PI * 0.005 ** 4) / 4, Math.PI * 0.005 ** 2],
  [{ shape: 'rectangle', width: '2 cm', height: '1 cm' }, (0.02 * 0.01 ** 3) / 12, 2e-4],
])('takes its stiffness and mass from the section %o', (shape, secondMoment, area) => {
  const materials = { steel: { type: 'elastic', youngsModulus: '210 GPa', density: 7850 } };
  const { last } = run(
    cantilever({ section: { ...shape, material: 'steel' } }, { materials, gravity: [0, -0.01, 0] }),
  );
  expectNear(last.displacement[1] / ((-7850 * area * 0.01) / (8 * 210e9 * secondMoment)), 1, 1e-7);
});

it("deflects a quarter ring as Castigliano's theorem says", () => {
  const { last } = run({
    ...cantilever(
      { path: arc(ORIGIN, X, '90 deg'), section: section(1, 1e7, 1), elements: 32 },
      tipLoad('force', [0, 1e-5, 0], Y),
    ),
    supports: { wall: { on: 'beam', at: X } },
    sensors: sensorsAt('beam', Y, 'displacement'),
  });
  expectNear(last.displacement, [0.5e-5, (Math.PI / 4) * 1e-5, 0], 5e-10);
});

it('takes the shape of its reference strain and curvature', () => {
  const { last } = run(cantilever({ referenceStrain: 0.1, referenceCurvature: 'pi', elements: 32 }));
  expectNear(last.position, [0, 2.2 / Math.PI, 0], 1e-5);
});

it('follows a hardening law that changes along it', () => {
  const { last } = run(cantilever({ axialForce: '100*strain/(1 + s)' }, tipLoad('force', [2, 0, 0])));
  expectNear(last.displacement[0], 0.02 * 1.5, 1e-12);
  const cubic = run(cantilever({ axialForce: '100*strain + 1e4*strain^3' }, tipLoad('force', [20, 0, 0])));
  expectNear(cubic.last.displacement[0], 0.1, 1e-11);
  expectNear(cubic.energy.potential.at(-1), 50 * 0.1 ** 2 + 2500 * 0.1 ** 4, 1e-10);
});

it('books a law that changes in time as work', () => {
  const keys = {
    elements: 6,
    section: section(1, 1e4, 1),
    bendingMoment: 'bendingStiffness*(curvature - 2*t)',
  };
  const result = run(cantilever(keys, { analysis: dynamic('energy-momentum', 0.005, 1) }));
  expect(result.energy.work.at(-1)).toBeGreaterThan(0.1);
  expect(imbalance(result)).toBeLessThan(1e-9);
});

it('keeps its energy and both momenta in free flight, welded to a tumbling box', () => {
  const angularVelocity = [1, 5, 2];
  const result = run({
    bodies: {
      box: block([-0.15, 0, 0], { angularVelocity, velocity: [0.3, 0, 0] }),
      whip: cable({
        elements: 6,
        section: section(0.5, 1e4, 0.5),
        angularVelocity,
        velocity: [0.3, 1.3, -3.25],
      }),
    },
    joints: { root: { type: 'fixed', between: ['box', 'whip'], at: ORIGIN } },
    analysis: dynamic('energy-momentum', 0.005, 5),
  });
  expect(result.said).toBe('');
  expect(drift(result.energy.potential)).toBeGreaterThan(1e-3);
  for (const history of [result.energy.error, result.linearMomentum, result.angularMomentum])
    expect(drift(history)).toBeLessThan(1e-10);
});

it('spreads a load over a region, and is held over one', () => {
  const { last } = run({
    ...cantilever(
      {},
      tipLoad('force', [0, -1e-4, 0], {
        box: [
          [0.5, -1, -1],
          [2, 1, 1],
        ],
      }),
    ),
    supports: { wall: { on: 'beam', at: { line: [ORIGIN, [0.5, 0, 0]] } } },
    sensors: {
      tip: { type: 'displacement', on: 'beam', at: { plane: { point: X, normal: X } } },
      wall: { type: 'reaction', of: 'wall' },
    },
  });
  expectNear(last.tip[1], (-1e-4 * 0.5 ** 3) / 8, 1e-14);
  expectNear(last.wall, [0, 1e-4, 0], 1e-12);
});

it('bends under an axial force that acts beside its axis', () => {
  const at = [1, 0.02, 0];
  const { last } = run(cantilever({}, tipLoad('force', [-1, 0, 0], at)));
  // The secant formula, with P = EI/L².
  expectNear(last.displacement[1], 0.02 * (1 / Math.cos(1) - 1), 3e-5);
});

it.each([
  [{ path: line(X, X) }, {}, /bodies\.beam\.path: has no usable length/],
  [{ path: line(ORIGIN, [1, 0, 1]) }, {}, /bodies\.beam\.path: leaves the x-y plane/],
  [
    { path: arc(Y, ORIGIN, 6), elements: 2 },
    {},
    /bodies\.beam\.elements: 2 cannot follow this arc. Use at least 3/,
  ],
  [{ referenceCurvature: 1 }, { planar: false }, /referenceCurvature: in space a cable has no sides/],
  [{}, tipLoad('force', Y, [1.2, 0, 0]), /loads\.tip\.at: is 0.2 m off the cable "beam".*\[1, 0, 0\]/],
  [{}, tipLoad('force', Y, { box: [Y, [1, 2, 1]] }), /loads\.tip\.at: does not touch the cable "beam"/],
])('refuses %j %j', (keys, more, message) => {
  expect(refusal(cantilever(keys, more))).toMatch(message);
});
