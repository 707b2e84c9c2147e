import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/model/resolve.js';
import { lineOf, shift, stretch, turn, type Carry } from '../../src/studio/tools/carries.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { moved } from '../../src/studio/tools/moving.js';
import { DOWN, X, Z, bob, cable, dynamic, expectNear, hinge, line, run } from '../helpers.js';

const crane = {
  format: 1,
  gravity: DOWN,
  parameters: { L: '1 m' },
  bodies: {
    arm: {
      type: 'rigid',
      position: ['L/2', '0 mm', 0],
      shape: { type: 'box', size: ['L', 0.04, 0.02] },
      mass: 1,
    },
    rope: cable({ path: line(['L', 0, 0], ['L', -1, 0]) }),
    load: bob(['L', -1, 0]),
  },
  supports: { guide: { on: 'arm', at: { plane: { point: [0.2, 0, 0], normal: X } }, fix: ['z'] } },
  joints: {
    pivot: hinge('ground', 'arm', [0, 0, 0]),
    tip: hinge('arm', 'rope', ['L', 0, 0]),
    hook: { type: 'spherical', between: ['rope', 'load'], at: ['L', -1, 0] },
  },
  loads: {
    stay: { type: 'spring', between: ['ground', 'arm'], from: [0, 1, 0], to: [0.5, 0, 0], stiffness: 10 },
    wind: { type: 'force', on: 'arm', at: [0.75, 0, 0], vector: X },
  },
  sensors: { middle: { type: 'position', on: 'rope', at: [1, -0.5, 0] } },
  analysis: dynamic('energy-momentum', 0.002, 0.01),
};

const move = (name: string, carry: Carry, document: unknown = crane) =>
  moved(drawingOf(document as never)!, name, carry) as never as typeof crane;
const endsOf = (document: unknown, name: string) => lineOf(resolveModel(document).bodies[name])!;

describe('moving a body', () => {
  it('brings its attachments, and keeps units, expressions and everything else as written', () => {
    const { bodies, joints, loads, supports } = move('arm', shift([0, 0.25, 0]));
    expect(bodies.arm).toEqual({ ...crane.bodies.arm, position: ['L/2', '250 mm', 0] });
    expect(joints.pivot.at).toEqual([0, 0.25, 0]);
    expect(supports.guide.at.plane).toEqual({ point: [0.2, 0.25, 0], normal: X });
    expect([loads.stay.from, loads.stay.to, loads.wind.at]).toEqual([
      [0, 1, 0],
      [0.5, 0.25, 0],
      [0.75, 0.25, 0],
    ]);
    expect(bodies.rope.path).toEqual(line(['L', 0.25, 0], ['L', -1, 0]));
    expect(bodies.load).toBe(crane.bodies.load);
  });

  it('adds to an expression, and takes that away again on the way back', () => {
    const there = move('load', shift([0.1, 0, 0]), move('load', shift([0.2, 0, 0])));
    expect(there.bodies.load.position[0]).toBe('L + 0.3 m');
    expect(resolveModel(there).bodies.load).toMatchObject({ position: [1.3, -1, 0] });
    expect(move('load', shift([-0.3, 0, 0]), there).bodies.load).toEqual(crane.bodies.load);
  });

  it('turns axes and normals with it, but not a force, which keeps its direction in space', () => {
    const { bodies, joints, loads, supports } = move('arm', turn([0, 0, 0], [0, Math.PI / 2, 0]));
    expect(bodies.arm).toMatchObject({ rotation: [0, expect.closeTo(Math.PI / 2, 8), 0] });
    expect(joints.pivot.axis).toEqual(X);
    expect(supports.guide.at.plane).toEqual({ point: [0, 0, -0.2], normal: [0, 0, -1] });
    expect(loads.wind).toMatchObject({ at: [0, 0, -0.75], vector: X });
  });

  it('takes a mass along with the end of its rope, and keeps a sensor half way', () => {
    const after = move('rope', stretch(endsOf(crane, 'rope'), { to: [2, -2, 0] })!);
    expect(resolveModel(after).bodies.load).toMatchObject({ position: [2, -2, 0] });
    expect(after.sensors.middle.at).toEqual([1.5, -1, 0]);
    expect(after.bodies.arm).toBe(crane.bodies.arm);
    expect(after.joints.tip.axis).toEqual(Z);
    expect(run(after).status).toBe('ok');
  });

  it('redraws a bar to the end that is dragged, with what is hinged there', () => {
    const after = move('arm', stretch(endsOf(crane, 'arm'), { to: [1.2, 0.9, 0] })!);
    expect(after.bodies.arm.shape.size).toEqual(['L + 0.5 m', 0.04, 0.02]);
    expectNear(endsOf(after, 'arm').from, [0, 0, 0], 1e-9);
    expectNear(endsOf(after, 'rope').from, [1.2, 0.9, 0], 1e-9);
    expect(after.joints.pivot).toBe(crane.joints.pivot);
  });

  it('refuses to put both ends in one point', () => {
    expect(stretch(endsOf(crane, 'rope'), { to: [1, 0, 0] })).toBeUndefined();
  });

  it.each(['flexible-pendulum', 'box-with-a-whip', 'bungee', 'double-pendulum', 'spin-up-blade'])(
    'leaves %s able to run, whichever body is moved or turned',
    (name) => {
      const example = {
        ...JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8')),
        analysis: dynamic('energy-momentum', 1e-3, 2e-3),
      };
      for (const body of Object.keys(example.bodies))
        for (const carry of [shift([0.1, 0.2, 0]), turn([0.3, 0.1, 0], [0, 0, 0.5])])
          expect(run(move(body, carry, example)).status).toBe('ok');
    },
  );
});
