import { Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { fieldsOf, gaugeOf } from '../../src/results/fields.js';
import { POSE, SECTION, affordableFrames } from '../../src/results/scene.js';
import { unitFor } from '../../src/studio/viewport/color-scale.js';
import { fittingFactor, magnify } from '../../src/studio/viewport/magnify.js';
import { PoseField } from '../../src/studio/viewport/pose-field.js';
import { beamOf, layerOf, recordingOf, sceneOf, shellOf } from './scenes.js';

const PLATE = { type: 'plate', center: [0, 0, 0], size: [1, 1], normal: [0, 0, 1], divisions: [2, 2] };
const BAR = { shape: 'circle', radius: 0.01 };

function read(layers, strains, field, layer?, face?) {
  const { item, frameOf } = shellOf(PLATE, 0.02, { layers });
  const frame = frameOf(() => ({ strains }));
  return gaugeOf(item, { field, layer, face }, frame)(frame, 0);
}

describe('the stress of a shell', () => {
  const steel = [layerOf(-0.01, 0.01, 200e9, 0.3)];

  it('is Eε by von Mises in a bar, and √3·Gγ in pure shear', () => {
    expect(read(steel, [1e-3, -0.3e-3], 'stress') / 200e6).toBeCloseTo(1, 5);
    expect(read(steel, [0, 0, 1e-3], 'stress') / (Math.sqrt(3) * 76.923e6)).toBeCloseTo(1, 5);
  });

  it('is that of the face that bears more, and tension where they bear alike', () => {
    const plain = [layerOf(-0.01, 0.01, 1e9)];
    expect(read(plain, [-1e-3, 0, 0, 0.2], 'fibreStress') / 1e6).toBeCloseTo(-3, 5);
    expect(read(plain, [-1e-9, 0, 0, -0.2], 'fibreStress') / 1e6).toBeCloseTo(2, 5);
  });

  it('is E·κ·z on a chosen face, of one layer or of the whole shell', () => {
    const layers = [layerOf(-0.01, 0.002, 10e9), layerOf(0.002, 0.01, 1e9)];
    const kilopascals = (layer, face) =>
      Math.round(read(layers, [0, 0, 0, 0.1], 'fibreStress', layer, face) / 1e3);
    expect([kilopascals(0, 'back'), kilopascals(0, 'front')]).toEqual([-10_000, 2000]);
    expect([kilopascals(1, 'back'), kilopascals(1, 'front')]).toEqual([200, 1000]);
    expect([kilopascals(undefined, 'back'), kilopascals(undefined, 'front')]).toEqual([-10_000, 1000]);
  });

  it('is that of one layer, or the largest of all', () => {
    const layers = [layerOf(-0.01, 0, 10e9), layerOf(0, 0.01, 1e9)];
    const stresses = [0, 1, undefined].map((layer) => read(layers, [0, 0, 0, 0, 0.1], 'crossStress', layer));
    expect(stresses.map((stress) => Math.round(stress / 1e3))).toEqual([-10_000, 1000, -10_000]);
  });
});

it('offers only the fields that a scene has', () => {
  const { item, frameOf } = beamOf(BAR);
  const sections = ['axialForce', 'shearForce', 'torque', 'bendingMoment'];
  expect(fieldsOf(sceneOf([item], frameOf()))).toEqual(['displacement', 'speed', 'stress', ...sections]);
  expect(fieldsOf(sceneOf([{ ...item, isShaped: false }], frameOf()))).not.toContain('stress');
});

it('names a unit that suits the values', () => {
  const units = [
    unitFor('stress', 2.5e8),
    unitFor('displacement', 0.004),
    unitFor('displacement', 0.5),
    unitFor('Mxx', 1000),
    unitFor('axialForce', 0.002),
    unitFor('displacement', 0),
  ];
  expect(units.map(({ unit }) => unit)).toEqual(['MPa', 'mm', 'm', 'kN·m/m', 'N', 'm']);
});

describe('the range of a field', () => {
  const { item, frameOf } = beamOf(BAR);
  const twisted = (torque) => frameOf((s) => ({ torque: s * torque }));

  it('is read in as many calls as its time allows', () => {
    const { peaks } = recordingOf([item], [0, 5, -7, 2].map(twisted));
    expect(peaks.isComplete(peaks.rangeOf({ field: 'torque' }, -1))).toBe(false);
    expect(peaks.rangeOf({ field: 'torque' })).toEqual({
      min: -7,
      max: 5,
      seen: 4,
      top: { frame: 1, at: 2 * SECTION.size },
    });
  });

  it('keeps the largest value of each point over the run', () => {
    const stressed = (values) => frameOf((_, i) => ({ stress: values[i] }));
    const frames = [
      [0, 0, 0],
      [4, 1, 2],
      [3, 9, 1],
      [1, 2, 6],
    ].map(stressed);
    const { worst } = recordingOf([item], frames).peaks.rangeOf({ field: 'stress', overRun: true });
    expect([0, 1, 2].map((i) => worst![i * SECTION.size + SECTION.stress])).toEqual([4, 9, 6]);
  });

  it('takes in new frames after a live run has been thinned', () => {
    const recording = recordingOf([item], [0, 1].map(twisted), 'dynamic', Infinity);
    const count = affordableFrames(recording.outline.scene) + 10;
    for (let time = 2; time <= count; time++) {
      recording.append({
        rows: new Float64Array(),
        frameTimes: Float64Array.of(time),
        frames: twisted(time),
      });
      recording.peaks.rangeOf({ field: 'torque' });
    }
    expect(recording.peaks.rangeOf({ field: 'torque' })).toEqual({
      min: 0,
      max: count,
      seen: recording.frames.length,
      top: { frame: recording.frames.length - 1, at: 2 * SECTION.size },
    });
  });
});

describe('a rigid body', () => {
  const ball = { kind: 'rigid', offset: 0, shape: { type: 'sphere', radius: 2 } };
  const pose = (position, angle) => {
    const frame = new Float32Array(POSE.size);
    frame.set([...position, ...new Quaternion().setFromAxisAngle(new Vector3(0, 0, 1), angle).toArray()]);
    return frame;
  };

  it('displaces each of its points by the chord of its turn and the move of its centre', () => {
    const [rest, frame] = [pose([0, 0, 0], 0.3), pose([0, 3, 4], 0.3 + Math.PI / 2)];
    const field = new PoseField().read('displacement', 0, {
      scene: sceneOf([ball], rest),
      frame,
      trueFrame: frame,
    });
    // The point now at [0, 2, 0] from the centre began at [2, 0, 0].
    expect(field.at(new Vector3(0, 2, 0)).length()).toBeCloseTo(Math.hypot(-2, 5, 4), 5);
    const { peaks } = recordingOf([ball], [rest, pose([0, 0, 0], 0.3 + Math.PI / 3)]);
    expect(peaks.rangeOf({ field: 'displacement' }).max).toBeCloseTo(2, 5);
  });
});

describe('magnifying', () => {
  it('leaves alone what can be seen, and what is round-off', () => {
    expect([0.3, 0.04, 2e-3, 7e-6, 1e-9, 0].map((moved) => fittingFactor(moved, 2))).toEqual([
      1, 1, 50, 20_000, 1, 1,
    ]);
  });

  it('multiplies deflection and small twist, and keeps a load on its point at its true size', () => {
    const { item, frameOf } = beamOf(BAR, [0, 1]);
    const force = { kind: 'symbol', symbol: 'force', offset: 2 * SECTION.size };
    const rest = Float32Array.of(...frameOf(), 1, 0, 0, 0, 0, 0);
    const bent = frameOf((s) => ({ position: [s, 0, 1e-3 * s], yAxis: [0, 1, 1e-4 * s], torque: 3 }));
    const drawn = new Float32Array(rest.length);
    magnify(sceneOf([item, force], rest), Float32Array.of(...bent, 1, 0, 1e-3, 0, 0, 9), 100, drawn);
    const tip = drawn.subarray(SECTION.size);
    expect(tip[2]).toBeCloseTo(0.1, 6);
    expect(Math.asin(tip[SECTION.yAxis + 2])).toBeCloseTo(0.01, 5);
    expect(tip[SECTION.torque]).toBe(3);
    expect([...drawn.subarray(force.offset)]).toEqual([1, 0, tip[2], 0, 0, 9]);
  });
});
