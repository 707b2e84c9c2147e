import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';
import { openDocument, useDocument } from '../document/store.js';
import { setDraft, useDraft } from '../json/draft.js';
import { announce, useNotice, type Notice } from '../shell/notices.js';
import { SAVE_FILE, isInFile } from './download.js';
import { randomId, storeModel, type Save, type Stamp } from './library.js';
import { setPlace, usePlace } from './place.js';
import { dropRescue, leaveRescue } from './rescue.js';

/** A drag is saved this often, in milliseconds. */
const INTERVAL = 300;

export const COPIED: Notice = {
  message: 'Another tab has changed this model, so your changes are saved as a copy. Both are in My models.',
};

/** `failure` says why the last save failed. */
export const useSaving = create<{ isPending: boolean; failure?: Notice }>(() => ({ isPending: false }));

/** The model on screen as a writer of the library. There is none while a model is being put on screen. */
let writing: (Stamp & { base?: Stamp; pending?: Save }) | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let queue = Promise.resolve();

function fail(error: unknown): void {
  const cause =
    (error as Error | undefined)?.name === 'QuotaExceededError'
      ? "The browser's storage is full. Delete some of My models, or save this one as a file."
      : 'The browser does not let this page use its storage. Save the model as a file to keep it.';
  const failure = { message: `This model is not saved. ${cause}`, remedies: [SAVE_FILE] };
  if (failure.message === useSaving.getState().failure?.message) return;
  useSaving.setState({ failure });
  announce(failure);
}

async function write(): Promise<void> {
  const writer = writing;
  const save = writer?.pending;
  if (!save) return;
  const id = await storeModel(save).catch((error: unknown) => void (writer === writing && fail(error)));
  if (id === undefined || writer !== writing) return;
  if (writer.pending === save) {
    writer.pending = undefined;
    dropRescue(writer.writer);
  }
  if (useNotice.getState().notice === useSaving.getState().failure) announce(undefined);
  useSaving.setState({ isPending: writer.pending !== undefined, failure: undefined });
  if (id === save.model.id) return;
  if (writer.pending) writer.pending.model.id = id;
  setPlace({ kind: 'own', id }, 'replaceState');
  announce(COPIED);
}

/** Saves what is pending, without delay. It never rejects: a failure is announced. */
export function flush(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (queue = queue.then(write));
}

/** Saves the model on screen soon. An example, a link or a new model becomes the user's own. */
export function keep(): void {
  const { document } = useDocument.getState();
  if (!writing || !document) return;
  const { place } = usePlace.getState();
  const id = place?.kind === 'own' ? place.id : randomId();
  if (place?.kind !== 'own') setPlace({ kind: 'own', id }, 'replaceState');
  const { writer, base } = writing;
  const { draft } = useDraft.getState();
  const model = { id, writer, serial: ++writing.serial, savedAt: Date.now(), document, draft };
  writing.pending = { model, base };
  useSaving.setState({ isPending: true });
  timer ??= setTimeout(flush, INTERVAL);
}

/** Whether the model on screen has changes that are neither in the library nor in a file. */
export const hasUnsavedWork = (): boolean =>
  writing?.pending !== undefined && !(useSaving.getState().failure && isInFile());

/** Puts a model on screen in place of the one that is there. `base` is the save that it comes from. */
export function begin(document: ModelDocument, draft?: string, base?: Stamp): void {
  writing = undefined;
  setDraft(undefined);
  openDocument(document);
  setDraft(draft);
  writing = { writer: randomId(), serial: 0, base: base && { writer: base.writer, serial: base.serial } };
  useSaving.setState({ isPending: false, failure: undefined });
}

/** Leaves what is pending for the next page, and returns whether nothing would be lost. */
export const rescue = (): boolean => !writing?.pending || leaveRescue(writing.pending);

export function saveEveryEdit(): void {
  useDocument.subscribe((now, before) => now.document !== before.document && keep());
  useDraft.subscribe(keep);
  addEventListener('beforeunload', (event) => {
    if (!rescue() && hasUnsavedWork()) event.preventDefault();
  });
  addEventListener('pagehide', rescue);
  // A phone may end a hidden page without any further event.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return;
    rescue();
    void flush();
  });
}
