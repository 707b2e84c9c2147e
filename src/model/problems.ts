import { closest, distance } from 'fastest-levenshtein';

/** Where something stands in a model file, such as `['bodies', 'arm', 'elements']`. */
export type Path = readonly (string | number)[];

/** Something the user should know about a model or a run. */
export interface Problem {
  /** Empty when it concerns the whole file. */
  path: Path;
  /** The cause and the remedy, in the user's words. */
  message: string;
}

export function formatPath(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('');
}

export function formatProblem({ path, message }: Problem): string {
  return path.length ? `${formatPath(path)}: ${message}` : message;
}

/** A model that cannot run, with everything that was found wrong in it. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
  }
}

export function refuse(path: Path, message: string): never {
  throw new ModelError([{ path, message }]);
}

/** Runs `action` on every entry, and then reports the problems of all of them together. */
export function forEachReporting<T>(entries: Iterable<T>, action: (entry: T) => void): void {
  const problems = new Set<Problem>();
  for (const entry of entries) {
    try {
      action(entry);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      for (const problem of error.problems) problems.add(problem);
    }
  }
  if (problems.size) throw new ModelError([...problems]);
}

const LISTED = 20;

export function listOf(names: readonly string[]): string {
  const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : '';
  return names.slice(0, LISTED).join(', ') + more;
}

/** The remedy for an unknown name: the known one it resembles, or else all of them. */
export function suggestion(given: string, known: readonly string[]): string {
  if (!known.length) return 'None is defined.';
  const lower = known.map((name) => name.toLowerCase());
  const typed = given.slice(0, 100).toLowerCase();
  const nearest = closest(typed, lower);
  const resembles = distance(typed, nearest) <= Math.min(typed.length - 1, Math.max(2, typed.length / 3));
  return resembles ? `Did you mean "${known[lower.indexOf(nearest)]}"?` : `Choose from: ${listOf(known)}.`;
}

/** A number as a message shows it: few digits, no rounding noise. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(4));
  const size = Math.abs(rounded);
  return size && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}
