import { useEffect, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { FILE_COMMANDS } from './commands.js';

export function FileControls(): JSX.Element {
  const title = useDocument(({ document }) => (typeof document?.title === 'string' ? document.title : ''));
  useEffect(() => {
    document.title = title ? `${title} · Lithe` : 'Lithe';
  }, [title]);
  return (
    <>
      <CommandButton command={FILE_COMMANDS.gallery} text="Examples" className="examples" />
      <CommandButton command={FILE_COMMANDS.newModel} className="wide-only" />
      <h1 className="ellipsis">{title}</h1>
    </>
  );
}
