import { formatProblem, type Problem } from '../model/problems.js';

export const EXIT = { done: 0, badInput: 2, stopped: 3 } as const;

const SHOWN = 30;

/** Names come from the file, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export function report(kind: 'error' | 'notice' | 'stopped', problems: readonly Problem[]): void {
  for (const problem of problems.slice(0, SHOWN))
    console.error(`${kind}: ${printable(formatProblem(problem))}`);
  if (problems.length > SHOWN) console.error(`… and ${problems.length - SHOWN} more.`);
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
