import { expose } from 'comlink';
import { readMatrix } from '../src/formats/matrix/read.js';
import { findAmong, mainAmong, readAmong } from '../src/formats/mesh/among.js';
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
    const main = mainAmong(sources);
    const reading = readAmong(sources, main);
    const offer = offerOf(reading);
    return { ...offer, name: main.name, picture: pictureOf(reading.mesh, offer.isFlat) };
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
