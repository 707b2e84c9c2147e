import type { Contact } from '../../model/schema/contacts.js';
import type { CompliantLaw } from './compliant-law.js';
import type { Collider } from './detection/collider.js';
import type { Pair } from './pairs.js';

/** One item of the model's `contacts`. */
export interface Entry {
  name: string;
  contact: Contact;
  /** Missing for an impulsive one. */
  law?: CompliantLaw;
  sides: readonly [ReadonlySet<Collider>, ReadonlySet<Collider>];
  members: readonly Collider[];
  /** Its bodies that are near each other, with their touches. */
  pairs: Pair[];
}

/** What contact needs to know of a body beside its shape. */
export interface Party {
  /** Those that name it, the narrowest first. */
  entries: Entry[];
  /** The bodies that joints tie it to. */
  joined: Set<string>;
  /** Both are 0 for what does not yield: 1/m, and (1 − ν²)/E. */
  mobility: number;
  compliance: number;
}

/** Whether an entry names its two bodies, and not groups. */
export const isNamedPair = ({ between }: Contact): boolean =>
  between !== 'all' && between.every((side) => typeof side === 'string');
