import { useEffect, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { RunControls } from '../run/RunControls.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { COMMANDS } from './commands.js';

export function Header(): JSX.Element {
  const title = useDocument(({ document }) => (typeof document?.title === 'string' ? document.title : ''));
  useEffect(() => {
    document.title = title ? `${title} · Lithe` : 'Lithe';
  }, [title]);
  return (
    <header className="header">
      <span className="brand">
        <img src="icon.svg" alt="" width={22} height={22} />
        <span className="wide-only">Lithe</span>
      </span>
      <CommandButton command={COMMANDS.gallery} text="Examples" className="examples" />
      <h1 className="ellipsis">{title}</h1>
      <span className="spacer" />
      <RunControls />
      <span className="divider" />
      <CommandButton command={COMMANDS.shortcuts} className="wide-only" />
      <CommandButton command={COMMANDS.theme} />
    </header>
  );
}
