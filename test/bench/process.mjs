import { spawnSync } from 'node:child_process';

/** Runs a command to its end, and throws if it fails. */
export function timeProcess(command, parameters, options = {}) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, parameters, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    ...options,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0)
    throw new Error(`${command} ${parameters.join(' ')} failed:\n${error?.message ?? stderr}`);
  return { seconds, stdout, stderr };
}
