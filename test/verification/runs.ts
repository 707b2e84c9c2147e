import { readFileSync } from 'node:fs';
import { readModelFile, type ModelDocument, type Overrides, type Result } from '../../src/index.js';
import { run } from '../helpers.js';

export const readExample = (name: string) =>
  readModelFile(readFileSync(`public/examples/${name}.json`)) as ModelDocument;

/** Runs an example of the gallery to its end, with other values for some parameters and settings of its analysis. */
export function runExample(name: string, overrides?: Overrides, settings = {}) {
  const model = readExample(name);
  return run({ ...model, analysis: { ...model.analysis, ...settings } }, overrides);
}

/** The row of a time, or of a static run's load factor. The run must have one there. */
export function rowAt({ time }: Result, moment: number): number {
  const row = time.findIndex((value) => Math.abs(value - moment) < 1e-9);
  if (row < 0) throw new Error(`The run has no result at ${moment}.`);
  return row;
}

export const readingAt = (result: Result, sensor: string, moment: number): number[] =>
  result.sensors[sensor][rowAt(result, moment)];

export const inPlane = (vector: number[]): number[] => vector.slice(0, 2);

export const totalEnergy = ({ energy }: Result): number[] =>
  energy.kinetic.map((kinetic, row) => kinetic + energy.potential[row]);
