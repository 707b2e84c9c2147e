import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';
import { useDocument } from '../document/store.js';

/** What is solved in place of the open document, which stays unedited. */
export interface StandIn {
  /** A step of a lesson. */
  document?: ModelDocument;
  /** A reduced body that vibrates alone, in place of all else. Its own modes come after the `rigid` ones. */
  alone?: { body: string; rigid: number; document: ModelDocument };
}

export const useStandIn = create<StandIn>(() => ({}));

/** What every run, comparison and study starts from. */
export const documentToRun = (): ModelDocument | undefined =>
  useStandIn.getState().document ?? useDocument.getState().document;
