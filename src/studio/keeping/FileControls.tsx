import { useEffect, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { useSaving } from './autosave.js';
import { FILE_COMMANDS } from './commands.js';
import { usePlace } from './place.js';
import { titleOf } from './title.js';
import './keeping.css';

const ORIGINS = { example: 'Example', link: 'From a link', new: '' };

function SaveStatus(): JSX.Element | undefined {
  const kind = usePlace(({ place }) => place?.kind);
  const { isPending, failure } = useSaving();
  if (!kind) return undefined;
  const [text, title] =
    kind !== 'own'
      ? [ORIGINS[kind], 'Your first change saves a copy in My models.']
      : failure
        ? ['Not saved', failure.message]
        : [isPending ? 'Saving…' : 'Saved', 'Every change is saved in this browser, in My models.'];
  return (
    <span className={`save-status ${failure ? 'failed' : 'wide-only'}`} title={title}>
      {text}
    </span>
  );
}

export function FileControls(): JSX.Element {
  const title = useDocument(({ document }) => document && titleOf(document));
  useEffect(() => {
    document.title = title ? `${title} · Lithe` : 'Lithe';
  }, [title]);
  return (
    <>
      <CommandButton command={FILE_COMMANDS.newModel} text="New model" className="outlined wide-only" />
      <CommandButton command={FILE_COMMANDS.gallery} text="Examples" />
      <CommandButton command={FILE_COMMANDS.myModels} text="My models" />
      <CommandButton command={FILE_COMMANDS.openFile} className="desk-only" />
      <CommandButton command={FILE_COMMANDS.saveFile} className="desk-only" disabled={!title} />
      <span className="divider" />
      {title && (
        <h1 className="ellipsis">
          <button
            type="button"
            className="ellipsis"
            title={FILE_COMMANDS.renameModel.label}
            onClick={FILE_COMMANDS.renameModel.run}
          >
            {title}
          </button>
        </h1>
      )}
      <SaveStatus />
    </>
  );
}
