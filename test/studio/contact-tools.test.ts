import { Euler, Quaternion } from 'three';
import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../src/model/vector.js';
import { CONTACT_SENSORS } from '../../src/studio/document/contacts.js';
import { useSensorType } from '../../src/studio/tools/attachment-tools.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { Lens } from '../../src/studio/tools/lens.js';
import { ontoHalfSpace } from '../../src/studio/tools/planes.js';
import { run } from '../helpers.js';
import { build, buildOn, type Step } from './strokes.js';

const [A, B, FLOOR, WALL]: Vec3[] = [
  [0, 0.3, 0],
  [0.15, 0.4, 0],
  [0.7, 0, 0],
  [-1, 0.5, 0],
];
const ROOM: Step[] = [
  ['floor', [0, 0, 0]],
  ['wall', [-1, 0, 0], [0, 0, 0]],
];

describe('the contact tool', () => {
  it.each(['box', 'sphere', 'cylinder', 'capsule', 'link', 'mass', 'rope', 'beam'] as const)(
    'stops a falling %s on a floor at once',
    (body) => {
      useSensorType.setState({ type: 'gap' });
      const built = build(...ROOM, [body, A, B], ['contact', A, FLOOR], ['sensor', A]);
      expect(built.contacts!.contact.between[0]).toBe('floor');
      const least = Math.min(...run(built).sensors.gap.flat());
      expect(Math.abs(least)).toBeLessThan(1e-3);
    },
  );

  it.each([...CONTACT_SENSORS, 'reaction'] as const)(
    'gives a sensor of %s to the body that is clicked',
    (type) => {
      useSensorType.setState({ type });
      const built = build(...ROOM, ['sphere', A, B], ['contact', FLOOR, A], ['sensor', A]);
      expect(built.sensors).toEqual({ [type]: { type, of: 'contact' } });
      expect(run(built).sensors[type].length).toBeGreaterThan(1);
    },
  );

  it('says why two bodies cannot touch', () => {
    const built = build(...ROOM, ['sphere', A, B], ['contact', FLOOR, A]);
    const using = (from: Vec3, to: Vec3) => () => buildOn(built, [['contact', from, to]]);
    expect(using(A, FLOOR)).toThrow('They touch already');
    expect(using(A, A)).toThrow('Only a flexible body');
    expect(using(WALL, FLOOR)).toThrow('Both are fixed');
    expect(using(A, [0, 5, 0])).toThrow('no body there');
  });

  it('finds a floor anywhere along its edge, and anywhere on its face', () => {
    const { figures } = drawingOf(build(...ROOM))!;
    const found = (point: Vec3, euler: Euler): Vec3 | undefined => {
      const turn = new Quaternion().setFromEuler(euler).toArray();
      const lens = new Lens({
        turn,
        target: [0, 0, 0],
        isZUp: false,
        width: 800,
        height: 600,
        pixelsPerMetre: 400,
        spacing: 0.1,
      });
      return ontoHalfSpace(lens.project(point), {
        lens,
        figures,
        joints: [],
        plane: { normal: 2, offset: 0 },
      })?.point;
    };
    const near = (point: Vec3) => point.map((part) => expect.closeTo(part, 9));
    expect(found([0.7, 0.01, 0], new Euler())).toEqual(near(FLOOR));
    expect(found([0.7, 0.1, 0], new Euler())).toBeUndefined();
    const fromAbove = new Euler(-0.5, 0.5, 0, 'YXZ');
    expect(found([0.7, 0, 0.4], fromAbove)).toEqual(near([0.7, 0, 0.4]));
    expect(found(WALL, fromAbove)).toEqual(near(WALL));
  });
});

it('takes a capsule for its round ends too, and not for the corners beside them', () => {
  const [{ holds }] = drawingOf(build(['capsule', [0, 0, 0], [1, 0, 0]]))!.figures;
  expect([holds([1.09, 0, 0]), holds([0.5, 0.09, 0]), holds([1.09, 0.09, 0])]).toEqual([true, true, false]);
});
