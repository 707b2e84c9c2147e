import type { ModelDocument } from '../../model/schema/model.js';
import { entriesOf } from './items.js';
import { valueAt, withEntries, withValue } from './paths.js';

export const hasImpulsiveContact = (document: unknown): boolean =>
  entriesOf(document, 'contacts').some(([, contact]) => valueAt(contact, ['type']) === 'impulsive');

/** Whether a contact, as it is written, is one between deformable bodies. */
export const presses = (contact: unknown): boolean =>
  ['mortar', 'node-to-surface'].includes(valueAt(contact, ['type']) as string);

/** The bodies on each side of a contact as it is written. One between all bodies has no sides. */
export function sidesIn(contact: unknown): string[][] {
  const between = valueAt(contact, ['between']);
  return Array.isArray(between)
    ? between.map((side) => [side].flat().filter((name) => typeof name === 'string'))
    : [];
}

/** One body is written without a list. */
export const writtenSide = (names: readonly string[]): string | string[] =>
  names.length === 1 ? names[0] : [...names];

/** Each copy of a body touches what its original does, through the contacts that were not copied with it. */
export const withCopiesTouching = (
  document: ModelDocument,
  copies: readonly [original: string, copy: string][],
  copiedContacts: readonly string[],
): ModelDocument =>
  withEntries(document, 'contacts', (contacts) =>
    contacts.map(([name, contact]) => [
      name,
      (copiedContacts.includes(name) ? [] : sidesIn(contact)).reduce((changed, side, index) => {
        const joining = copies.flatMap(([original, copy]) => (side.includes(original) ? [copy] : []));
        return joining.length ? withValue(changed, ['between', index], [...side, ...joining]) : changed;
      }, contact),
    ]),
  );
