import type { Path } from '../model/problems.js';

type Entry = Record<string, unknown>;

const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The meshes and shapes from files in a model as it is written, valid or not. */
export function meshFilesIn(source: unknown): { file: Entry; path: ['bodies', string, string] }[] {
  const bodies = isEntry(source) && isEntry(source.bodies) ? Object.entries(source.bodies) : [];
  return bodies.flatMap(([name, body]) =>
    ['mesh', 'shape'].flatMap((key) => {
      const file = isEntry(body) && body[key];
      return isEntry(file) && file.type === 'file' ? [{ file, path: ['bodies', name, key] }] : [];
    }),
  );
}

/** The model with each of those changed. What stays the same is shared. */
export function withMeshFiles<T>(source: T, change: (file: Entry, path: Path) => Entry): T {
  return meshFilesIn(source).reduce((model, { file, path }) => {
    const [changed, [, name, key]] = [change(file, path), path];
    const { bodies } = model as { bodies: Record<string, Entry> };
    return changed === file
      ? model
      : { ...model, bodies: { ...bodies, [name]: { ...bodies[name], [key]: changed } } };
  }, source);
}
