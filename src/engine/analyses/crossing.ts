import { evaluate, type Formula } from '../../model/formula.js';

/** Whether a condition holds, and by how much: a number that passes through zero where that changes. */
export interface Verdict {
  holds: boolean;
  margin: number;
}

/** Infinite where the condition gives no measure. */
export function marginOf(condition: Formula, variables: Readonly<Record<string, number>>): number {
  if (typeof condition === 'object') {
    const { operation, operands } = condition;
    const [a, b] = operands;
    if (operation === '>' || operation === '>=') return evaluate(a, variables) - evaluate(b, variables);
    if (operation === '<' || operation === '<=') return evaluate(b, variables) - evaluate(a, variables);
    if (operation === '&&') return Math.min(marginOf(a, variables), marginOf(b, variables));
    if (operation === '||') return Math.max(marginOf(a, variables), marginOf(b, variables));
    if (operation === '==' && b === 0) return -marginOf(a, variables);
  }
  return evaluate(condition, variables) ? Infinity : -Infinity;
}

/** As shares of a step: how well a moment is found, and the shortest piece that is cut off, since that magnifies rounding. */
const FINE = 1e-8;
const LEAST = 1e-3;
const MAX_TRIALS = 30;

/** Where a condition that holds at the second verdict comes true, from 0 to 1 between the two. */
function rootBetween(before: Verdict, after: Verdict): number {
  const change = after.margin - before.margin;
  return change > 0 && change < Infinity ? -before.margin / change : 0.5;
}

const halved = (verdicts: readonly Verdict[]): Verdict[] =>
  verdicts.map(({ holds, margin }) => ({ holds, margin: margin / 2 }));

/**
 * The share of a step at which the first of some conditions holds, by the Illinois form of regula falsi. None does at its
 * `start`, and one at its `end`. `trial` solves a part of the step, and gives nothing if that fails.
 */
export function firstCrossing(
  start: readonly Verdict[],
  end: readonly Verdict[],
  trial: (share: number) => readonly Verdict[] | undefined,
): number {
  let [low, high, lastSide] = [0, 1, 0];
  for (let count = 0; count < MAX_TRIALS && high > LEAST; count++) {
    const root = Math.min(...end.map((verdict, i) => (verdict.holds ? rootBetween(start[i], verdict) : 1)));
    const share = Math.max(low + root * (high - low) + FINE / 2, LEAST);
    if (share > high - (high < 1 ? FINE / 2 : LEAST)) break;
    const verdicts = trial(share);
    if (!verdicts) break;
    const side = verdicts.some(({ holds }) => holds) ? 1 : -1;
    if (side > 0) [high, start, end] = [share, lastSide > 0 ? halved(start) : start, verdicts];
    else [low, start, end] = [share, verdicts, lastSide < 0 ? halved(end) : end];
    lastSide = side;
  }
  return high;
}
