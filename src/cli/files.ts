import { existsSync, openSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkMeshSize, readMesh, type MeshReading } from '../formats/mesh/read.js';
import { withStoredMeshes } from '../formats/mesh/storing.js';
import type { Overrides } from '../model/parameters.js';
import { listOf, refuse } from '../model/problems.js';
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

function meshBytes(file: string): Uint8Array {
  return onFile('read', file, () => {
    const found = statSync(file);
    // A device or a pipe may never end.
    if (!found.isFile() && !found.isDirectory()) refuse([], `Cannot read ${file}: it is not a file.`);
    checkMeshSize(file, found.size);
    return readFileSync(file);
  });
}

/** What it includes is looked for beside the file that names it, and then beside the first. */
export function loadMesh(file: string): MeshReading {
  return readMesh({ name: file, bytes: meshBytes(file) }, (wanted, from) => {
    const name = [from, file].map((beside) => resolve(dirname(beside), wanted)).find(existsSync);
    return name === undefined ? undefined : { name, bytes: meshBytes(name) };
  });
}

export function loadModel(file: string, overrides?: Overrides): Model {
  const content = onFile('read', file, () => {
    checkFileSize(statSync(file).size);
    return readFileSync(file);
  });
  const source = withStoredMeshes(readModelFile(content), (name, path) => {
    const { mesh, changes, skipped } = loadMesh(resolve(dirname(file), name));
    const cells = skipped.filter((what) => /^\d+ (?!point)/.test(what));
    if (cells.length) changes.push(`Left out: ${listOf(cells)}.`);
    report(
      'notice',
      changes.map((message) => ({ path, message })),
    );
    return mesh;
  });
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
