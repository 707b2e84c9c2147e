import { useEffect, useState } from 'react';
import { useRun, type RunState, type ShownRun } from '../run/store.js';

/** While runs only grow, they are passed on this often, in milliseconds. */
const INTERVAL = 250;

const KEYS = ['recording', 'phase', 'label', 'ink', 'isHidden', 'isStarting'] as const;

const hasOnlyGrown = ({ runs }: RunState, before: RunState): boolean =>
  runs.length === before.runs.length &&
  runs.every((run, index) => KEYS.every((key) => run[key] === before.runs[index][key]));

/** The runs on show, for what is too costly to work out at every chunk. */
export function useRuns(): readonly ShownRun[] {
  const [runs, setRuns] = useState(useRun.getState().runs);
  useEffect(() => {
    let timer: number | undefined;
    function pass(): void {
      clearTimeout(timer);
      timer = undefined;
      setRuns(useRun.getState().runs);
    }
    pass();
    const unsubscribe = useRun.subscribe((now, before) => {
      if (!hasOnlyGrown(now, before)) pass();
      else if (now.runs !== before.runs) timer ??= window.setTimeout(pass, INTERVAL);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, []);
  return runs;
}
