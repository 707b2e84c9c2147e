import { MESH_ENDINGS, baseNameOf, endingOf } from '../../formats/mesh/file-names.js';
import { meshFilesIn, type MatrixKey } from '../../formats/mesh-files.js';
import type { Path } from '../../model/problems.js';
import { edit, useDocument } from '../document/store.js';
import { openModelFile } from '../keeping/opening.js';
import { showDialog } from '../shell/dialogs.js';
import { replaceMatrices } from './bodies.js';
import { MeshDialog } from './MeshDialog.js';
import { matricesIn, withMeshesFrom } from './reading.js';

/** Shows what the files hold, and asks what becomes of it. `target` is a mesh or a shape that it replaces. */
export function showMesh(files: readonly File[], target?: Path): void {
  showDialog({
    title: target ? 'Replace the mesh' : 'Open a mesh',
    Content: () => <MeshDialog files={files} target={target} />,
  });
}

/**
 * Stores the file of the matrix or the mapping at `path`. Several files each go where they belong.
 * @throws ModelError
 */
export async function importMatrices(files: readonly File[], path: Path): Promise<void> {
  edit(replaceMatrices(path.slice(0, -1), await matricesIn(files, path.at(-1) as MatrixKey)));
}

/** A model may have been saved as .txt, as tables are. */
async function isModel(file: File): Promise<boolean> {
  return (
    !MESH_ENDINGS.includes(endingOf(file.name)) && /^[\s\0\ufffd]*[{/]/.test(await file.slice(0, 200).text())
  );
}

/**
 * Files that the model names and lacks go straight into it.
 * @throws ModelError
 */
export async function importMesh(files: readonly File[]): Promise<void> {
  if (files.length === 1 && (await isModel(files[0]))) return openModelFile(files[0]);
  const { document } = useDocument.getState();
  const names = files.map(({ name }) => name.toLowerCase());
  const isAwaited = meshFilesIn(document).some(
    ({ file }) => file.data === undefined && names.includes(baseNameOf(String(file.path)).toLowerCase()),
  );
  if (!document || !isAwaited) return showMesh(files);
  const filled = await withMeshesFrom(document, files);
  if (useDocument.getState().document !== document) return importMesh(files);
  edit({ name: files.length > 1 ? 'Store the files' : `Store ${files[0].name}`, apply: () => filled });
}
