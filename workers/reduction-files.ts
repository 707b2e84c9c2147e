import { reducedBodiesOf } from '../src/engine/reduction/cache.js';
import { matricesOfBody } from '../src/engine/reduction/matrices.js';
import { unpackBasis } from '../src/engine/reduction/saved.js';
import { matrixMarketOf } from '../src/formats/matrix/matrix-market.js';
import { resolveModel } from '../src/model/resolve.js';
import { REDUCTION_ENDING, safeName } from '../src/results/reduction.js';
import type { ReductionFiles, Shelf } from '../src/results/stream.js';
import { reductionFileOf } from './reducing.js';

export const reductionFiles = (shelf: Shelf): ReductionFiles => ({
  async save(source, body) {
    const bytes = await reductionFileOf(resolveModel(source), body, shelf);
    return [new File([bytes as Uint8Array<ArrayBuffer>], safeName(body) + REDUCTION_ENDING)];
  },
  async matrices(source, body) {
    return matricesOfBody(resolveModel(source), body).map(
      ({ name, comment, entries }) =>
        new File(matrixMarketOf(entries, comment), `${safeName(body)}.${name}.mtx`),
    );
  },
  async load(source, file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { key } = unpackBasis(bytes);
    const bodies = reducedBodiesOf(resolveModel(source)).filter((body) => body.key === key);
    if (bodies.length) await shelf.keep(key, bytes);
    return bodies.map(({ name }) => name);
  },
});
