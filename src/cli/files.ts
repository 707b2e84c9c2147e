import { existsSync, openSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readMatrix } from '../formats/matrix/read.js';
import { meshFilesIn } from '../formats/mesh-files.js';
import { readMesh, type MeshReading } from '../formats/mesh/read.js';
import { checkMeshSize, type Includer, type MeshSource } from '../formats/mesh/source.js';
import { withStoredMeshes } from '../formats/mesh/storing.js';
import type { Mesh } from '../model/geometry/mesh.js';
import type { Overrides } from '../model/parameters.js';
import { listOf, refuse, type Path } from '../model/problems.js';
import { checkFileSize, readModelFile } from '../model/read.js';
import { resolveModel } from '../model/resolve.js';
import type { Model } from '../model/schema/model.js';
import { report } from './messages.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation, and turns its failure into a message. */
export function onFile<T>(verb: 'read' | 'write', file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    return refuse([], `Cannot ${verb} ${file}: ${CAUSES[code] ?? message}.`);
  }
}

export function sourceOf(file: string): MeshSource {
  return onFile('read', file, () => {
    const found = statSync(file);
    // A device or a pipe may never end.
    if (!found.isFile() && !found.isDirectory()) refuse([], `Cannot read ${file}: it is not a file.`);
    checkMeshSize(file, found.size);
    return { name: file, bytes: readFileSync(file) };
  });
}

/** What it includes is looked for beside the file that names it, and then beside the first. */
export function loadMesh(file: string, nodes?: string): MeshReading {
  const includer: Includer = (wanted, from) => {
    const name = [from, file].map((beside) => resolve(dirname(beside), wanted)).find(existsSync);
    return name === undefined ? undefined : sourceOf(name);
  };
  return readMesh(sourceOf(file), includer, nodes === undefined ? undefined : sourceOf(nodes));
}

export function loadModel(file: string, overrides?: Overrides): Model {
  const written = readModelFile(
    onFile('read', file, () => {
      checkFileSize(statSync(file).size);
      return readFileSync(file);
    }),
  );
  const beside = (name: string): string => resolve(dirname(file), name);
  function meshOf(name: string, path: Path, nodes?: string): Mesh {
    const { mesh, changes, skipped, unit } = loadMesh(beside(name), nodes && beside(nodes));
    const cells = skipped.filter((what) => /^\d+ (?!point)/.test(what));
    if (cells.length) changes.push(`Left out: ${listOf(cells)}.`);
    if (
      unit &&
      meshFilesIn(written).some(({ file: item }) => item.path === name && (item.unit ?? 'm') !== unit)
    )
      changes.push(
        `The file gives its lengths in ${unit}, but the model takes another unit. Write "unit": "${unit}".`,
      );
    report(
      'notice',
      changes.map((message) => ({ path, message })),
    );
    return mesh;
  }
  const source = withStoredMeshes(written, meshOf, (name) => readMatrix(sourceOf(beside(name))));
  return resolveModel(source, overrides);
}

/** Opened before the run, so that a bad path costs no solve. */
export function openOutput(file: string, modelFile: string): number {
  return onFile('write', file, () => {
    const [existing, model] = [statSync(file, { throwIfNoEntry: false }), statSync(modelFile)];
    if (existing?.ino === model.ino && existing.dev === model.dev) {
      refuse([], `--out ${file} would overwrite the model. Choose another name.`);
    }
    return openSync(file, 'w');
  });
}
