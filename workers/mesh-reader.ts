import { expose } from 'comlink';
import { matricesAmong } from '../src/formats/matrix/among.js';
import { withMatrices } from '../src/formats/matrix/offer.js';
import { readMatrix } from '../src/formats/matrix/read.js';
import { bundleOf, findAmong, readAmong } from '../src/formats/mesh/among.js';
import { offerOf, type MeshReader } from '../src/formats/mesh/offer.js';
import { checkMeshSize, type MeshSource } from '../src/formats/mesh/source.js';
import { withStoredMeshes } from '../src/formats/mesh/storing.js';
import { pictureOf } from './mesh-picture.js';

async function sourceOf(file: File): Promise<MeshSource> {
  checkMeshSize(file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

const reader: MeshReader = {
  async preview(files) {
    const sources = await Promise.all(files.map(sourceOf));
    const { main, nodes, matrices, strays } = bundleOf(sources);
    const reading = readAmong(sources, main, nodes);
    const found = matricesAmong(matrices);
    const unused = [...strays, ...matrices]
      .map(({ name }) => name)
      .filter((name) => !Object.values(found).some(({ path }) => path === name));
    const offer = offerOf({ ...reading, skipped: [...unused, ...reading.skipped] });
    return {
      ...(matrices.length ? withMatrices(offer, found) : offer),
      name: main.name,
      nodes: nodes?.name,
      picture: pictureOf(reading.mesh, offer.isFlat),
    };
  },
  async matrices(files, key) {
    const sources = await Promise.all(files.map(sourceOf));
    const found = matricesAmong(sources);
    return sources.length > 1 ? found : { [key]: Object.values(found)[0] };
  },
  async store(model, files) {
    const sources = await Promise.all(files.map(sourceOf));
    return withStoredMeshes(
      model,
      (name, _, nodes) => {
        const [source, table] = [findAmong(sources, name), nodes ? findAmong(sources, nodes) : undefined];
        return source && readAmong(sources, source, table).mesh;
      },
      (name) => {
        const source = findAmong(sources, name);
        return source && readMatrix(source);
      },
    );
  },
};

expose(reader);
