import { openSync, readFileSync, statSync } from 'node:fs';
import type { Overrides } from '../model/parameters.js';
import { refuse } from '../model/problems.js';
import { checkFileSize, readModelFile } from '../model/read.js';
import { resolveModel } from '../model/resolve.js';
import type { Model } from '../model/schema/model.js';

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

export function loadModel(file: string, overrides?: Overrides): Model {
  const content = onFile('read', file, () => {
    checkFileSize(statSync(file).size);
    return readFileSync(file);
  });
  return resolveModel(readModelFile(content), overrides);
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
