import type { Path } from '../model/problems.js';

type Entry = Record<string, unknown>;

const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const MATRIX_KEYS = ['mass', 'stiffness', 'mapping'] as const;
export type MatrixKey = (typeof MATRIX_KEYS)[number];

export const isMatrixPath = (path: Path): boolean => path[2] === 'matrices';

/** The meshes, shapes and matrices from files in a model as it is written, valid or not. */
export function meshFilesIn(source: unknown): { file: Entry; path: Path }[] {
  const bodies = isEntry(source) && isEntry(source.bodies) ? Object.entries(source.bodies) : [];
  return bodies.flatMap(([name, body]) => {
    if (!isEntry(body)) return [];
    const meshes = ['mesh', 'shape'].flatMap((key) => {
      const file = body[key];
      return isEntry(file) && file.type === 'file' ? [{ file, path: ['bodies', name, key] }] : [];
    });
    const matrices = MATRIX_KEYS.flatMap((key) => {
      const file = isEntry(body.matrices) && body.matrices[key];
      return isEntry(file) ? [{ file, path: ['bodies', name, 'matrices', key] }] : [];
    });
    return [...meshes, ...matrices];
  });
}

const replaced = (within: unknown, [key, ...rest]: Path, file: Entry): Entry => ({
  ...(within as Entry),
  [key]: rest.length ? replaced((within as Entry)[key], rest, file) : file,
});

/** The model with each of those changed. What stays the same is shared. */
export function withMeshFiles<T>(source: T, change: (file: Entry, path: Path) => Entry): T {
  return meshFilesIn(source).reduce((model, { file, path }) => {
    const changed = change(file, path);
    return changed === file ? model : (replaced(model, path, changed) as T);
  }, source);
}
