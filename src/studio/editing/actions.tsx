import { ModelError } from '../../model/problems.js';
import { readModelFile } from '../../model/read.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { AXES, scale, subtract } from '../../model/vector.js';
import { clippingOf, pasteClipping } from '../document/clipping.js';
import { addContact } from '../document/contacts.js';
import { duplicateItems } from '../document/copies.js';
import { deleteItems } from '../document/item-edits.js';
import { describeItems, entriesOf, hasItem, itemsOf } from '../document/items.js';
import { valueAt } from '../document/paths.js';
import { dependentsOf } from '../document/references.js';
import { selectAll, useSelection, type ItemName } from '../document/selection.js';
import { edit, useDocument, type Edit } from '../document/store.js';
import { showDialog } from '../shell/dialogs.js';
import { useTools } from '../tools/store.js';
import { useCameraReport } from '../viewport/store.js';
import { DeleteForm } from './DeleteForm.js';
import { editReadying } from './readying.js';
import { RepeatForm } from './RepeatForm.js';

const selection = (): readonly ItemName[] => useSelection.getState().items;
const opened = (): ModelDocument => useDocument.getState().document!;

/** Stands in for the clipboard where the browser refuses it. */
let lastCopied = '';
let isClipboardRefused = false;

/** Selects the bodies that an edit adds, or else whatever it adds. */
export function addAndSelect(change: Edit, make = edit): void {
  const before = opened();
  make(change);
  const added = itemsOf(opened()).filter((item) => !hasItem(before, item));
  const bodies = added.filter(({ group }) => group === 'bodies');
  selectAll(bodies.length ? bodies : added);
}

/** Selects the contact between all bodies, and adds it if there is none. */
export function touchEverything(): void {
  const [name] =
    entriesOf(opened(), 'contacts').find(([, each]) => valueAt(each, ['between']) === 'all') ?? [];
  if (name === undefined) addAndSelect(addContact('impulsive', []), editReadying);
  else selectAll([{ group: 'contacts', name }]);
}

/** A duplicate lies one grid cell further along both axes of the work plane. */
export function duplicate(): void {
  const { spacing } = useCameraReport.getState();
  const normal = opened().planar ? 2 : useTools.getState().plane.normal;
  addAndSelect(duplicateItems(selection(), scale(subtract([1, 1, 1], AXES[normal]), spacing)));
}

export async function copy(): Promise<void> {
  lastCopied = JSON.stringify(clippingOf(opened(), selection()), undefined, 2);
  isClipboardRefused = await (navigator.clipboard?.writeText(lastCopied).then(
    () => false,
    () => true,
  ) ?? true);
}

function clippingIn(text: string): ModelDocument | undefined {
  try {
    const clipping = readModelFile(text);
    return itemsOf(clipping).length ? (clipping as ModelDocument) : undefined;
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

export function paste(text: string): void {
  if (!opened()) return;
  const clipping = clippingIn(isClipboardRefused ? lastCopied : text);
  if (clipping) return addAndSelect(pasteClipping(clipping));
  showDialog({
    title: 'Nothing to paste',
    Content: () => (
      <p className="dialog-form">The clipboard holds no items. Copy some, or the text of a model file.</p>
    ),
  });
}

export async function pasteFromClipboard(): Promise<void> {
  paste((await navigator.clipboard?.readText().catch(() => undefined)) ?? lastCopied);
}

export function remove(): void {
  const items = selection();
  const dependents = dependentsOf(opened(), items);
  if (!dependents.length) return edit(deleteItems(items));
  showDialog({
    title: `Delete ${describeItems(items)}?`,
    Content: () => <DeleteForm items={items} dependents={dependents} />,
  });
}

export function askToRepeat(): void {
  const [document, items] = [opened(), selection()];
  showDialog({
    title: `Repeat ${describeItems(items)}`,
    Content: () => <RepeatForm document={document} items={items} />,
  });
}
