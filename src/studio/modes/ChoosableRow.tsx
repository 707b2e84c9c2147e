import type { JSX, ReactNode } from 'react';
import { useRun } from '../run/store.js';
import { playMode } from './choice.js';

const reveal = (row: HTMLElement | null): void => void row?.scrollIntoView({ block: 'nearest' });

/** A mode's row, with its number before the given cells. A click plays the mode, and the shown one scrolls into view. */
export function ChoosableRow({ index, children }: { index: number; children: ReactNode }): JSX.Element {
  const isShown = useRun((run) => run.mode === index);
  return (
    <tr ref={isShown ? reveal : undefined} aria-current={isShown} onClick={() => playMode(index)}>
      <th scope="row">
        <button type="button" aria-label={`Mode ${index + 1}`} aria-pressed={isShown}>
          {index + 1}
        </button>
      </th>
      {children}
    </tr>
  );
}
