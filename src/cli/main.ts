#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { ModelError } from '../model/problems.js';
import { check } from './check.js';
import { describeMesh } from './mesh.js';
import { EXIT, report } from './messages.js';
import { reduce } from './reduce.js';
import { run } from './run.js';

function collectSetting(setting: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]+?)\s*=(.+)$/s.exec(setting) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE, such as L=1.5 or "L=40 cm".');
  return { ...earlier, [name]: value };
}

const program = new Command('lithe')
  .description('Flexible multibody dynamics: cables, beams, shells, rigid bodies and joints.')
  .version(version)
  .addHelpText(
    'after',
    '\nExit status: 0 done, 2 bad input, 3 the solver stopped (results up to there are still written).',
  )
  .exitOverride();

const modelCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<model>', 'the model file')
    .option('--set <NAME=VALUE>', 'give a parameter another value; may be repeated', collectSetting)
    .option(
      '--reduction <file>',
      'a saved reduction to use, beside those next to the model; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file],
    );

modelCommand(
  'run',
  'Solve a model. Its histories go to standard output as CSV, or as a summary on a terminal.',
)
  .option('--json', 'print one JSON object instead')
  .option('--out <file>', 'write the histories to a file: JSON if it ends in .json, else CSV')
  .action(async (file, options) => void (process.exitCode = await run(file, options)));

modelCommand('check', 'Say what is wrong with a model, without solving it.').action(
  (file, options) => void (process.exitCode = check(file, options)),
);

modelCommand(
  'reduce',
  'Reduce the reduced bodies of a model, list their modes, and save them for later runs.',
)
  .option('--body <name>', 'only this body')
  .option('--out <file>', 'save it here, and not next to the model as MODEL.BODY.reduction')
  .option('--matrices <folder>', 'also write the mass and stiffness of the whole mesh, as Matrix Market')
  .option('--json', 'print one JSON object instead')
  .action((file, options) => void (process.exitCode = reduce(file, options)));

program
  .command('mesh')
  .description('Say what a mesh file holds: .inp, .msh, .vtk, .vtu, .cdb, .stl or .obj.')
  .argument('<file>', 'the mesh file, or ANSYS’s table of elements')
  .option('--nodes <file>', 'ANSYS’s table of nodes')
  .option('--json', 'print one JSON object instead')
  .action((file, options) => void (process.exitCode = describeMesh(file, options)));

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof ModelError) report('error', error.problems);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.badInput;
}
