import { describe, expect, it } from 'vitest';
import {
  INTEGRATORS,
  ORIGIN,
  SHELLS,
  X,
  Y,
  Z,
  beam,
  block,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
} from '../../helpers.js';
import { imbalance, line, plate, rectangle, refusal, run, sensorsAt, shell, statics } from '../../helpers.js';

const [E, RHO, NU] = [2e9, 1000, 0.3];
const materials = { m: elastic(E, RHO, NU) };
/** Without the Poisson effect a strip is a beam. */
const plain = { m: elastic(E, RHO, 0) };
const CURVED = ['exact', 'ancf'];
const rigidity = (thickness) => (E * thickness ** 3) / (12 * (1 - NU ** 2));
const plane = (point, normal) => ({ plane: { point, normal } });
const rim = (center, radius) => ({ circle: { center, axis: Z, radius } });
const pressure = (value, at?) => ({ p: { type: 'pressure', on: 's', value, at } });
const strip = (divisions) => plate([0.5, 0, 0], [1, 0.1], divisions);
const wall = { wall: { on: 's', at: plane(ORIGIN, X) } };

// Closed forms are from Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells.
describe.each(SHELLS)('the %s shell', (formulation) => {
  it.each([1e-2, 1e-4])('does not lock as a clamped square of thickness %s under pressure', (thickness) => {
    const value = 1e-3 * thickness * rigidity(thickness);
    const edges = [X, Y].flatMap((axis) =>
      [0.5, -0.5].map((side) =>
        plane(
          axis.map((c) => c * side),
          axis,
        ),
      ),
    );
    const { last } = run({
      materials,
      bodies: { s: shell(plate(ORIGIN, [1, 1], [24, 24]), { formulation, thickness }) },
      supports: Object.fromEntries(edges.map((at, i) => [`edge${i}`, { on: 's', at }])),
      loads: pressure(value),
      sensors: sensorsAt('s', ORIGIN, 'displacement', 'shellMoment', 'stress'),
      analysis: statics(),
    });
    expectShare(last.displacement[2], (-0.001265 * value) / rigidity(thickness), 0.01);
    expectShare(Math.abs(last.shellMoment[0]), 0.0229 * value, 0.02);
    expectShare(last.stress, (6 * 0.0229 * value) / thickness ** 2, 0.02);
  });

  it('bends as a clamped disc', () => {
    const { last } = run({
      materials,
      bodies: {
        s: shell({ type: 'disc', radius: 1, divisions: [48, 12] }, { formulation, thickness: 0.01 }),
      },
      supports: { rim: { on: 's', at: rim(ORIGIN, 1) } },
      loads: pressure(0.01),
      sensors: { ...sensorsAt('s', ORIGIN, 'displacement'), held: { type: 'reaction', of: 'rim' } },
      analysis: statics(),
    });
    expectShare(last.displacement[2], -0.01 / (64 * rigidity(0.01)), 0.015);
    expectNear(last.held, [0, 0, 0.01 * Math.PI], 1e-4);
  });

  it('takes a load along a line and over an area', () => {
    const sag = (at) =>
      run({
        materials: plain,
        bodies: { s: shell(strip([32, 1]), { formulation, thickness: 0.01 }) },
        supports: wall,
        loads: { f: { type: 'force', on: 's', at, vector: [0, 0, 1e-3] } },
        sensors: sensorsAt('s', X, 'displacement'),
        analysis: statics(),
      }).last.displacement[2] /
      (1e-3 / ((E * 0.1 * 1e-6) / 12));
    expectShare(sag(plane(X, X)), 1 / 3, 1e-3);
    expectShare(sag(undefined), 1 / 8, 1e-3);
    expectShare(
      sag({
        box: [
          [0.5, -1, -1],
          [2, 1, 1],
        ],
      }),
      41 / 192,
      1e-3,
    );
  });

  it('rolls up into half a circle', () => {
    const { last } = run({
      materials: plain,
      bodies: { s: shell(strip([32, 1]), { formulation, thickness: 0.01 }) },
      supports: wall,
      loads: {
        t: { type: 'torque', on: 's', at: plane(X, X), vector: [0, (-Math.PI * E * 0.1 * 1e-6) / 12, 0] },
      },
      sensors: sensorsAt('s', X, 'position'),
      analysis: statics(4),
    });
    expectNear(last.position, [0, 0, 2 / Math.PI], 4e-3);
  });

  it.each(INTEGRATORS)('swings and dies away as its first mode does, under %s', (integrator) => {
    const [omega, damping] = [3.51602 * Math.sqrt((E * 1e-4) / (12 * RHO)), 0.0015];
    const { sensors, time } = run({
      materials: plain,
      bodies: { s: shell(strip([16, 1]), { formulation, thickness: 0.01, damping }) },
      supports: wall,
      loads: pressure('t <= 0'),
      sensors: sensorsAt('s', X, 'displacement'),
      analysis: dynamic(integrator, Math.PI / omega / 100, (6 * Math.PI) / omega, { start: 'equilibrium' }),
    });
    const [first, third] = [200, 600].map((row) => sensors.displacement[row][2]);
    expectShare(Math.log(first / third), ((damping * omega ** 2) / 2) * (time[600] - time[200]), 0.03);
  });

  it('keeps energy and both momenta as it tumbles', () => {
    const result = run({
      materials: { m: elastic(1e5, RHO) },
      bodies: {
        s: shell(plate(X, [1, 0.6], [3, 2]), { formulation, velocity: Y, angularVelocity: [3, -2, 4] }),
      },
      analysis: dynamic('energy-momentum', 0.01, 1),
    });
    expect(Math.max(...result.energy.potential)).toBeGreaterThan(0.01);
    expect(imbalance(result)).toBeLessThan(1e-10);
    expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
  });

  it('is rigid where a joint grips it', () => {
    const { last } = run({
      materials: plain,
      bodies: { s: shell(strip([32, 2]), { formulation, thickness: 0.01 }), block: block(X) },
      supports: wall,
      joints: {
        grip: {
          type: 'fixed',
          between: ['s', 'block'],
          at: {
            box: [
              [0.5, -1, -1],
              [2, 1, 1],
            ],
          },
        },
      },
      loads: { f: { type: 'force', on: 'block', vector: [0, 0, 1e-3] } },
      sensors: sensorsAt('block', undefined, 'displacement'),
      analysis: statics(),
    });
    expectShare(last.displacement[2], (1e-3 * (1 - 0.125)) / 3 / ((E * 0.1 * 1e-6) / 12), 1e-3);
  });
});

describe.each(CURVED)('the %s shell, curved or folded,', (formulation) => {
  const thickness = 0.002;
  const inflated = (mesh, supports, at) =>
    run({
      materials,
      bodies: { s: shell(mesh, { formulation, thickness }) },
      supports,
      loads: pressure(-100),
      sensors: sensorsAt('s', at, 'displacement', 'membraneForce'),
      analysis: statics(),
    }).last;

  it('carries pressure in a cylinder by its hoop force', () => {
    const last = inflated(
      { type: 'cylinder', radius: 0.5, from: ORIGIN, to: Z, crown: X, divisions: [64, 16] },
      { end: { on: 's', at: rim(ORIGIN, 0.5) } },
      [0.5, 0, 0.75],
    );
    expectNear(last.membraneForce, [50, 0, 0], 0.2);
    expectShare(last.displacement[0], (100 * 0.25) / (E * thickness), 4e-3);
  });

  it('carries it in a cone by pr/cos α', () => {
    const last = inflated(
      { type: 'cone', radius: 1, from: ORIGIN, to: Z, crown: X, divisions: [64, 24] },
      { end: { on: 's', at: rim(ORIGIN, 1) } },
      [0.5, 0, 0.5],
    );
    expectNear(last.membraneForce, [50 * Math.SQRT2, 25 * Math.SQRT2, 0], 0.7);
  });

  it('carries it in a sphere by pR/2', () => {
    const last = inflated(
      { type: 'sphere-cap', radius: 1, divisions: [48, 24] },
      { end: { on: 's', at: rim(ORIGIN, 1) } },
      [0.5, 0, Math.sqrt(0.75)],
    );
    expectNear(last.membraneForce, [50, 50, 0], 0.5);
  });

  it('keeps the angle of a fold, and of a seam between meshes that do not match', () => {
    const tip = [1, 0, 0.5];
    const sag = (bodies, joints, on) =>
      run({
        materials: plain,
        bodies,
        joints,
        supports: wall,
        loads: { f: { type: 'force', on, at: plane(tip, Z), vector: [1e-5, 0, 0] } },
        sensors: sensorsAt(on, tip, 'displacement'),
        analysis: statics(),
      }).last.displacement[0];
    const part = (mesh) => shell(mesh, { formulation, thickness });
    const expected = (1e-5 * (0.125 / 3 + 0.25)) / ((E * 0.1 * thickness ** 3) / 12);
    const folded = {
      type: 'mapped',
      position: ['min(1.5*u, 1)', '0.1*v - 0.05', 'max(1.5*u - 1, 0)'],
      divisions: [24, 2],
    };
    expectShare(sag({ s: part(folded) }, {}, 's'), expected, 2e-3);
    const upright = plate([1, 0, 0.25], [0.5, 0.1], [8, 3], { normal: X, along: Z });
    const seam = { j: { type: 'seam', between: ['s', 'up'] } };
    expectShare(sag({ s: part(strip([16, 2])), up: part(upright) }, seam, 'up'), expected, 2e-3);
  });

  // Classical lamination theory: Jones, Mechanics of Composite Materials, chapter 2.
  it('stretches and shears as a ply does off its axis', () => {
    const [E1, E2, G, nu, angle] = [140e9, 10e9, 5e9, 0.3, Math.PI / 6];
    const m = {
      type: 'orthotropic',
      density: 1600,
      youngsModulus: [E1, E2, E2],
      poissonRatio: [nu, nu, 0.4],
      shearModulus: [G, G, 3e9],
    };
    const { last } = run({
      materials: { m },
      bodies: { s: shell(strip([4, 2]), { formulation, layers: [{ material: 'm', thickness, angle }] }) },
      supports: {
        flat: { on: 's', fix: ['z'] },
        pin: { on: 's', at: ORIGIN, fix: ['x', 'y'] },
        guide: { on: 's', at: [0, 0.05, 0], fix: ['x'] },
      },
      loads: {
        pull: { type: 'force', on: 's', at: plane(X, X), vector: X },
        back: { type: 'force', on: 's', at: plane(ORIGIN, X), vector: [-1, 0, 0] },
      },
      sensors: sensorsAt('s', X, 'displacement'),
      analysis: statics(),
    });
    const [c, s, stress] = [Math.cos(angle), Math.sin(angle), 1 / (0.1 * thickness)];
    const stretch = c ** 4 / E1 + (1 / G - (2 * nu) / E1) * (c * s) ** 2 + s ** 4 / E2;
    const shear =
      (2 / E1 + (2 * nu) / E1 - 1 / G) * s * c ** 3 - (2 / E2 + (2 * nu) / E1 - 1 / G) * s ** 3 * c;
    expectShare(last.displacement[0], stress * stretch, 1e-3);
    expectShare(last.displacement[1], stress * shear, 1e-3);
  });
});

it('lets a pressure follow the surface that it turns', () => {
  const { last } = run({
    materials: { m: elastic(1e13, RHO) },
    bodies: { s: shell(strip([2, 1]), { thickness: 0.01 }) },
    supports: { wall: { on: 's', at: plane(ORIGIN, X), displacement: { ry: -1 } } },
    loads: pressure(10),
    sensors: { held: { type: 'reaction', of: 'wall' } },
    analysis: statics(),
  });
  expectNear(last.held, [-Math.sin(1), 0, Math.cos(1)], 1e-5);
});

it('adds the stiffness of a beam that a seam joins to it', () => {
  const { last } = run({
    materials: plain,
    bodies: {
      s: shell(strip([16, 2]), { thickness: 0.01 }),
      rib: beam({ path: line(ORIGIN, X), section: rectangle(0.02, 0.02) }),
    },
    supports: wall,
    joints: { j: { type: 'seam', between: ['s', 'rib'] } },
    loads: { f: { type: 'force', on: 's', at: plane(X, X), vector: [0, 0, 1e-3] } },
    sensors: sensorsAt('rib', X, 'displacement'),
    analysis: statics(),
  });
  expectShare(last.displacement[2], 1e-3 / (3 * E * ((0.1 * 1e-6 + 0.02 ** 4) / 12)), 0.01);
});

const flat = shell(plate(ORIGIN, [1, 1], [2, 2]));
it.each([
  [{ planar: true }, /bodies\.s: a shell bends out of any plane/],
  [
    { bodies: { s: shell({ type: 'sphere-cap', radius: 1 }, { formulation: 'ancf-plate' }) } },
    /the ANCF plate must be flat/,
  ],
  [
    { bodies: { s: shell({ type: 'mapped', position: ['u', 'u', 0] }) } },
    /s\.mesh: its cell at .* has no area/,
  ],
  [
    { bodies: { s: shell({ type: 'mapped', position: ['u', '1/v', 0] }) } },
    /s\.mesh.*no finite position at u = 0, v = 0/,
  ],
  [
    { bodies: { s: shell({ type: 'disc', radius: 1, innerRadius: 2 }) } },
    /innerRadius: must be less than the radius/,
  ],
  [{ supports: { pin: { on: 's', at: Z } } }, /pin\.at: is 1 m off the shell "s"/],
  [{ bodies: { s: block(ORIGIN) }, loads: pressure(1) }, /"s" is not a shell/],
  [{ loads: pressure(1, ORIGIN) }, /p\.at: covers no area/],
  [
    {
      bodies: { s: flat, t: shell(plate(Z, [1, 1], [2, 2])) },
      joints: { j: { type: 'seam', between: ['s', 't'] } },
    },
    /no node of "t" lies on "s"/,
  ],
])('refuses %j', (more, message) => {
  expect(
    refusal({ materials, bodies: { s: flat }, analysis: dynamic('energy-momentum', 1, 1), ...more }),
  ).toMatch(message);
});

it('takes long steps through the large turns of a very thin shell', () => {
  const { stats } = run({
    materials: { m: elastic(7e10, 2700) },
    gravity: [0, 1, -9.81],
    bodies: { s: shell(strip([10, 1]), { thickness: 0.001 }) },
    supports: { pin: { on: 's', at: plane(ORIGIN, X), fix: ['x', 'y', 'z'] } },
    analysis: dynamic('energy-momentum', 0.02, 1),
  });
  expect(stats.steps).toBe(50);
  expect(stats.iterations).toBeLessThan(8 * 50);
});
