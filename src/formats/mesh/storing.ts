import type { Mesh } from '../../model/geometry/mesh.js';
import { packMesh } from '../../model/geometry/packed-mesh.js';
import { ModelError, type Path } from '../../model/problems.js';
import { withMeshFiles } from '../mesh-files.js';

/**
 * A model as it is written, with the mesh of every file that it names stored in it.
 * @param read gives the mesh of a file, for the item at `path`. Where it gives none, the item stays as it is.
 * @throws ModelError
 */
export function withStoredMeshes<T>(source: T, read: (name: string, path: Path) => Mesh | undefined): T {
  const packed = new Map<string, string | undefined>();
  return withMeshFiles(source, (file, path) => {
    const name = file.path;
    if (file.data !== undefined || typeof name !== 'string' || !name) return file;
    try {
      if (!packed.has(name)) {
        const mesh = read(name, path);
        packed.set(name, mesh && packMesh(mesh));
      }
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new ModelError(error.problems.map(({ message }) => ({ path, message })));
    }
    return packed.get(name) ? { ...file, data: packed.get(name) } : file;
  });
}
