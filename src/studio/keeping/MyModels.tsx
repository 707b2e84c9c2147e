import { useEffect, useState, type JSX } from 'react';
import { showDialog } from '../shell/dialogs.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { flush } from './autosave.js';
import { FILE_COMMANDS } from './commands.js';
import { deleteModel, listModels, type StoredModel } from './library.js';
import { ModelRow } from './ModelRow.js';
import { openNewModel } from './opening.js';
import { isSamePlace, usePlace } from './place.js';
import { dropRescue, rescues, storeRescues } from './rescue.js';

const ACTIONS = [FILE_COMMANDS.newModel, FILE_COMMANDS.openFile, FILE_COMMANDS.saveFile];

/** The save comes first, so that the list has the model on screen, and so that it can use room that was freed. */
async function currentModels(): Promise<StoredModel[] | 'unavailable'> {
  await flush();
  await storeRescues();
  const left = rescues().map(({ model }) => model);
  const stored = await listModels().catch(() => undefined);
  if (!stored && !left.length) return 'unavailable';
  const byId = new Map([...(stored ?? []), ...left].map((model) => [model.id, model]));
  return [...byId.values()].sort((a, b) => b.savedAt - a.savedAt);
}

export function MyModels(): JSX.Element {
  const [models, setModels] = useState<StoredModel[] | 'unavailable'>();
  useEffect(() => void currentModels().then(setModels), []);
  async function remove(id: string): Promise<void> {
    for (const { model } of rescues()) if (model.id === id) dropRescue(model.writer);
    await deleteModel(id);
    if (isSamePlace({ kind: 'own', id }, usePlace.getState().place)) openNewModel();
    setModels(await currentModels());
  }
  return (
    <div className="my-models">
      <div
        className="row"
        onClick={({ target, currentTarget }) => target !== currentTarget && showDialog(undefined)}
      >
        {ACTIONS.map((command) => (
          <CommandButton key={command.label} command={command} text={command.label} className="outlined" />
        ))}
      </div>
      {models === 'unavailable' ? (
        <p className="empty" role="alert">
          The browser does not let this page use its storage. Keep your models as files.
        </p>
      ) : models?.length === 0 ? (
        <p className="empty">Nothing here yet. Any model that you change is saved here.</p>
      ) : (
        <ul>
          {models?.map((model) => (
            <ModelRow
              key={model.id}
              model={model}
              onDelete={() => remove(model.id).catch(() => setModels('unavailable'))}
            />
          ))}
        </ul>
      )}
      <p className="muted">These are in this browser only, and clearing its site data removes them.</p>
    </div>
  );
}
