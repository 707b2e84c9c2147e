import { readied } from '../document/contacts.js';
import { edit, useDocument, type Edit } from '../document/store.js';
import { announce, useNotice } from '../shell/notices.js';

export const listed = (clauses: readonly string[]): string => new Intl.ListFormat('en-GB').format(clauses);

/** Makes an edit and, in the same step of undo, whatever the contacts then need in order to run. It tells of that. */
export function editReadying({ name, apply }: Edit, gesture?: object): void {
  const before = useDocument.getState().document!;
  const { document, changes } = readied(apply(before));
  edit({ name, apply: () => document }, gesture);
  if (!changes.length) return;
  const notice = { message: `Changed so that the contact runs: ${listed(changes)}.` };
  announce(notice);
  const stop = useDocument.subscribe((now) => {
    if (now.document !== before && now.document?.analysis === document.analysis) return;
    stop();
    if (useNotice.getState().notice === notice) announce(undefined);
  });
}
