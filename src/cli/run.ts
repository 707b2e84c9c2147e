import { Run } from '../engine/run.js';
import { hasModes, type HistoryLayout } from '../results/history.js';
import type { Occurrence, RunChunk } from '../results/run.js';
import { openOutput } from './files.js';
import { EXIT, report } from './messages.js';
import { csvOutput, jsonOutput, toFile, toStandardOutput, type Output } from './output.js';
import { progressOf } from './progress.js';
import { loadReducedModel, type ModelOptions } from './reductions.js';
import { limitLoadsIn, summaryOf } from './summary.js';

interface Options extends ModelOptions {
  json?: boolean;
  out?: string;
}

const SLICE_MILLISECONDS = 100;

function outputsFor(layout: HistoryLayout, modelFile: string, { json, out }: Options): Output[] {
  const outputs = json ? [jsonOutput(layout, toStandardOutput)] : [];
  if (out !== undefined) {
    const write = toFile(out, openOutput(out, modelFile));
    outputs.push(/\.json$/i.test(out) ? jsonOutput(layout, write) : csvOutput(layout, write, true));
  } else if (!json && !process.stdout.isTTY) outputs.push(csvOutput(layout, toStandardOutput, false));
  return outputs;
}

export async function run(file: string, options: Options): Promise<number> {
  const solver = new Run(loadReducedModel(file, options));
  const layout = solver.outline.history;
  const outputs = outputsFor(layout, file, options);
  const progress = progressOf(solver.outline);
  const limitLoads: number[] = [];
  const events: Occurrence[] = [];
  let chunk: RunChunk;
  try {
    do {
      chunk = solver.advance(SLICE_MILLISECONDS);
      if (chunk.notices.length) progress.hide();
      report('notice', chunk.notices);
      for (const output of outputs) await output.add(chunk);
      limitLoads.push(...limitLoadsIn(layout, chunk));
      for (const event of chunk.events ?? []) events.push(event);
      progress.show(solver.time);
    } while (chunk.status === 'running');
  } finally {
    progress.hide();
  }
  for (const output of outputs) await output.finish?.();

  if (chunk.failure) {
    report('stopped', [chunk.failure]);
    return EXIT.stopped;
  }
  if (!options.json && process.stderr.isTTY) console.error(summaryOf(layout, chunk, limitLoads, events));
  if (!layout.sensors.length && !options.json && layout.analysis === 'dynamic')
    console.error('The model has no sensors, so the results hold only its energies and momenta.');
  if (!outputs.length)
    console.error(`To keep the ${hasModes(layout) ? 'table' : 'histories'}, add --out results.csv.`);
  return EXIT.done;
}
