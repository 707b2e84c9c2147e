import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';

export interface DocumentState {
  /** The model as it is written. It is never changed in place, and only the solver knows whether it is valid. */
  document?: ModelDocument;
  /** The document as it was opened. It also tells one opened model from the next. */
  original?: ModelDocument;
  /** The name of the edit that made `document`. */
  lastEdit?: string;
}

/** A change to the model, with a name for people. */
export interface Edit {
  name: string;
  apply(document: ModelDocument): ModelDocument;
}

export const useDocument = create<DocumentState>(() => ({}));

export function openDocument(document: ModelDocument | undefined): void {
  useDocument.setState({ document, original: document, lastEdit: undefined });
}

/** The one way in which an open document changes. */
export function edit({ name, apply }: Edit): void {
  const { document } = useDocument.getState();
  if (document) useDocument.setState({ document: apply(document), lastEdit: name });
}
