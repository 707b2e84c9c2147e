import { describe, expect, it } from 'vitest';
import type { Support } from '../../src/model/schema/joints.js';
import { rollerAxesOf } from '../../src/studio/viewport/drawing/look.js';
import { pointsOver } from '../../src/studio/viewport/skins/spread-forces.js';
import { sceneOf, shellOf } from './scenes.js';

describe('the arrows of a spread force', () => {
  const mesh = { type: 'plate', center: [0, 0, 0], size: [1, 1], normal: [0, 0, 1], divisions: [4, 4] };
  const { item, frameOf } = shellOf(mesh, 0.01);
  const rest = frameOf();
  const placesOf = (at?) =>
    pointsOver(item, at, sceneOf([item], rest)).map((offset) => [rest[offset], rest[offset + 1]]);

  it('stand along the loaded edge, from corner to corner', () => {
    const places = placesOf({ plane: { point: [0.5, 0, 0], normal: [1, 0, 0] } });
    expect(places.sort((a, b) => a[1] - b[1])).toEqual([-0.5, -0.25, 0, 0.25, 0.5].map((y) => [0.5, y]));
  });

  it('cover the face where no place is given', () => {
    expect(new Set(placesOf().map(String)).size).toBe(25);
  });

  it('give way to one arrow at a point, and in a region of one node', () => {
    expect(placesOf([0, 0, 0])).toEqual([]);
    expect(
      placesOf({
        box: [
          [-0.1, -0.1, -0.1],
          [0.1, 0.1, 0.1],
        ],
      }),
    ).toEqual([]);
  });
});

it('takes a support for a roller if it leaves a translation of the model free', () => {
  const held: Support = { on: 'bar', fix: ['x', 'y'] };
  expect(rollerAxesOf(held, true)).toBeUndefined();
  expect(rollerAxesOf(held, false)).toEqual([0, 1]);
  expect(rollerAxesOf({ ...held, displacement: { z: 0 } }, false)).toBeUndefined();
  expect(rollerAxesOf({ ...held, fix: ['y', 'rz'] }, true)).toEqual([1]);
});
