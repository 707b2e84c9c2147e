import { expect, it } from 'vitest';
import { run } from '../../helpers.js';
import { randomDrop } from './drops.js';
import { totalOf } from './models.js';

/** The seeds, the deepest overlap as a share of the size, and the most that the energy may rise from a low as a share of all. */
const SCHEMES = {
  'nonsmooth-alpha': [16, 2e-3, 0.01],
  dvi: [16, 0.05, 0.005],
  'energy-momentum': [3, 0.01, 1e-5],
};

it.each(
  Object.entries(SCHEMES).flatMap(([integrator, [count]]) =>
    Array.from({ length: count }, (_, i) => [integrator, i + 1]),
  ),
)('under %s nothing passes through anything, and no energy is made: seed %i', (integrator, seed) => {
  const [, overlap, rise] = SCHEMES[integrator];
  const { size, model } = randomDrop(seed, integrator);
  const result = run(model);
  const { gap, ...places } = result.sensors;
  expect(Math.min(...gap.flat())).toBeGreaterThan(-overlap * size);
  expect(Math.min(...Object.values(places).flatMap((history) => history.map(([, y]) => y)))).toBeGreaterThan(
    size / 10,
  );
  const [first, ...later] = totalOf(result);
  let low = first;
  for (const energy of later) {
    low = Math.min(low, energy);
    expect(energy).toBeLessThan(Math.min(low + rise * first, (1 + 1e-4) * first));
  }
});
