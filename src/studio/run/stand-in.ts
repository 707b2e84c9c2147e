import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';
import { useDocument } from '../document/store.js';

/** A document that is solved in place of the open one, which it leaves unedited: a step of a lesson. */
export const useStandIn = create<{ document?: ModelDocument }>(() => ({}));

/** What every run, comparison and study starts from. */
export const documentToRun = (): ModelDocument | undefined =>
  useStandIn.getState().document ?? useDocument.getState().document;
