import type { Model } from '../../model/schema/model.js';
import { isReduced, type Reduced } from '../../model/schema/reduced.js';
import type { ReductionProgress } from '../../results/reduction.js';
import type { Basis } from './basis.js';
import { Component } from './component.js';
import { keyOf } from './key.js';
import { reduce } from './reduce.js';
import { packBasis, unpackBasis } from './saved.js';

/** Beside those of the present model, so many of the last used are kept. A component takes far more memory. */
const SPARE = { bases: 8, components: 1 };

const bases = new Map<string, Basis>();
const components = new Map<string, Component>();

export const reducedBodiesOf = (model: Model): { name: string; key: string }[] =>
  Object.entries(model.bodies).flatMap(([name, body]) =>
    isReduced(body) ? [{ name, key: keyOf(body, model) }] : [],
  );

export function hasReduction(key: string): boolean {
  return bases.has(key);
}

/** For a key that `hasReduction`. */
export function savedReduction(key: string): Uint8Array {
  return packBasis(bases.get(key)!);
}

/**
 * Makes a saved reduction known, and gives its key.
 * @throws ModelError
 */
export function loadReduction(file: Uint8Array): string {
  const basis = unpackBasis(file);
  if (!bases.has(basis.key)) bases.set(basis.key, basis);
  return basis.key;
}

function keep<T>(
  cache: Map<string, T>,
  key: string,
  value: T,
  inUse: readonly string[],
  spare: number,
): void {
  cache.delete(key);
  cache.set(key, value);
  const idle = [...cache.keys()].filter((each) => !inUse.includes(each));
  for (const each of idle.slice(0, -spare)) cache.delete(each);
}

const fits = ({ shapes, fingerprint }: Basis, { rest, size, fingerprint: own }: Component): boolean =>
  shapes[0].length === rest.q.length && Math.abs(fingerprint - own) <= 1e-6 * size;

/** A body's mesh and its basis, each from the cache if it is there. */
export function* reductionOf(name: string, model: Model): Generator<ReductionProgress, [Component, Basis]> {
  const entry = model.bodies[name] as Reduced;
  const all = reducedBodiesOf(model);
  const { key } = all.find((body) => body.name === name)!;
  let [component, basis] = [components.get(key + name), bases.get(key)];
  if (!basis) yield { body: name, stage: 'Building the mesh', share: 0 };
  if (!component || !basis) component = new Component(name, entry, model);
  if (!basis || !fits(basis, component)) basis = yield* reduce(component, key, model);
  keep(
    bases,
    key,
    basis,
    all.map((body) => body.key),
    SPARE.bases,
  );
  keep(
    components,
    key + name,
    component,
    all.map((body) => body.key + body.name),
    SPARE.components,
  );
  return [component, basis];
}

/**
 * Does the reductions that a model needs, step by step. A run does those that are missing in one go.
 * @throws ModelError
 */
export function* reduceBodies(model: Model): Generator<ReductionProgress, void> {
  for (const { name, key } of reducedBodiesOf(model)) if (!bases.has(key)) yield* reductionOf(name, model);
}

export function finished<T>(work: Generator<unknown, T>): T {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
