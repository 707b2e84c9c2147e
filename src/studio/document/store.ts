import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';

/** A change to the model, with a name for people. */
export interface Edit {
  name: string;
  apply(document: ModelDocument): ModelDocument;
}

/** A document that undo or redo leads to, with the name of the edit in between. */
export interface Stage {
  name: string;
  document: ModelDocument;
}

export interface DocumentState {
  /** The model as it is written. It is never changed in place, and only the solver knows whether it is valid. */
  document?: ModelDocument;
  /** The document as it was opened. It also tells one opened model from the next. */
  original?: ModelDocument;
  /** The name of the edit that made `document`. */
  lastEdit?: string;
  /** The nearest is last in both. */
  past: readonly Stage[];
  future: readonly Stage[];
}

/** Documents share what they have in common, so a long history is cheap. */
const UNDO_DEPTH = 1000;

export const useDocument = create<DocumentState>(() => ({ past: [], future: [] }));

let lastGesture: object | undefined;

export function openDocument(document: ModelDocument | undefined): void {
  lastGesture = undefined;
  useDocument.setState({ document, original: document, lastEdit: undefined, past: [], future: [] });
}

/** The one way in which an open document changes. Edits in a row with the same `gesture` are undone as one. */
export function edit({ name, apply }: Edit, gesture?: object): void {
  const { document, past } = useDocument.getState();
  const changed = document && apply(document);
  if (!document || changed === document) return;
  const continues = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  useDocument.setState({
    document: changed,
    lastEdit: name,
    past: continues ? past : [...past.slice(1 - UNDO_DEPTH), { name, document }],
    future: [],
  });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useDocument.getState();
  const stage = state[from].at(-1);
  if (!stage || !state.document) return;
  lastGesture = undefined;
  useDocument.setState({
    document: stage.document,
    lastEdit: undefined,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { name: stage.name, document: state.document }],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
