import { describe, expect, it } from 'vitest';
import { add, scale, subtract } from '../../../src/model/vector.js';
import {
  DOWN,
  ORIGIN,
  X,
  Z,
  block,
  bob,
  cable,
  dynamic,
  expectNear,
  hinge,
  refusal,
  run,
  section,
} from '../../helpers.js';
import { sensorsAt, statics } from '../../helpers.js';

const MOTION = [
  'position',
  'displacement',
  'velocity',
  'localVelocity',
  'acceleration',
  'rotation',
  'angularVelocity',
  'angularAcceleration',
];

describe.each([true, false])('planar: %s', (planar) => {
  it('reads a cable that is stretched and bent into an arc, between its nodes', () => {
    const at = [0.37, 0, 0];
    const { last } = run({
      planar,
      bodies: { beam: cable({ elements: 64, section: section(1, 1e3, 2), referenceStrain: 0.1 }) },
      supports: { wall: { on: 'beam', at: ORIGIN } },
      loads: { twist: { type: 'torque', on: 'beam', at: X, vector: [0, 0, -3] } },
      sensors: sensorsAt(
        'beam',
        at,
        'position',
        'rotation',
        'slope',
        'strain',
        'curvature',
        'axialForce',
        'bendingMoment',
      ),
      analysis: statics(),
    });
    const angle = -1.5 * 0.37;
    expectNear(last.position, scale([Math.sin(angle), 1 - Math.cos(angle), 0], 1.1 / -1.5), 1e-7);
    expectNear(last.rotation, [0, 0, angle], 1e-6);
    expectNear(last.slope, scale([Math.cos(angle), Math.sin(angle), 0], 1.1), 1e-6);
    expectNear(last.curvature, [0, 0, -1.5], 1e-4);
    expectNear(last.bendingMoment, [0, 0, -3], 2e-4);
    expect([last.strain.length, last.axialForce.length]).toEqual([1, 1]);
    expectNear(last.strain, 0.1, 1e-6);
    expectNear(last.axialForce, 0, 1e-3);
  });

  it('reads the weight of what hangs below as the axial force', () => {
    const { last } = run({
      planar,
      gravity: [10, 0, 0],
      bodies: { rope: cable({ section: section(3, 1e3, 1) }) },
      supports: { hook: { on: 'rope', at: ORIGIN } },
      sensors: { ...sensorsAt('rope', [0.3, 0, 0], 'axialForce'), mean: { type: 'strain', on: 'rope' } },
      analysis: statics(),
    });
    expectNear(last.axialForce, 21, 1e-9);
    expectNear(last.mean, 0.015, 1e-12);
  });

  it.each(['cable', 'rigid'])(
    'reads rates on a swinging %s that are the derivatives of its positions',
    (kind) => {
      const at = [0.63, planar || kind === 'rigid' ? 0.04 : 0, 0];
      const h = 2e-5;
      const { sensors } = run({
        planar,
        gravity: DOWN,
        bodies: {
          arm: kind === 'cable' ? cable({ elements: 2, section: section(1, 100, 0.2) }) : block([0.5, 0, 0]),
        },
        joints: { pin: hinge('ground', 'arm', ORIGIN, Z) },
        sensors: sensorsAt('arm', at, ...MOTION),
        analysis: dynamic('energy-momentum', h, 0.4, { outputStep: 10 * h }),
      });
      const now = (name) => sensors[name].at(-2);
      const rate = (name) => scale(subtract(sensors[name].at(-1), sensors[name].at(-3)), 1 / (20 * h));
      expectNear(add(now('displacement'), at), now('position'), 1e-14);
      expectNear(now('velocity'), rate('position'), 1e-5);
      expectNear(now('acceleration'), rate('velocity'), 1e-3);
      expectNear(now('angularVelocity'), rate('rotation'), 1e-4);
      expectNear(now('angularAcceleration'), rate('angularVelocity'), 1e-2);
      const [[vx, vy], angle] = [now('velocity'), now('rotation')[2]];
      expect(angle).toBeLessThan(-0.5);
      expectNear(
        now('localVelocity'),
        [vx * Math.cos(angle) + vy * Math.sin(angle), vy * Math.cos(angle) - vx * Math.sin(angle), 0],
        1e-12,
      );
    },
  );
});

it('counts whole turns in a planar model, however far apart the outputs are', () => {
  const { last } = run({
    planar: true,
    bodies: { wheel: block(ORIGIN, { rotation: [0, 0, 0.5] }) },
    joints: { axle: hinge('ground', 'wheel', ORIGIN, Z, { drive: '20*t' }) },
    sensors: sensorsAt('wheel', undefined, 'rotation'),
    analysis: dynamic('energy-momentum', 0.01, 1, { outputStep: 1 }),
  });
  expectNear(last.rotation, [0, 0, 20.5], 1e-10);
});

it.each([
  ['strain', /sensors\.strain: only a cable or a beam has "strain"/],
  ['rotation', /sensors\.rotation: "bob" is a point mass/],
])('refuses %s on a point mass', (type, message) => {
  const model = {
    bodies: { bob: bob(X) },
    sensors: sensorsAt('bob', X, type),
    analysis: dynamic('energy-momentum', 1, 1),
  };
  expect(refusal(model)).toMatch(message);
});
