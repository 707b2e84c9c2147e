import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { matricesOfBody } from '../../src/engine/reduction/matrices.js';
import { matrixMarketOf } from '../../src/formats/matrix/matrix-market.js';
import { volumeOf } from '../../src/model/geometry/volume.js';
import { readMatrix, resolveModel, withStoredMeshes } from '../../src/index.js';
import { bytesOf, sheet, stored } from '../file-meshes.js';
import {
  ORIGIN,
  X,
  Y,
  box,
  craigBampton,
  elastic,
  expectShare,
  freeFree,
  plane,
  reduced,
  refusal,
  run,
  solid,
} from '../helpers.js';

const [E, RHO] = [2.1e11, 7850];
const bar = solid(box(ORIGIN, [1, 0.1, 0.08], [6, 1, 1]), { formulation: 'enhanced' });
const [ROOT, TIP] = [plane(ORIGIN, X), plane(X, X)];
const rigidAt = (...places) => places.map((at) => [at, 'rigid']);
const modelOf = (b, more = {}) => ({
  format: 1,
  materials: { m: elastic(E, RHO) },
  bodies: { b },
  analysis: { type: 'modal', modes: 9 },
  ...more,
});

/** With a cache of its own. */
async function freshEngine() {
  vi.resetModules();
  return import('../../src/index.js');
}

describe('what cannot be reduced', () => {
  const held = (...places) => reduced(bar, craigBampton(2, rigidAt(...places)));
  const between = (min, max) => ({ box: [min, max] });
  /** Unit bricks with their first corners at some points. They share the nodes that coincide. */
  function bricks(...corners) {
    const offsets = [0, 1].flatMap((z) => [ORIGIN, X, [1, 1, 0], Y].map(([x, y]) => [x, y, z]));
    const places = corners.flatMap((at) => offsets.map((offset) => String(offset.map((x, i) => x + at[i]))));
    const distinct = [...new Set(places)];
    return stored({
      points: Float64Array.from(distinct.flatMap((place) => place.split(',').map(Number))),
      blocks: [{ kind: 'hex8', nodes: Uint32Array.from(places, (place) => distinct.indexOf(place)) }],
      sets: new Map(),
    });
  }
  const INTERFACES = 'bodies.b.reduction.interfaces';

  it.each([
    ['an empty interface', held(ROOT, plane([2, 0, 0], X)), `${INTERFACES}.i1.at: `, /no node/],
    [
      'a collinear interface',
      held(between([0.4, -1, -1], [2, 0.01, 0.01])),
      `${INTERFACES}.i0.at: `,
      /4 nodes are collinear/,
    ],
    ['an interface of one point', held(ORIGIN), `${INTERFACES}.i0.at: `, /single point/],
    [
      'interfaces that overlap',
      held(ROOT, plane(ORIGIN, Y)),
      `${INTERFACES}.i1.at: `,
      /overlaps the interface "i0" in 2 nodes/,
    ],
    [
      'Guyan’s basis of one interface',
      reduced(bar, { type: 'guyan', interfaces: { root: { at: ROOT } } }),
      `${INTERFACES}: `,
      /two at least/,
    ],
    [
      'too many shapes',
      reduced(bar, craigBampton(200, rigidAt(ROOT, TIP))),
      `${INTERFACES}: `,
      /206 shapes, past the limit of 200/,
    ],
    [
      'a mesh in pieces',
      reduced(solid(bricks(ORIGIN, [2, 0, 0], [4, 0, 0])), freeFree(2)),
      'bodies.b.mesh: ',
      /in 3 pieces/,
    ],
    [
      'parts that share only an edge',
      reduced(solid(bricks(ORIGIN, [1, 1, 0])), freeFree(2)),
      'bodies.b.mesh: ',
      /without straining/,
    ],
    [
      'a surface as a solid',
      reduced(solid(stored(sheet('quad4', [2, 2], (u, v) => [u, v, u * v]))), freeFree(2)),
      'bodies.b.mesh',
      /"reduced-shell"/,
    ],
  ])('%s is refused by name', (_, b, item, cause) => {
    const message = refusal(modelOf(b));
    expect(message.slice(0, item.length)).toBe(item);
    expect(message).toMatch(cause);
  });
});

describe('matrices', () => {
  const { points, blocks } = volumeOf(resolveModel(modelOf(bar)).bodies.b.mesh, []);
  const mesh = { points, blocks, sets: new Map() };
  const own = reduced({ ...bar, mesh: stored(mesh) }, freeFree(3));
  const exported = (b) =>
    Object.fromEntries(
      matricesOfBody(resolveModel(modelOf(b)), 'b').map(({ name, entries }) => [name, entries]),
    );
  const { mass, stiffness } = exported(own);
  const importing = (files) =>
    withStoredMeshes(
      modelOf({
        ...own,
        formulation: undefined,
        matrices: { mass: { path: 'mass' }, stiffness: { path: 'stiffness' } },
      }),
      () => mesh,
      (name) => readMatrix({ name, bytes: bytesOf(matrixMarketOf(files[name], '').join('')) }),
    );
  const changed = (matrix, change) => ({ ...matrix, values: matrix.values.map(change) });

  it('of a brick have its mass, and the stiffness EA/L of a stretch', () => {
    const form = ({ rows, columns, values }, x) =>
      values.reduce(
        (sum, value, k) => sum + (rows[k] === columns[k] ? 1 : 2) * value * x[rows[k]] * x[columns[k]],
        0,
      );
    const shift = points.map((_, j) => Number(j % 3 === 1));
    const stretch = points.map((x, j) => (j % 3 ? -0.3 * x : x));
    expectShare(form(mass, shift), RHO * 0.008, 1e-12);
    expectShare(form(stiffness, stretch), E * 0.008, 1e-9);
  });

  it('that were exported give the same body when they are read', () => {
    const [before, after] = [modelOf(own), importing({ mass, stiffness })].map((model) => run(model));
    before.frequencies.slice(6).forEach((value, i) => expectShare(after.frequencies[6 + i], value, 1e-9));
    expect(after.said).toBe('');
  });

  it('count in place of the material, which is noted where it is another', () => {
    const [before, after] = [
      modelOf(own),
      importing({ mass, stiffness: changed(stiffness, (k) => 4 * k) }),
    ].map((model) => run(model));
    expectShare(after.frequencies[6], 2 * before.frequencies[6], 1e-9);
    expect(after.said).toMatch(/^bodies\.b\.matrices: they are 4 times as stiff as "m"/);
  });

  const shorter = exported(reduced({ ...bar, mesh: { ...bar.mesh, divisions: [5, 1, 1] } }, freeFree(1)));
  const longer = exported(reduced({ ...bar, mesh: { ...bar.mesh, max: [3, 0.1, 0.08] } }, freeFree(1)));

  it.each([
    ['of another size', shorter, /^bodies\.b\.matrices\.\w+: .*72.*84/],
    ['of another mesh', longer, /^bodies\.b\.matrices\.stiffness: does not fit the mesh/],
    ['swapped', { mass: stiffness, stiffness: mass }, /^bodies\.b\.matrices\.stiffness: .*not the mass/],
    ['both of stiffness', { mass: stiffness, stiffness }, /^bodies\.b\.matrices\.mass: .*not the stiffness/],
    [
      'with a support',
      { mass, stiffness: changed(stiffness, (value, k) => (k ? value : 1e6 * value)) },
      /^bodies\.b\.matrices\.stiffness: .*no supports/,
    ],
  ])('%s are refused', (_, files, message) => expect(refusal(importing(files))).toMatch(message));
});

describe('a reduction', () => {
  const b = reduced(bar, craigBampton(3, rigidAt(ROOT, TIP)));
  const keyOf = async (model) => (await freshEngine()).reducedBodiesOf(resolveModel(model))[0].key;

  it('reports rising progress, is done once, and is found again under another name', async () => {
    const { reduceBodies } = await freshEngine();
    const shares = [...reduceBodies(resolveModel(modelOf(b)))].map(({ share }) => share);
    expect(shares.length).toBeGreaterThan(10);
    expect(shares).toEqual(shares.toSorted((x, y) => x - y));
    const renamed = modelOf(b, { bodies: { other: { ...b, damping: 1e-4, velocity: X, color: '#123456' } } });
    expect([...reduceBodies(resolveModel(renamed))]).toEqual([]);
  });

  it('is another for each input that it depends on', async () => {
    const models = [
      modelOf(b),
      modelOf(b, { materials: { m: elastic(E, 1.01 * RHO) } }),
      modelOf(b, { materials: { m: elastic(E, RHO, 0.29) } }),
      modelOf({ ...b, formulation: 'displacement' }),
      modelOf({ ...b, mesh: { ...b.mesh, divisions: [7, 1, 1] } }),
      modelOf(reduced(bar, craigBampton(4, rigidAt(ROOT, TIP)))),
      modelOf(reduced(bar, craigBampton(3, rigidAt(ROOT, TIP), { inertiaShapes: true }))),
      modelOf(reduced(bar, craigBampton(3, [...rigidAt(ROOT), [TIP, 'average']]))),
    ];
    const { reducedBodiesOf } = await freshEngine();
    const keys = models.map((model) => reducedBodiesOf(resolveModel(model))[0].key);
    expect(new Set(keys).size).toBe(models.length);
  });

  it('that was saved gives the very same run elsewhere, with no work', async () => {
    const first = await freshEngine();
    const { frequencies } = first.simulate(modelOf(b));
    const key = await keyOf(modelOf(b));
    const second = await freshEngine();
    expect(second.loadReduction(first.savedReduction(key))).toBe(key);
    expect([...second.reduceBodies(resolveModel(modelOf(b)))]).toEqual([]);
    expect(second.simulate(modelOf(b)).frequencies).toEqual(frequencies);
  });

  describe('that is kept as a sample', () => {
    const file = readFileSync('test/samples/reductions/bar-1.reduction');
    const model = JSON.parse(readFileSync('test/samples/reductions/bar-1.json', 'utf8'));

    it('still stands for its body, which stretches by FL/EA', async () => {
      const { loadReduction, reduceBodies, simulate } = await freshEngine();
      loadReduction(file);
      expect([...reduceBodies(resolveModel(model))]).toEqual([]);
      expectShare(simulate(model).sensors.tip.at(-1)[0], 1000 / (2e11 * 0.01), 1e-6);
    });

    it('is refused when it is cut off or has a byte changed', async () => {
      const { loadReduction, ModelError: Refusal } = await freshEngine();
      fc.assert(
        fc.property(fc.integer({ min: 30, max: file.length - 1 }), (at) => {
          expect(() => loadReduction(file.subarray(0, at))).toThrow(Refusal);
          expect(() => loadReduction(Uint8Array.from(file).fill(file[at] ^ 16, at, at + 1))).toThrow(
            /damaged/,
          );
        }),
        { seed: 8, numRuns: 60 },
      );
      expect(() => loadReduction(bytesOf('{}'))).toThrow(/not a reduction/);
      expect(() => loadReduction(bytesOf('Lithe reduction 2\n'))).toThrow(/newer Lithe/);
    });
  });
});
