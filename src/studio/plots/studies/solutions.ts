import { useEffect, useMemo, useReducer } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Problem } from '../../../model/problems.js';
import type { Model } from '../../../model/schema/model.js';
import type { RunOutline, RunStats } from '../../../results/run.js';
import type { RunRequest } from '../../../results/stream.js';
import { solveBatch } from '../../run/batch.js';
import type { SingleRun } from '../../run/store.js';
import { columnOf } from '../traces.js';

/** What a study keeps of a run. */
export interface Solution {
  /** Why it did not reach its end. */
  problem?: Problem;
  /** Left out if it was refused. `readings` has the columns of each sensor. */
  run?: { model: Model; outline: RunOutline; stats: RunStats; readings: Map<string, number[][]> };
}

/** A study waits this long, in milliseconds, for the slider to come to rest. */
const DELAY = 250;

const solutions = new WeakMap<RunRequest, Solution>();

export function solutionOf({ phase, problems, failure, recording, model, stats }: SingleRun): Solution {
  const problem =
    phase === 'ok' ? undefined : (problems[0] ?? failure ?? { path: [], message: 'The solver was lost.' });
  if (!recording?.history.length || !model || !stats) return { problem };
  const { outline } = recording;
  const readings = outline.history.sensors.map(
    ({ name, column, size }) =>
      [name, Array.from({ length: size }, (_, i) => columnOf(recording, column + i))] as const,
  );
  return { problem, run: { model, outline, stats, readings: new Map(readings) } };
}

/** The same list for as long as its entries are the same. */
const useSteady = <T>(list: T[]): T[] => useShallow((each: T[]) => each)(list);

/** Solves on the pool what has not been solved before, for as long as the caller is on screen. */
export function useSolutions(wanted: RunRequest[]): Map<RunRequest, Solution | undefined> {
  const requests = useSteady(wanted);
  const found = useSteady(requests.map((request) => solutions.get(request)));
  const [, countArrival] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    let giveUp: (() => void) | undefined;
    const timer = setTimeout(() => {
      const missing = [...new Set(requests)].filter((request) => !solutions.has(request));
      giveUp = solveBatch(missing, (run, index) => {
        solutions.set(missing[index], solutionOf(run));
        countArrival();
      });
    }, DELAY);
    return () => {
      clearTimeout(timer);
      giveUp?.();
    };
  }, [requests]);
  return useMemo(() => new Map(requests.map((request, index) => [request, found[index]])), [requests, found]);
}

/** How far a study has come, until it is complete. */
export function progressOf(found: Map<RunRequest, Solution | undefined>): string | undefined {
  const solved = [...found.values()].filter(Boolean).length;
  return solved < found.size ? `Solving, ${solved} of ${found.size} runs` : undefined;
}
