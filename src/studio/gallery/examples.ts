import { create } from 'zustand';
import { ModelError, refuse } from '../../model/problems.js';
import { readModelFile } from '../../model/read.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { openDocument } from '../document/store.js';
import { reportProblems } from '../run/actions.js';

const FIRST_EXAMPLE = 'flexible-pendulum';

/** The name of the example that is open, or being opened. */
export const useExample = create<{ name?: string }>(() => ({}));

export const addressOf = (name: string): string => `?example=${encodeURIComponent(name)}`;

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

async function load(name: string): Promise<void> {
  const request = { name };
  useExample.setState(request, true);
  try {
    const source = await fetchExampleFile(name);
    if (useExample.getState() === request) openDocument(source as ModelDocument);
  } catch (error) {
    if (useExample.getState() !== request) return;
    openDocument(undefined);
    reportProblems(error instanceof ModelError ? error.problems : [{ path: [], message: String(error) }]);
  }
}

export function openExample(name: string): void {
  if (name !== useExample.getState().name) history.pushState(null, '', addressOf(name));
  void load(name);
}

/** Opens the example that the address names, now and after the browser's back and forward. */
export function followAddress(): void {
  const follow = (): void => {
    const name = new URLSearchParams(location.search).get('example') || FIRST_EXAMPLE;
    if (name !== useExample.getState().name) void load(name);
  };
  addEventListener('popstate', follow);
  follow();
}
