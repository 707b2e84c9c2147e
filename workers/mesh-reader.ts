import { expose } from 'comlink';
import { findAmong, mainAmong, readAmong } from '../src/formats/mesh/among.js';
import { offerOf, type MeshReader } from '../src/formats/mesh/offer.js';
import { checkMeshSize } from '../src/formats/mesh/read.js';
import type { MeshSource } from '../src/formats/mesh/source.js';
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
    return withStoredMeshes(model, (name) => {
      const source = findAmong(sources, name);
      return source && readAmong(sources, source).mesh;
    });
  },
};

expose(reader);
