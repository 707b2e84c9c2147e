import { refuse } from '../../model/problems.js';
import { readModelFile } from '../../model/read.js';

export const FIRST_EXAMPLE = 'flexible-pendulum';

/** Reads a file of `public/examples`. */
export async function fetchExampleFile(name: string): Promise<unknown> {
  const missing = (): never => refuse([], `There is no example called "${name}". Choose one from Examples.`);
  if (!/^[\w-]+$/.test(name)) missing();
  const response = await fetch(`examples/${name}.json`).catch(() =>
    refuse([], `The example "${name}" did not load. Check the connection, and reload the page.`),
  );
  if (!response.ok) missing();
  return readModelFile(new Uint8Array(await response.arrayBuffer()));
}
