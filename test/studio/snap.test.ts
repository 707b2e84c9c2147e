import { Euler, Quaternion } from 'three';
import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../src/model/vector.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { Lens } from '../../src/studio/tools/lens.js';
import { snap } from '../../src/studio/tools/snap.js';
import { usablePlane, type WorkPlane } from '../../src/studio/tools/store.js';
import { readPoint } from '../../src/studio/tools/typed.js';
import { arc, cable, expectNear, line, statics } from '../helpers.js';

const FRONT: WorkPlane = { normal: 2, offset: 0 };
const OBLIQUE = new Euler(-0.4, 0.6, 0, 'YXZ');

const { figures, model } = drawingOf({
  format: 1,
  parameters: { L: '2 m' },
  bodies: {
    crate: { type: 'rigid', position: [-1, 0, 0], shape: { type: 'box', size: [0.66, 0.46, 0.3] }, mass: 1 },
    bar: {
      type: 'rigid',
      position: [0, 1, 0],
      rotation: [0, 0, '90 deg'],
      shape: { type: 'box', size: [0.54, 0.04, 0.02] },
      mass: 1,
    },
    wire: cable({ path: line([0.33, 0.01, 0], [1.33, 0.51, 0]) }),
    bow: cable({ path: arc([0, -1, 0], [0.5, -1, 0], Math.PI) }),
  },
  analysis: statics(),
} as never)!;

/** What the pointer finds a few pixels from a point. A pixel is 5 mm. */
function near(point: Vec3, { off = [3, -2], euler = new Euler(), plane = FRONT, toFaces = false } = {}) {
  const turn = new Quaternion().setFromEuler(euler).toArray();
  const lens = new Lens({
    turn,
    target: [0.1, 0.2, 0],
    isZUp: false,
    width: 800,
    height: 600,
    pixelsPerMetre: 200,
    spacing: 0.2,
  });
  const [x, y] = lens.project(point);
  return snap([x + off[0], y + off[1]], { lens, plane, figures, joints: [[2.03, 2.03, 0]] }, toFaces);
}

describe('snapping', () => {
  it('finds ends, centres and joints before the grid', () => {
    expect(near([0.33, 0.01, 0])).toEqual({ kind: 'end', point: [0.33, 0.01, 0] });
    expect(near([0.83, 0.26, 0])).toEqual({ kind: 'centre', point: [0.83, 0.26, 0] });
    expect(near([-1, 0, 0])).toEqual({ kind: 'centre', point: [-1, 0, 0] });
    expect(near([2.03, 2.03, 0])).toEqual({ kind: 'joint', point: [2.03, 2.03, 0] });
  });

  it('takes the end of a turned bar, though its corner is nearer', () => {
    expect(near([0, 1.27, 0])).toEqual({ kind: 'end', point: [0, 1.27, 0] });
  });

  it('takes a corner in the work plane when it is seen head on, and the true corner from aside', () => {
    expect(near([-0.67, 0.23, 0.15])).toEqual({ kind: 'corner', point: [-0.67, 0.23, 0] });
    expect(near([-0.67, 0.23, 0.15], { euler: OBLIQUE })).toEqual({
      kind: 'corner',
      point: [-0.67, 0.23, 0.15],
    });
  });

  it('finds an edge, and the axis of a straight or curved cable as closely as the solver asks', () => {
    expect(near([-0.85, 0.23, 0], { off: [0, -4] })).toEqual({ kind: 'edge', point: [-0.85, 0.23, 0] });
    const { point } = near([0.53, 0.11, 0]);
    expectNear(point[1] - 0.01, (point[0] - 0.33) / 2, 1e-3);
    const [x, y] = near([0.3, -0.6, 0]).point;
    expectNear(Math.hypot(x, y + 1), 0.5, 1e-3);
  });

  it('falls back on half cells of the work plane, at its offset', () => {
    expect(near([3.12, -0.28, 0])).toEqual({ kind: 'grid', point: [3.1, -0.3, 0] });
    expect(near([3.1, 0.25, 0.7], { euler: OBLIQUE, plane: { normal: 1, offset: 0.25 } }).point).toEqual([
      3.1, 0.25, 0.7,
    ]);
  });

  it('puts an attachment in the solid under the pointer, even off the work plane', () => {
    const { kind, point } = near([-0.85, 0.1, 0], {
      off: [0, 0],
      plane: { normal: 2, offset: 5 },
      toFaces: true,
    });
    expect(kind).toBe('face');
    expectNear(point, [-0.85, 0.1, 0], 1e-9);
  });

  it('gives up a work plane that is seen edge-on', () => {
    expect(usablePlane(FRONT, [0, 1, 0])).toEqual({ normal: 1, offset: 0 });
    expect(usablePlane(FRONT, [0.6, 0.6, 0.5])).toBe(FRONT);
  });
});

it('reads typed points with units and parameters, and refuses the rest', () => {
  expect(readPoint('250 mm, max(L, 1)/2', model, { normal: 1, offset: 3 })).toEqual([0.25, 3, 1]);
  expect(readPoint('1, −2, 3', model, FRONT)).toEqual([1, -2, 3]);
  for (const text of ['1', '1,', '1, nothing', '1, 1/0', '1, 2, 3, 4'])
    expect(readPoint(text, model, FRONT)).toBeUndefined();
});
