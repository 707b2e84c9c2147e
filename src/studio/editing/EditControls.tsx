import type { JSX } from 'react';
import { useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { EDIT_COMMANDS } from './commands.js';

export function EditControls(): JSX.Element {
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  return (
    <>
      <CommandButton command={EDIT_COMMANDS.undo} disabled={!canUndo} />
      <CommandButton command={EDIT_COMMANDS.redo} disabled={!canRedo} />
    </>
  );
}
