import type { ModelDocument } from '../../model/schema/model.js';
import { readied } from '../document/contacts.js';
import { setValue } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { edit, useDocument, type Edit } from '../document/store.js';
import { newModel } from '../keeping/sources.js';
import { announce, useNotice, type Notice } from '../shell/notices.js';

export const listed = (clauses: readonly string[]): string => new Intl.ListFormat('en-GB').format(clauses);

/** Makes an edit and, in the same step of undo, whatever the contacts then need in order to run. It tells of that. */
export function editReadying({ name, apply }: Edit, gesture?: object): void {
  const before = useDocument.getState().document!;
  const { document, changes } = readied(apply(before));
  edit({ name, apply: () => document }, gesture);
  if (changes.length)
    tellOfAnalysis({ message: `Changed so that the contact runs: ${listed(changes)}.` }, before);
}

/** For a model that has just got a motor. One that was made of a mesh shows its modes at first. */
export function offerMotion(): void {
  const { document, past } = useDocument.getState();
  if (valueAt(document, ['analysis', 'type']) !== 'modal') return;
  const run = (): void => edit(setValue(['analysis'], newModel().document.analysis));
  tellOfAnalysis(
    {
      message: 'The analysis finds modes, in which a motor stands still.',
      remedies: [{ label: 'Run in time', run }],
    },
    past.at(-1)?.document,
  );
}

/** The notice goes when the analysis changes, or when undo leads to the document from `before`. */
function tellOfAnalysis(notice: Notice, before?: ModelDocument): void {
  const { analysis } = useDocument.getState().document!;
  announce(notice);
  const stop = useDocument.subscribe((now) => {
    if (now.document !== before && now.document?.analysis === analysis) return;
    stop();
    if (useNotice.getState().notice === notice) announce(undefined);
  });
}
