import { Box3, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../src/results/history.js';
import { Recording } from '../../src/results/recording.js';
import type { RunOutline } from '../../src/results/run.js';
import { TOUCH, type SceneContact } from '../../src/results/scene.js';
import { plotsOf } from '../../src/studio/plots/catalog.js';
import { arrowShare, usualForce } from '../../src/studio/viewport/contacts/force-scale.js';
import { patchOf, type HalfSpace } from '../../src/studio/viewport/contacts/patch.js';
import { drawContact } from '../../src/studio/viewport/contacts/touches.js';
import type { Look } from '../../src/studio/viewport/drawing/look.js';
import { PALETTES } from '../../src/studio/viewport/drawing/palette.js';
import { sceneOf } from './scenes.js';

const CONTACT: SceneContact = { kind: 'contact', group: 'contacts', name: 'hit', offset: 0, points: 2 };
const APART = Array<number>(TOUCH.size).fill(0);
const touch = (x: number, force: number, state: number): number[] => [x, 0, 0, 0, force, 0, state, 0];

/** The frames are a second apart. */
function recordingOf(frames: number[][]): Recording {
  const scene = sceneOf([CONTACT], new Float32Array(2 * TOUCH.size));
  const recording = new Recording({
    scene,
    history: layoutOf('dynamic', []),
    end: frames.length,
  } as RunOutline);
  recording.append({
    rows: new Float64Array(),
    frames: new Float32Array(frames.flat()),
    frameTimes: Float64Array.from(frames.keys()),
  });
  return recording;
}

describe('contact points', () => {
  it('are drawn where the nearest frame has them, each with the mark of its state', () => {
    const recording = recordingOf([
      [...touch(1, 5, 1), ...APART],
      [...touch(3, 5, 2), ...touch(1, 2, 1)],
    ]);
    function marksAt(time: number): [string, number][] {
      const marks: [string, number][] = [];
      const look = { recording, time, unit: 1, palette: PALETTES.light, showsContactPoints: true } as Look;
      const pen = {
        knob: (solid: string, { x }: Vector3) => marks.push([solid, x]),
        along: () => expect.unreachable(),
      };
      drawContact(pen, pen, CONTACT, look);
      return marks;
    }
    expect(marksAt(0.4)).toEqual([['ball', 1]]);
    expect(marksAt(0.6)).toEqual([
      ['pyramid', 3],
      ['ball', 1],
    ]);
  });

  it('scale their arrows to the force that lasts, whatever an impact reaches', () => {
    const forces = [0, 0, 0, 0, 0, 4000, 9.8, 9.8, 9.8];
    const usual = usualForce(recordingOf(forces.map((force) => [...touch(0, force, force && 1), ...APART])));
    expect(usual).toBe(10);
    expect([2.5, 10, 4000].map((force) => arrowShare(force, usual))).toEqual([0.5, 1, 2]);
  });
});

describe('the rectangle of a plane', () => {
  const space = (point: number[], normal: number[]): HalfSpace => ({
    point: new Vector3(...point),
    normal: new Vector3(...normal),
  });
  const floor = space([0, 0, 0], [0, 1, 0]);
  const box = new Box3(new Vector3(4, 0, -1), new Vector3(6, 3, 1));
  const room = { margin: 0.5, least: 0 };

  it('lies under the motion, however far that is from the plane’s own point', () => {
    expect(patchOf(floor, [], box, room).spans).toEqual([
      [3.5, 6.5],
      [-1.5, 1.5],
    ]);
  });

  it('ends at a wall, as the wall does at the floor', () => {
    const wall = space([6, 0, 0], [-1, 0, 0]);
    expect(patchOf(floor, [wall], box, room).spans[0]).toEqual([3.5, 6]);
    expect(patchOf(wall, [floor], box, room).spans[0]).toEqual([0, 3.5]);
  });
});

it('plots what contacts have lost in the ledger, after what is dissipated', () => {
  const layout = layoutOf('dynamic', [], false, true);
  const { series } = plotsOf(layout).find(({ id }) => id === 'energy')!;
  expect(series.slice(-3).map(({ label }) => label)).toEqual(['Dissipated', 'Impact', 'Friction']);
  expect(series.slice(-2).flatMap(({ columns }) => columns)).toEqual(Object.values(layout.losses!));
});
