import { withMeshFiles } from '../../formats/mesh-files.js';
import { bytesText } from '../meshes/words.js';

// A stored mesh or matrix may be megabytes of text on one line. The editor shows a short mark in its place.

const meshes = new Map<string, string>();
const marks = new Map<string, string>();

/** It is made of the mesh's own end, which holds its checksum, so that a draft's marks still hold after a reload. */
function markOf(data: string): string {
  if (!marks.has(data)) {
    const mark = `(${bytesText(data.length)} stored, ${data.replace(/=+$/, '').slice(-8)})`;
    marks.set(data, mark);
    meshes.set(mark, data);
  }
  return marks.get(data)!;
}

export const abridged = <T>(document: T): T =>
  withMeshFiles(document, (file) =>
    typeof file.data === 'string' && /^(mesh|matrix)\d+\./.test(file.data)
      ? { ...file, data: markOf(file.data) }
      : file,
  );

export const unabridged = <T>(document: T): T =>
  withMeshFiles(document, (file) =>
    meshes.has(file.data as string) ? { ...file, data: meshes.get(file.data as string) } : file,
  );
