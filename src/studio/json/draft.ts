import { create } from 'zustand';
import { useDocument } from '../document/store.js';

/**
 * What stands in the JSON view while it does not parse. It is saved with the model, and never applied.
 * `base` is the document that it was begun from.
 */
export const useDraft = create<{ draft?: string; base?: unknown }>(() => ({}));

export function setDraft(draft: string | undefined): void {
  const before = useDraft.getState();
  if (draft === before.draft) return;
  useDraft.setState({
    draft,
    base: before.draft === undefined ? useDocument.getState().document : before.base,
  });
}
