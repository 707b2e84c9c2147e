type Source = Record<string, unknown>;

/**
 * Rewrites a model of one format as the next, without changing its argument. The model has not been validated, so a
 * step passes on what it does not understand, and the schema reports it.
 */
export type Migration = (source: Source) => Source;

/** The first step leads from format 1 to 2, and so on. Raising `FORMAT` takes one more. */
export const MIGRATIONS: readonly Migration[] = [];

/** Brings an older model up to the newest format. Anything else comes back as it is, for `resolveModel` to judge. */
export function migrate(source: Source, steps: readonly Migration[] = MIGRATIONS): Source {
  const { format } = source;
  if (typeof format !== 'number' || !Number.isInteger(format) || format < 1) return source;
  return steps
    .slice(format - 1)
    .reduce((older, step, done) => ({ ...step(older), format: format + done + 1 }), source);
}
