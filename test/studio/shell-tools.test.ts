import { Euler } from 'three';
import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/model/resolve.js';
import type { Vec3 } from '../../src/model/vector.js';
import { select } from '../../src/studio/document/selection.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { TOOLS } from '../../src/studio/tools/placing.js';
import { expectNear, run, statics } from '../helpers.js';
import { build, buildOn, under, type Step } from './strokes.js';

const O: Vec3 = [0, 0, 0];
const PLATE: Step = ['plate', O, [0.8, 0.6, 0]];
const SHAPES: Step[] = [
  PLATE,
  ['disc', O, [0.4, 0, 0]],
  ['tube', O, [0.8, 0, 0], [0.3, 0.2, 0]],
  ['cone', O, [0.8, 0, 0], [0, 0.2, 0]],
  ['cap', O, [0.1, 0, 0], [0, 0.3, 0]],
];

const skinOf = (document: unknown) => drawingOf(document as never)!.figures[0].skin!;
const withMesh = (mesh: object) => ({
  ...build(PLATE),
  bodies: { plate: { ...build(PLATE).bodies!.plate, mesh } },
});
const regionsOf = (document: unknown) =>
  skinOf(document)
    .borders.map(({ region }) => Object.keys(region ?? {}).join())
    .sort();

describe('the ready shapes', () => {
  it('pass through the points that were clicked', () => {
    const [plate, disc, tube, cone, cap] = SHAPES.map((step) => drawingOf(build(step))!.figures[0]);
    expect([plate.holds([0.8, 0.6, 0]), disc.holds([0.4, 0, 0]), tube.holds([0.3, 0.2, 0])]).not.toContain(
      false,
    );
    expect([cone.holds([0.8, 0, 0]), cap.holds([0.1, 0, 0]), cap.holds([0, 0.3, 0])]).not.toContain(false);
    expect([plate.holds([0.4, 0.3, 0.01]), plate.holds([0.81, 0.3, 0]), tube.holds(O)]).not.toContain(true);
  });

  it('slant a plate between corners at different depths', () => {
    expect(skinOf(build(['plate', O, [1, 0.3, 0.4]])).area).toBeCloseTo(0.5, 7);
  });

  it('are refused where they would have no area, and in a planar model', () => {
    expect(() => build(['plate', O, [1, 0, 0]])).toThrow('both directions');
    expect(() => build(['tube', O, [1, 0, 0], [2, 0, 0]])).toThrow('beside the axis');
    expect(TOOLS.plate.unfit!({ ...resolveModel(build(PLATE)), planar: true })).toContain('Planar');
  });

  it.each(SHAPES)('a %s, clamped along a border, carries the pressure that it is given', (...step) => {
    const drawn = build(step as Step);
    const [{ line, region }] = skinOf(drawn).borders;
    const [body] = Object.keys(drawn.bodies!);
    const held = buildOn(drawn, [
      ['clamp', { point: line[1], part: { body, at: region } }],
      ['pressure', line[1]],
    ]);
    expect(run({ ...held, gravity: O, analysis: statics(2) }).status).toBe('ok');
  });
});

describe('the borders of a shell', () => {
  it('are lines and circles on the ready shapes', () => {
    expect(SHAPES.map((step) => regionsOf(build(step)).join())).toEqual([
      'line,line,line,line',
      'circle',
      'circle,circle',
      'circle',
      'circle',
    ]);
    const panel = { type: 'cylinder', from: O, to: [1, 2, 3], radius: 1, angle: '80 deg' };
    expect(regionsOf(withMesh(panel))).toEqual(['circle', 'circle', 'line', 'line']);
  });

  it('are planes where they are flat but not round, and include folds', () => {
    expect(regionsOf(withMesh({ type: 'mapped', position: ['u', 'v', 'u^2'] }))).toEqual([
      'line',
      'line',
      'plane',
      'plane',
    ]);
    expect(regionsOf(withMesh({ type: 'mapped', position: ['u', 'v', 'abs(u - 0.5)'] }))).toEqual(
      Array(7).fill('line'),
    );
  });
});

describe('the pointer on a shell', () => {
  const plate = build(PLATE);

  it('takes a corner, a whole edge or the whole face', () => {
    const supportAt = (point: Vec3) => buildOn(plate, [['clamp', under(plate, point)]]).supports!.clamp;
    expect(supportAt([0.8, 0.6, 0])).toEqual({ on: 'plate', at: [0.8, 0.6, 0] });
    expect(supportAt([0.2, 0.2, 0])).toEqual({ on: 'plate' });
    expect((supportAt([0, 0.3, 0]).at as { line: Vec3[] }).line.toSorted()).toEqual([O, [0, 0.6, 0]]);
  });

  it('takes a rim, and of the face a node on the near side', () => {
    const [tube, oblique] = [build(SHAPES[2]), new Euler(0, 0.5, 0)];
    expect(under(tube, [0.8, 0.2, 0], oblique).part!.at).toEqual({
      circle: { center: [0.8, 0, 0], axis: [1, 0, 0], radius: 0.2 },
    });
    expectNear(under(tube, [0.4, 0, 0.2]).point, [0.4, 0, 0.2], 1e-8);
  });

  it('hinges an edge about itself, once', () => {
    const hinge: Step = ['revolute', under(plate, [0.3, 0.6, 0])];
    expect(buildOn(plate, [hinge]).joints!.hinge).toMatchObject({
      between: ['ground', 'plate'],
      axis: [1, 0, 0],
    });
    expect(() => buildOn(plate, [hinge, hinge])).toThrow('joined already');
  });

  it('pushes on the side in sight, with a pressure or a force', () => {
    for (const side of [1, -1]) {
      const point: Vec3 = [0.4, 0.3, 0];
      const { loads } = resolveModel(
        buildOn(
          plate,
          [
            ['pressure', point],
            ['force', point, point],
          ],
          [0, 0, side],
        ),
      );
      expect(Math.sign((loads.pressure as { value: number }).value)).toBe(side);
      expect(loads.force).toMatchObject({ vector: [0, 0, -40 * side] });
    }
  });

  it('sews a web or a beam to the plate that it lies on, whichever is clicked first', () => {
    const tee = buildOn(plate, [
      ['plate', [0, 0.3, 0], [0.8, 0.3, 0.2]],
      ['beam', [0, 0.1, 0], [0.8, 0.1, 0]],
      ['disc', [3, 0, 0], [4, 0, 0]],
    ]);
    const seamOf = (point: Vec3) => buildOn(tee, [['seam', point, [0.2, 0.5, 0]]]).joints!.seam.between;
    expect(seamOf([0.4, 0.3, 0.1])).toEqual(['plate', 'plate2']);
    expect(seamOf([0.4, 0.1, 0])).toEqual(['plate', 'beam']);
    expect(() => seamOf([3, 0, 0])).toThrow('do not meet');
  });

  it('gives the selected item another place, or a box', () => {
    const pinned = buildOn(plate, [['pin', O]]);
    select({ group: 'supports', name: 'pin' });
    const placeAfter = (step: Step) => buildOn(pinned, [step]).supports!.pin.at;
    expect(placeAfter(['repick', under(plate, [0.2, 0.2, 0])])).toBeUndefined();
    expect(placeAfter(['rebox', [0.2, 0.7, 0], [-0.1, 0, 0]])).toEqual({
      box: [
        [-0.1, 0, -0.02],
        [0.2, 0.7, 0.02],
      ],
    });
    expect(() => placeAfter(['repick', [2, 2, 0]])).toThrow('not on plate');
    expect(() => placeAfter(['rebox', [2, 2, 0], [3, 3, 0]])).toThrow('holds nothing');
  });
});
