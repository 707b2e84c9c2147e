import { create } from 'zustand';

/** What stands in the JSON view while it does not parse. It is saved with the model, and never applied. */
export const useDraft = create<{ draft?: string }>(() => ({}));

export function setDraft(draft: string | undefined): void {
  if (draft !== useDraft.getState().draft) useDraft.setState({ draft });
}
