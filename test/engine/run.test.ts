import { expect, it } from 'vitest';
import { compile } from '../../src/engine/system/compile.js';
import { System } from '../../src/engine/system/system.js';
import { Run, resolveModel, resultOf, simulate } from '../../src/index.js';
import { STATION } from '../../src/results/scene.js';
import { ROWS, cable as cableWorkload, chain } from '../bench/workloads.mjs';
import { DOWN, ORIGIN, X, cable, dynamic, expectNear, section, statics } from '../helpers.js';

const hanging = (analysis, gravity = DOWN) =>
  resolveModel({
    format: 1,
    planar: true,
    gravity,
    bodies: { rope: cable({ section: section(1, 1e4, 1), elements: 8 }) },
    supports: { wall: { on: 'rope', at: ORIGIN } },
    sensors: { tip: { type: 'position', on: 'rope', at: X } },
    analysis,
  });

it('gives the same results however it is sliced, and the frames that its outline promises', () => {
  const model = hanging(dynamic('energy-momentum', 1e-4, 0.7));
  const [whole, sliced] = [new Run(model), new Run(model, { frames: true })];
  const chunks = [sliced.advance(0)];
  while (chunks.at(-1).status === 'running') chunks.push(sliced.advance(0));
  const [expected, actual] = [
    resultOf(whole.outline.history, [whole.advance(Infinity)]),
    resultOf(sliced.outline.history, chunks),
  ];
  expect({ ...actual, stats: 0 }).toEqual({ ...expected, stats: 0 });

  const { rowCount, frameCount, scene } = sliced.outline;
  const times = chunks.flatMap(({ frameTimes }) => [...frameTimes]);
  expect([actual.time.length, times.length, times[0], times.at(-1)]).toEqual([rowCount, frameCount, 0, 0.7]);
  expect(frameCount).toBeLessThan(rowCount);
  const { offset, stations } = scene.items[0];
  const tip = chunks.at(-1).frames.subarray(offset + (stations - 1) * STATION.size);
  expectNear(
    scene.origin.map((value, i) => value + tip[i]),
    actual.sensors.tip.at(-1),
    1e-6,
  );
});

it('draws the axial force and the moment of a cantilever as statics has them', () => {
  const run = new Run(hanging(statics(), [2, -1e-3, 0]), { frames: true });
  const { frameSize, items } = run.outline.scene;
  const frame = run.advance(Infinity).frames.subarray(frameSize);
  const middle = ((items[0].stations - 1) / 2) * STATION.size;
  expectNear([frame[STATION.axialForce], frame[middle + STATION.axialForce]], [2, 1], 1e-5);
  const unpulled = new Run(hanging(statics(), [0, -1e-3, 0]), { frames: true })
    .advance(Infinity)
    .frames.subarray(frameSize);
  expectNear(
    [unpulled[STATION.bendingMoment], unpulled[middle + STATION.bendingMoment]],
    [-5e-4, -1.25e-4],
    2e-6,
  );
});

it.each([cableWorkload, chain])('has a factor that grows in proportion to the length of a %o', (workload) => {
  const [short, long] = [100, 1000].map((size) => {
    const { blueprint } = compile(resolveModel(workload(size, 'generalized-alpha')));
    return new System(blueprint, ORIGIN, 'point').pattern.factor;
  });
  expect(long.triangle / short.triangle).toBeLessThan(10.2);
  expect(long.operations / short.operations).toBeLessThan(10.2);
});

it.each(ROWS.filter(({ size }) => size <= 100))(
  "agrees with Exudyn's answer for a $workload.name of $size",
  ({ workload, size, tip, within }) => {
    expectNear(simulate(workload(size, 'generalized-alpha')).sensors.tip.at(-1), tip, within);
  },
);
