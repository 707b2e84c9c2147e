import type * as z from 'zod';
import { suggestion, type Path, type Problem } from './problems.js';
import { quoted } from './schema/fields.js';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { } that maps names to items',
};

function choice(given: unknown, options: readonly unknown[]): string {
  const known = options.map(String);
  if (given === undefined) return `is missing. Choose from: ${known.join(', ')}.`;
  return `${quoted(given)} is not known here. ${suggestion(String(given), known)}`;
}

/** Words the findings that the schema's own fields leave to the library. */
export function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_value') return choice(issue.input, issue.values);
  if (issue.input === undefined) return 'is missing.';
  if (issue.code === 'invalid_type')
    return `${quoted(issue.input)} is not ${KINDS[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_union' && Array.isArray(issue.options)) {
    return choice((issue.input as { type?: unknown }).type, issue.options);
  }
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    return `${quoted(issue.input)} should have ${issue.minimum ?? issue.maximum} entries.`;
  }
  return undefined;
}

/** How badly a value fits one alternative of a union. A wrong number counts for less than a wrong form. */
function misfit(issues: Issue[]): number {
  return issues.reduce((sum, issue) => {
    if (issue.code === 'custom') return sum + 0.1;
    if (issue.code === 'unrecognized_keys') return sum + 2 * issue.keys.length;
    return sum + (issue.path.length ? 1 : 100);
  }, 0);
}

/** Of a union's alternatives, only the one that the user most likely meant is reported. */
export function problemsOf(issues: Issue[], prefix: Path = []): Problem[] {
  const ordered = issues.toSorted(
    (a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'),
  );
  return ordered.flatMap((issue) => {
    const path = [...prefix, ...(issue.path as Path)];
    const isWorded = issue.message !== 'Invalid input';
    if (issue.code !== 'invalid_union' || isWorded) return [{ path, message: issue.message }];
    const nearest = (issue.errors as Issue[][]).reduce((best, next) =>
      misfit(next) < misfit(best) ? next : best,
    );
    return problemsOf(nearest, path);
  });
}
