import { closeSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reducedBodiesOf, reductionOf, savedReduction } from '../engine/reduction/cache.js';
import { matricesOfBody } from '../engine/reduction/matrices.js';
import { matrixMarketOf } from '../formats/matrix/matrix-market.js';
import { listOf, refuse, suggestion } from '../model/problems.js';
import type { Model } from '../model/schema/model.js';
import { safeName, type ReductionFacts } from '../results/reduction.js';
import { loadModel, onFile, openOutput } from './files.js';
import { EXIT, counted, printable, report } from './messages.js';
import { withProgress } from './progress.js';
import { loadReductions, reductionBeside, type ModelOptions } from './reductions.js';
import { precise, tabulated } from './summary.js';

interface Options extends ModelOptions {
  body?: string;
  out?: string;
  matrices?: string;
  json?: boolean;
}

function chosenBodies(model: Model, { body, out }: Options): string[] {
  const names = reducedBodiesOf(model).map(({ name }) => name);
  if (!names.length)
    refuse(
      ['bodies'],
      'has nothing to reduce. Give a solid the type "reduced", or a shell "reduced-shell", and a "reduction".',
    );
  if (body !== undefined && !names.includes(body))
    refuse([], `--body: there is no reduced body "${body}". ${suggestion(body, names)}`);
  if (body === undefined && out !== undefined && names.length > 1)
    refuse([], `--out holds one reduction, but the model has ${listOf(names)}. Choose one with --body.`);
  return body === undefined ? names : [body];
}

function save(file: string, modelFile: string, chunks: readonly (string | Uint8Array)[]): string {
  const handle = openOutput(file, modelFile);
  onFile('write', file, () => chunks.forEach((chunk) => writeFileSync(handle, chunk)));
  closeSync(handle);
  return file;
}

function tableOf(name: string, { fullFreedoms, modes }: ReductionFacts): string {
  const rows = modes.map(({ frequency, fullFrequency: full, label }, i) => [
    `${i + 1}`,
    `${precise(frequency)} Hz`,
    full ? `${precise(full)} Hz` : '',
    full
      ? `${Math.abs(100 * (frequency / full - 1))
          .toFixed(3)
          .padStart(8)} %`
      : '',
    label,
  ]);
  return [
    `${printable(name)}: ${counted(modes.length, 'mode')} in place of ${counted(fullFreedoms, 'freedom')}`,
    ...tabulated([['mode', 'reduced', 'whole mesh', '   error', 'mostly'], ...rows]),
  ].join('\n');
}

export function reduce(file: string, options: Options): number {
  const model = loadModel(file, options.set);
  const names = chosenBodies(model, options);
  const { matrices: folder } = options;
  if (folder !== undefined) onFile('write', folder, () => mkdirSync(folder, { recursive: true }));
  loadReductions(file, model, options.reduction);
  const bodies = names.map((name) => {
    const [, { key, mass, fullFreedoms, modes, doubts }] = withProgress(reductionOf(name, model));
    report(
      'notice',
      doubts.map((message) => ({ path: ['bodies', name, 'matrices'], message })),
    );
    const files = [
      save(options.out ?? reductionBeside(file, name), file, [savedReduction(key)]),
      ...(folder === undefined ? [] : matricesOfBody(model, name)).map(({ name: kind, comment, entries }) =>
        save(join(folder!, `${safeName(name)}.${kind}.mtx`), file, matrixMarketOf(entries, comment)),
      ),
    ];
    const facts = { key, mass, fullFreedoms, modes, files };
    if (!options.json) console.log(tableOf(name, facts));
    console.error(printable(`Saved ${listOf(files)}.`));
    return [name, facts];
  });
  if (options.json) console.log(JSON.stringify({ bodies: Object.fromEntries(bodies) }));
  return EXIT.done;
}
