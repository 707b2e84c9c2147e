import { MESH_ENDINGS, endingOf } from '../../formats/mesh/file-names.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { REDUCTION_ENDING } from '../../results/reduction.js';
import { FIRST_EXAMPLE } from '../gallery/examples.js';
import { giveUpOnPicture } from '../shell/first-picture.js';
import { announce, messageOf } from '../shell/notices.js';
import { begin, flush, hasUnsavedWork, keep, rescue, useSaving } from './autosave.js';
import { SAVE_FILE } from './download.js';
import { isSamePlace, lastOwnPlace, placeInAddress, setPlace, usePlace, type Place } from './place.js';
import { dropRescue } from './rescue.js';
import { findAt, findInFile, newModel, ownModel, type Found } from './sources.js';
import { showView } from './view.js';

type How = Parameters<typeof setPlace>[1];

const MODEL_ENDINGS = ['.json', '.jsonc'];
/** Usual for tables of nodes and elements, for matrices, and for their mappings. */
const TABLE_ENDINGS = '.txt .csv .tsv .xls .dat .mtx .mmf .hb .rsa .rua .mapping .sti .mas .dof'.split(' ');
/** Usual for the files that a deck includes. */
const INCLUDE_ENDINGS = ['.inc', '.nam', '.sur'];

/** Of several requests under way, only the last one opens its model. */
let requests = 0;

function show(found: Found, how: How): void {
  const { place, document, draft, base, view, notice, isUnsaved, rescuedFrom } = found;
  setPlace(place, how);
  begin(document, draft, base);
  showView(view);
  found.present?.();
  announce(notice);
  if (isUnsaved) keep();
  if (rescuedFrom && rescue()) dropRescue(rescuedFrom);
}

/** Leaves the model on screen, under its own address. */
function stay(): void {
  const { place } = usePlace.getState();
  if (place) setPlace(place, 'replaceState');
  else giveUpOnPicture();
}

function askBeforeShowing(found: Found): void {
  stay();
  announce({
    message: 'The browser could not save the model on screen, so opening another would lose its changes.',
    remedies: [SAVE_FILE, { label: 'Open the other anyway', run: () => show(found, 'pushState') }],
  });
}

async function open(finding: Found | Promise<Found>, how: How): Promise<void> {
  const request = ++requests;
  try {
    const found = finding instanceof Promise ? await finding : finding;
    while (hasUnsavedWork()) {
      await flush();
      if (useSaving.getState().failure) break;
    }
    if (request !== requests) return;
    if (hasUnsavedWork()) askBeforeShowing(found);
    else show(found, how);
  } catch (error) {
    if (request !== requests) return;
    stay();
    announce({ message: messageOf(error) });
  }
}

export function goTo(place: Place): void {
  // Read after the pending save, in case that is a save of this very model.
  void open(
    flush().then(() => findAt(place)),
    'pushState',
  );
}

export const openNewModel = (): void => void open(newModel(), 'pushState');

export const openDocumentAsOwn = (document: ModelDocument): void =>
  void open(ownModel(document), 'pushState');

export const openModelFile = (file: File, beside?: readonly File[]): void =>
  void open(findInFile(file, beside), 'pushState');

/** The reductions are on the shelf before the model runs. */
async function findWithReductions(
  model: File,
  beside: readonly File[],
  saved: readonly File[],
): Promise<Found> {
  const found = await findInFile(model, beside);
  const notice = await (await import('../reduction/files.js')).shelve(saved, found.document);
  return { ...found, notice: found.notice ?? notice };
}

/** Opens a model, or a mesh. Either may come with the files that it names, a model with saved reductions, and a mesh with its matrices. */
export function openFiles(files: readonly File[]): void {
  const models = files.filter(({ name }) => MODEL_ENDINGS.includes(endingOf(name)));
  const saved = files.filter(({ name }) => endingOf(name) === REDUCTION_ENDING);
  const others = files.filter((file) => ![...models, ...saved].includes(file));
  const fail = (error: unknown): void => announce({ message: messageOf(error) });
  const hasMesh = others.some(({ name }) => [...MESH_ENDINGS, ...TABLE_ENDINGS].includes(endingOf(name)));
  if (hasMesh && !models.length)
    import('../meshes/importing.js').then(({ importMesh }) => importMesh(files)).catch(fail);
  else if (saved.length && !models.length)
    import('../reduction/files.js').then(({ loadReductions }) => loadReductions(saved)).catch(fail);
  else if (saved.length && models.length === 1)
    void open(findWithReductions(models[0], others, saved), 'pushState');
  else if (files.length === 1) openModelFile(files[0]);
  else if (models.length === 1) openModelFile(models[0], others);
  else announce({ message: `${files.length} files were given. Open one model or mesh at a time.` });
}

let chooser: HTMLInputElement;

export function chooseFiles(
  take: (files: File[]) => void = openFiles,
  accept = [...MODEL_ENDINGS, ...MESH_ENDINGS, ...TABLE_ENDINGS, ...INCLUDE_ENDINGS, REDUCTION_ENDING].join(),
): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
  input.addEventListener('change', () => input.files?.length && take([...input.files]));
  // A browser may collect an input that nothing refers to while its dialog is open.
  chooser = input;
  chooser.click();
}

/** Without an address, the user comes back to their own model, or else meets the first example. */
function findWelcome(): Promise<Found> {
  const example = (): Promise<Found> => findAt({ kind: 'example', name: FIRST_EXAMPLE });
  const last = lastOwnPlace();
  return last ? findAt(last).catch(example) : example();
}

/** Opens what the address names: now, after back and forward, and when a link is pasted over it. */
export function followAddress(): void {
  const follow = (): void => {
    const place = placeInAddress();
    if (place && isSamePlace(place, usePlace.getState().place)) requests++;
    else void open(place ? findAt(place) : findWelcome(), 'replaceState');
  };
  // A change of the fragment fires this too.
  addEventListener('popstate', follow);
  follow();
}
