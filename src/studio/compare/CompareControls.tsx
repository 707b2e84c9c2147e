import type { JSX } from 'react';
import { canPin } from '../run/actions.js';
import { useRun } from '../run/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { COMPARE_COMMANDS } from './commands.js';

export function CompareControls(): JSX.Element {
  const isPinned = useRun(({ runs }) => runs[0]?.isPinned ?? false);
  const offersPin = useRun(canPin);
  return (
    <div className="compare-controls wide-only">
      <span className="divider" />
      <CommandButton command={COMPARE_COMMANDS.pin} pressed={isPinned} disabled={!isPinned && !offersPin} />
      <CommandButton command={COMPARE_COMMANDS.compare} text="Compare" />
    </div>
  );
}
