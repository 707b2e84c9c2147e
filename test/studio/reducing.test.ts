import { describe, expect, it } from 'vitest';
import { reducedBodiesOf } from '../../src/engine/reduction/cache.js';
import { unpackBasis } from '../../src/engine/reduction/saved.js';
import { Run } from '../../src/engine/run.js';
import { resolveModel } from '../../src/model/resolve.js';
import type { ReductionProgress } from '../../src/results/reduction.js';
import { aloneIn } from '../../src/studio/reduction/alone.js';
import { withValue } from '../../src/studio/document/paths.js';
import { Reducing } from '../../workers/reducing.js';
import { rodModel } from '../browser/rod.js';

/** The engine keeps what it has reduced, so each test has a rod of its own. */
const rodOf = (modes: number) => withValue(rodModel(), ['bodies', 'rod', 'reduction', 'modes'], modes);

function shelfOf(files = new Map<string, Uint8Array>()) {
  return { files, find: async (key) => files.get(key), keep: async (key, file) => void files.set(key, file) };
}

async function stagesOf(reducing: Reducing, last?: string): Promise<string[]> {
  const stages: string[] = [];
  let progress: ReductionProgress | undefined;
  while (!(last && stages.includes(last)) && (progress = await reducing.advance(Infinity)))
    stages.push(progress.stage);
  return stages;
}

describe('reducing in the worker', () => {
  it('goes on through an edit that leaves the reduction alone, and starts again after another', async () => {
    const shelf = shelfOf();
    const first = new Reducing(resolveModel(rodOf(3)), shelf);
    await stagesOf(first, 'Factoring the stiffness');
    const damped = new Reducing(
      resolveModel(withValue(rodOf(3), ['bodies', 'rod', 'damping'], 1e-4)),
      shelf,
      first,
    );
    expect(await stagesOf(damped, 'Finding modes')).toEqual(['Finding modes']);
    expect((await stagesOf(new Reducing(resolveModel(rodOf(4)), shelf, damped)))[0]).toBe(
      'Building the mesh',
    );
    expect(shelf.files.size).toBe(1);
  });

  it('replaces a reduction on the shelf that is damaged', async () => {
    const model = resolveModel(rodOf(5));
    const [{ key }] = reducedBodiesOf(model);
    const shelf = shelfOf(new Map([[key, new TextEncoder().encode('Lithe reduction 1\nxyz')]]));
    expect(await stagesOf(new Reducing(model, shelf))).toContain('Finding modes');
    expect(unpackBasis(shelf.files.get(key)!).key).toBe(key);
  });
});

describe('a body alone', () => {
  it('has the reduction that it has in its model, and vibrates at the frequencies of that', () => {
    const supports = { pin: { on: 'rod', at: [0.1, 0, 0], fix: ['x', 'y', 'z'] } };
    const held = { ...rodOf(6), gravity: [0, -9.81, 0], supports };
    const { key, modes } = new Run(resolveModel(held)).outline.facts.bodies.rod.reduction!;
    const alone = new Run(resolveModel(aloneIn(held as never, 'rod', 6 + modes.length)));
    const found = alone.advance(Infinity).modes!;
    expect(alone.outline.facts.bodies.rod.reduction!.key).toBe(key);
    modes.forEach(({ frequency }, i) => expect(found[6 + i].value / frequency).toBeCloseTo(1, 6));
  });
});
