import type { ModelDocument } from '../../model/schema/model.js';
import { copiesOf, entriesFor, nameGiver, withAdded, withCopies, type Entry } from './copies.js';
import { writtenParameter } from './edits.js';
import { namesUsedBy } from './expressions.js';
import { deleteItems } from './item-edits.js';
import { entriesOf, hasItem, itemsOf, namesOf, pathOf } from './items.js';
import { freeParameterName, parameterNames, withParameterRenamed } from './parameters.js';
import { valueAt, withValue } from './paths.js';
import { referencesOf, targetsOf, withAttachments, withSignals, type Reference } from './references.js';
import type { ItemName } from './selection.js';
import type { Edit } from './store.js';

/** A piece of a model in the model's own format: items, their attachments, states, materials and parameters. */
export function clippingOf(document: ModelDocument, items: readonly ItemName[]): ModelDocument {
  const chosen = entriesFor(document, withSignals(document, withAttachments(document, items)));
  const targets = chosen.flatMap(({ value }) => referencesOf(value).flatMap(targetsOf));
  const materials = targets.filter(({ group }) => group === 'materials');
  const entries = [...chosen, ...entriesFor(document, materials)];

  const names = parameterNames(document);
  const needed = new Set(entries.flatMap(({ value }) => [...namesUsedBy(value, names)]));
  for (const name of needed) {
    for (const other of namesUsedBy(valueAt(document, ['parameters', name]), names)) needed.add(other);
  }
  const parameters = entriesOf(document, 'parameters').filter(([name]) => needed.has(name));
  const head = { format: document.format, parameters: Object.fromEntries(parameters) };
  return withAdded(head as ModelDocument, entries);
}

/** A parameter that has another value in the document, or a state's name, comes under a new name, so that the piece stays as it was. */
function withoutClashes(clipping: ModelDocument, document: ModelDocument): ModelDocument {
  const own = parameterNames(document);
  for (;;) {
    const clash = namesOf(clipping, 'parameters').find(
      (name) =>
        hasItem(document, { group: 'states', name }) ||
        hasItem(document, { group: 'events', name }) ||
        (own.has(name) && writtenParameter(clipping, name) !== writtenParameter(document, name)),
    );
    if (clash === undefined) return clipping;
    clipping = withParameterRenamed(clipping, clash, freeParameterName([clipping, document], clash));
  }
}

/** Leaves out what joined the bodies to others that are not here. */
function withoutLooseEnds(clipping: ModelDocument, document: ModelDocument): ModelDocument {
  if (!namesOf(clipping, 'bodies').length) return clipping;
  const isLoose = (reference: Reference): boolean =>
    reference.name !== 'ground' &&
    !targetsOf(reference).some((target) => hasItem(clipping, target) || hasItem(document, target));
  const loose = entriesFor(clipping, itemsOf(clipping)).filter(
    ({ group, value }) => group !== 'bodies' && referencesOf(value).some(isLoose),
  );
  return deleteItems(loose).apply(clipping);
}

export const pasteClipping = (given: ModelDocument): Edit => ({
  name: 'Paste',
  apply(document) {
    const clipping = withoutLooseEnds(withoutClashes(given, document), document);
    const all = entriesFor(clipping, itemsOf(clipping));
    const hasOnlyMaterials = all.every(({ group }) => group === 'materials');
    const isHere = (entry: Entry): boolean =>
      JSON.stringify(entry.value) === JSON.stringify(valueAt(document, pathOf(entry)));
    const fresh = all.filter((entry) => hasOnlyMaterials || entry.group !== 'materials' || !isHere(entry));
    // What comes from another model is no copy of its namesake here.
    const copies = copiesOf(fresh, nameGiver(document)).map((copy, i) =>
      isHere(fresh[i]) ? copy : { ...copy, original: undefined },
    );
    const own = parameterNames(document);
    const withParameters = entriesOf(clipping, 'parameters')
      .filter(([name]) => !own.has(name))
      .reduce((changed, [name, entry]) => withValue(changed, ['parameters', name], entry), document);
    return withCopies(withParameters, copies);
  },
});
