import { wrap, type Remote } from 'comlink';
import type { MatrixFiles } from '../../formats/matrix/among.js';
import type { MatrixKey } from '../../formats/mesh-files.js';
import type { MeshPreview, MeshReader } from '../../formats/mesh/offer.js';
import type { ModelDocument } from '../../model/schema/model.js';

/** A large file takes seconds and much memory, so each request has a worker of its own. */
async function ask<T>(request: (reader: Remote<MeshReader>) => Promise<T>, signal?: AbortSignal): Promise<T> {
  const worker = new Worker(new URL('../../../workers/mesh-reader.ts', import.meta.url), { type: 'module' });
  const ended = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () =>
      reject(new Error('The reader of meshes could not start. Reload the page.')),
    );
    signal?.addEventListener('abort', () => reject(signal.reason));
  });
  try {
    return await Promise.race([request(wrap<MeshReader>(worker)), ended]);
  } finally {
    worker.terminate();
  }
}

export const previewOf = (files: readonly File[], signal: AbortSignal): Promise<MeshPreview> =>
  ask((reader) => reader.preview(files), signal);

export const matricesIn = (files: readonly File[], key: MatrixKey): Promise<MatrixFiles> =>
  ask((reader) => reader.matrices(files, key));

export const withMeshesFrom = (document: ModelDocument, files: readonly File[]): Promise<ModelDocument> =>
  ask((reader) => reader.store(document, files));
