import type { JSX } from 'react';
import { EditControls } from '../editing/EditControls.js';
import { FILE_COMMANDS } from '../keeping/commands.js';
import { FileControls } from '../keeping/FileControls.js';
import { LESSON_COMMANDS } from '../lesson/commands.js';
import { RunControls } from '../run/RunControls.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { COMMANDS } from './commands.js';

export function Header(): JSX.Element {
  return (
    <header className="header">
      <span className="brand">
        <img src="icon.svg" alt="" width={22} height={22} />
        <span className="wide-only">Lithe</span>
      </span>
      <FileControls />
      <span className="spacer" />
      <EditControls />
      <span className="divider" />
      <RunControls />
      <span className="divider" />
      <CommandButton command={COMMANDS.palette} />
      <CommandButton command={COMMANDS.shortcuts} className="desk-only" />
      <CommandButton command={COMMANDS.theme} className="wide-only" />
      <CommandButton command={LESSON_COMMANDS.present} className="wide-only" />
      <CommandButton command={FILE_COMMANDS.share} text="Share" className="primary" />
    </header>
  );
}
