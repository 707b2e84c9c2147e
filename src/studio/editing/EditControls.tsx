import { useEffect, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { EDIT_COMMANDS } from './commands.js';
import { listenForEditKeys } from './keys.js';

export function EditControls(): JSX.Element {
  const toUndo = useDocument(({ past }) => past.at(-1)?.name);
  const toRedo = useDocument(({ future }) => future.at(-1)?.name);
  useEffect(() => listenForEditKeys(), []);
  return (
    <>
      <CommandButton command={EDIT_COMMANDS.undo} detail={toUndo} disabled={!toUndo} />
      <CommandButton command={EDIT_COMMANDS.redo} detail={toRedo} disabled={!toRedo} />
    </>
  );
}
