import type { Mesh } from '../../model/geometry/mesh.js';
import { packMatrix, type MatrixContent } from '../../model/geometry/packed-matrix.js';
import { packMesh } from '../../model/geometry/packed-mesh.js';
import { ModelError, type Path } from '../../model/problems.js';
import { isMatrixPath, withMeshFiles } from '../mesh-files.js';

/**
 * A model as it is written, with every mesh and matrix that it names stored in it.
 * @param read gives the mesh of a file, for the item at `path`. Where it gives none, the item stays as it is. `nodes`
 * names the table of nodes, if the item has one.
 * @param readMatrix does the same for the files of `matrices`.
 * @throws ModelError
 */
export function withStoredMeshes<T>(
  source: T,
  read: (name: string, path: Path, nodes?: string) => Mesh | undefined,
  readMatrix: (name: string, path: Path) => MatrixContent | undefined = () => undefined,
): T {
  const packed = new Map<string, string | undefined>();
  function pack(name: string, path: Path, nodes?: string): string | undefined {
    if (isMatrixPath(path)) {
      const matrix = readMatrix(name, path);
      return matrix && packMatrix(matrix);
    }
    const mesh = read(name, path, nodes);
    return mesh && packMesh(mesh);
  }
  return withMeshFiles(source, (file, path) => {
    const name = file.path;
    if (file.data !== undefined || typeof name !== 'string' || !name) return file;
    const nodes = (typeof file.nodes === 'string' && file.nodes) || undefined;
    const key = JSON.stringify([isMatrixPath(path), name, nodes]);
    try {
      if (!packed.has(key)) packed.set(key, pack(name, path, nodes));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new ModelError(error.problems.map(({ message }) => ({ path, message })));
    }
    return packed.get(key) ? { ...file, data: packed.get(key) } : file;
  });
}
