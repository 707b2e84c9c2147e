import type { LinkView } from '../../formats/link-view.js';
import { documentOf } from '../../formats/model-text.js';
import { refuse } from '../../model/problems.js';
import { checkFileSize, readModelFile } from '../../model/read.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { fetchExampleFile } from '../gallery/examples.js';
import { writtenSteps } from '../lesson/store.js';
import { messageOf, type Notice } from '../shell/notices.js';
import { COPIED } from './autosave.js';
import { findModel, randomId, type Stamp } from './library.js';
import type { Place } from './place.js';
import { rescues, storeRescues } from './rescue.js';

/** A model that has been read, ready to be put on screen. */
export interface Found {
  place: Place;
  document: ModelDocument;
  draft?: string;
  base?: Stamp;
  view?: LinkView;
  /** Starts its lesson, once it is on screen. */
  present?(): void;
  notice?: Notice;
  /** Its place is in the library, but it is not there yet. */
  isUnsaved?: boolean;
  /** The writer of the rescue that it comes from. */
  rescuedFrom?: string;
}

export const newModel = (): Found => ({
  place: { kind: 'new' },
  document: { format: 1, gravity: [0, -9.81, 0], analysis: { type: 'dynamic', step: '2 ms', end: '5 s' } },
});

async function findOwn(wanted: string): Promise<Found> {
  const copy = (await storeRescues()).get(wanted);
  const place = { kind: 'own', id: copy ?? wanted } as const;
  const left = rescues()
    .filter(({ model }) => model.id === place.id)
    .sort((a, b) => b.model.savedAt - a.model.savedAt)
    .at(0);
  const stored =
    left?.model ??
    (await findModel(place.id).catch(() =>
      refuse([], 'The model cannot be opened, because the browser does not let this page use its storage.'),
    )) ??
    refuse(
      [],
      'This address names a model that this browser does not have. If someone sent it, ask for a link made with Share.',
    );
  return {
    place,
    document: documentOf(stored.document),
    draft: stored.draft,
    base: left ? left.base : stored,
    notice: copy ? COPIED : undefined,
    isUnsaved: left !== undefined,
    rescuedFrom: left?.model.writer,
  };
}

/** Whoever is handed a lesson lands in it, and the lesson says how the model is seen. */
async function withLesson(found: Found): Promise<Found> {
  const start = found.view?.lesson ?? { step: 0 };
  if (!start || !writtenSteps(found.document).length) return found;
  const { present } = await import('../presenter/presenting.js');
  return { ...found, view: undefined, present: () => present(start.step, start.moved) };
}

/** @throws ModelError */
export async function findAt(place: Place): Promise<Found> {
  switch (place.kind) {
    case 'example':
      return withLesson({ place, document: documentOf(await fetchExampleFile(place.name)) });
    case 'own':
      return findOwn(place.id);
    case 'link':
      return withLesson({ place, ...(await import('../../formats/link.js')).readLink(place.fragment) });
    case 'new':
      return newModel();
  }
}

export const ownModel = (document: ModelDocument): Found => ({
  place: { kind: 'own', id: randomId() },
  document,
  isUnsaved: true,
});

/**
 * The meshes that it names are taken from the files `beside` it.
 * @throws ModelError
 */
export async function findInFile(file: File, beside: readonly File[] = []): Promise<Found> {
  try {
    checkFileSize(file.size);
    const document = documentOf(readModelFile(new Uint8Array(await file.arrayBuffer())));
    if (!beside.length) return ownModel(document);
    const { withMeshesFrom } = await import('../meshes/reading.js');
    return ownModel(await withMeshesFrom(document, beside));
  } catch (error) {
    return refuse([], `"${file.name}" cannot be opened. ${messageOf(error)}`);
  }
}
