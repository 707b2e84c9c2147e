import { describe, expect, it } from 'vitest';
import {
  ORIGIN,
  X,
  Z,
  attempt,
  block,
  bob,
  dynamic,
  expectNear,
  hinge,
  imbalance,
  largest,
  refusal,
  run,
  statics,
} from '../../helpers.js';

const free = (states, more = {}) => ({
  bodies: { bob: bob(ORIGIN) },
  sensors: { place: { type: 'position', on: 'bob' }, speed: { type: 'velocity', on: 'bob' } },
  states,
  analysis: dynamic('energy-momentum', 0.01, 1),
  ...more,
});
const push = (x) => ({ loads: { push: { type: 'force', on: 'bob', vector: [x, 0, 0] } } });

describe.each(['energy-momentum', 'generalized-alpha', 'hht-add', 'midpoint', 'leapfrog'])(
  'under %s',
  (integrator) => {
    // x‴ + 3x″ + 3x′ + x = 1 has a triple root.
    it('closes a loop through a force, at second order', () => {
      const [coarse, fine] = [0.02, 0.01].map((step) => {
        const result = run(
          free(
            { force: { rate: '1 - place.x - 3*speed.x - 3*force' } },
            { ...push('force'), analysis: dynamic(integrator, step, 2) },
          ),
        );
        expect(imbalance(result)).toBeLessThan(integrator === 'energy-momentum' ? 1e-11 : 1e-3);
        return Math.abs(result.last.place[0] - (1 - 5 * Math.exp(-2)));
      });
      expect(fine).toBeLessThan(3e-5);
      expectNear(Math.log2(coarse / fine), 2, 0.2);
    });

    it('drives a joint, with the speed and the torque that go with it', () => {
      const { last, sensors, energy } = run({
        bodies: { wheel: { type: 'rigid', position: ORIGIN, mass: 1, inertia: [2, 2, 2] } },
        joints: { motor: hinge('ground', 'wheel', ORIGIN, Z, { drive: 'angle' }) },
        states: { angle: { rate: '2*(1 - angle)', unit: 'rad' } },
        sensors: {
          spin: { type: 'angularVelocity', on: 'wheel' },
          torque: { type: 'reactionMoment', of: 'motor' },
        },
        analysis: dynamic(integrator, 1e-3, 1),
      });
      expectNear(sensors.spin[0][2], 2, 1e-12);
      expectNear(last.angle, 1 - Math.exp(-2), 1e-6);
      expectNear(last.spin[2], 2 * Math.exp(-2), 1e-5);
      expectNear(last.torque[2], -8 * Math.exp(-2), 2e-3);
      expectNear(energy.work.at(-1), 4 * (Math.exp(-4) - 1), 1e-2);
    });
  },
);

it('follows a sensor without ringing through a filter far faster than the step', () => {
  const { sensors } = run(free({ y: { rate: '(place.x - y)/1e-7', initial: 5 } }, push(2)));
  expect(largest(sensors.y.slice(2).map(([y], i) => y - sensors.place[i + 2][0]))).toBeLessThan(1e-6);
});

it('meets the tolerance of an automatic step where a state is faster than the motion', () => {
  const { last } = run(
    free(
      { y: { rate: '200*z' }, z: { rate: '-200*y', initial: 1 } },
      { analysis: dynamic('hht', 'auto', 1) },
    ),
  );
  expectNear([last.y, last.z].flat(), [Math.sin(200), Math.cos(200)], 2e-3);
});

it('reads reactions, and bears a rate that jumps', () => {
  const { last } = run({
    gravity: [0, -10, 0],
    bodies: { b: block(X) },
    supports: { wall: { on: 'b' } },
    sensors: { held: { type: 'reaction', of: 'wall' } },
    states: { impulse: { rate: 'held.y' }, relay: { rate: 'sign(0.5 - relay)' } },
    analysis: dynamic('bdf2', 0.01, 1),
  });
  expectNear(last.impulse, 20, 1e-9);
  expectNear(last.relay, 0.5, 0.01);
});

it('keeps its start value in statics', () => {
  const { sensors } = run(
    free(
      { y: { rate: 1, initial: '3 N' } },
      {
        loads: {
          ...push('y').loads,
          spring: { type: 'spring', between: ['ground', 'bob'], from: ORIGIN, to: ORIGIN, stiffness: 10 },
        },
        analysis: statics(2),
      },
    ),
  );
  expectNear(
    sensors.place.map(([x]) => x),
    [0, 0.15, 0.3],
    1e-9,
  );
});

it('stops at a state that has no finite rate, and names it', () => {
  const { failure, time } = attempt(free({ y: { rate: 'sqrt(0.505 - t)' } }));
  expect(failure.path).toEqual(['states', 'y']);
  expect(time.at(-1)).toBe(0.5);
});

it.each([
  [{ y: { rate: 'place' } }, {}, /y\.rate: .*that sensor is a vector\. Write place\.x/],
  [{ y: { rate: 'place.w' } }, {}, /that sensor is a vector/],
  [{ y: { rate: 'y.x' } }, {}, /"y" is a single number/],
  [{ y: { rate: 'plaice.x' } }, {}, /place\.x/],
  [{ y: { rate: 0 } }, push('place.x'), /only a state may use a sensor/],
  [
    { y: { rate: 0 } },
    { gravity: ['y', 0, 0] },
    /only loads, drives, prescribed displacements and states may use a state/,
  ],
  [{ 'my state': { rate: 0 } }, {}, /cannot be written in an expression/],
  [{ place: { rate: 0 } }, {}, /also the name of a sensor/],
  [{ y: { rate: 0 } }, { parameters: { y: 1 } }, /also the name of a parameter/],
])('refuses %j with %j', (states, more, message) => {
  expect(refusal(free(states, more))).toMatch(message);
});
