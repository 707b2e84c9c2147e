import { baseNameOf } from '../../formats/mesh/file-names.js';
import { meshFilesIn } from '../../formats/mesh-files.js';
import type { Path } from '../../model/problems.js';
import { edit, useDocument } from '../document/store.js';
import { showDialog } from '../shell/dialogs.js';
import { MeshDialog } from './MeshDialog.js';
import { withMeshesFrom } from './reading.js';

/** Shows what the files hold, and asks what becomes of it. `target` is a mesh or a shape that it replaces. */
export function showMesh(files: readonly File[], target?: Path): void {
  showDialog({
    title: target ? 'Replace the mesh' : 'Open a mesh',
    Content: () => <MeshDialog files={files} target={target} />,
  });
}

/**
 * Files that the model names and lacks go straight into it.
 * @throws ModelError
 */
export async function importMesh(files: readonly File[]): Promise<void> {
  const { document } = useDocument.getState();
  const names = files.map(({ name }) => name.toLowerCase());
  const isAwaited = meshFilesIn(document).some(
    ({ file }) => file.data === undefined && names.includes(baseNameOf(String(file.path)).toLowerCase()),
  );
  if (!document || !isAwaited) return showMesh(files);
  const filled = await withMeshesFrom(document, files);
  if (useDocument.getState().document !== document) return importMesh(files);
  edit({ name: 'Store the mesh', apply: () => filled });
}
