import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { csvHeader, csvOfCampbell, csvOfModes, csvRow } from '../formats/csv.js';
import { hasModes, type HistoryLayout } from '../results/history.js';
import { resultOf, rowsOf } from '../results/result.js';
import type { RunChunk } from '../results/run.js';
import { onFile } from './files.js';

export type Write = (text: string) => Promise<void> | void;

/** Takes the chunks of a run in turn. */
export interface Output {
  add(chunk: RunChunk): Promise<void> | void;
  finish?(): Promise<void>;
}

export const toStandardOutput: Write = async (text) => {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
};

export const toFile =
  (file: string, descriptor: number): Write =>
  (text) =>
    onFile('write', file, () => writeFileSync(descriptor, text));

/** Written as the run goes, so an interrupted run leaves what it had. */
export function csvOutput(layout: HistoryLayout, write: Write, isFile: boolean): Output {
  if (hasModes(layout))
    return {
      add: ({ modes, campbell }) =>
        modes && write(campbell ? csvOfCampbell(campbell, isFile) : csvOfModes(layout, modes, isFile)),
    };
  let header = csvHeader(layout, isFile);
  return {
    async add(chunk) {
      await write(header + Array.from(rowsOf(layout, [chunk]), csvRow).join(''));
      header = '';
    },
  };
}

const BATCH = 10_000;

/** `JSON.stringify` in pieces, since a long history is more than one string can hold. */
function* jsonPieces(value: unknown): Generator<string> {
  if (Array.isArray(value)) {
    yield '[';
    for (let at = 0; at < value.length; at += BATCH)
      yield (at ? ',' : '') + JSON.stringify(value.slice(at, at + BATCH)).slice(1, -1);
    yield ']';
  } else if (typeof value === 'object' && value) {
    yield '{';
    for (const [i, [key, entry]] of Object.entries(value).entries()) {
      yield `${i ? ',' : ''}${JSON.stringify(key)}:`;
      yield* jsonPieces(entry);
    }
    yield '}';
  } else yield JSON.stringify(value);
}

export function jsonOutput(layout: HistoryLayout, write: Write): Output {
  const chunks: RunChunk[] = [];
  return {
    add: (chunk) => void chunks.push(chunk),
    async finish() {
      for (const piece of jsonPieces(resultOf(layout, chunks))) await write(piece);
      await write('\n');
    },
  };
}
