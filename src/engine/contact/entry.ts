import type { Contact } from '../../model/schema/contacts.js';
import type { Switch } from '../../model/switches.js';
import type { CompliantLaw } from './compliant-law.js';
import type { Collider, Geometry } from './detection/collider.js';
import type { Listener } from './detection/meeting.js';
import type { Pair } from './pairs.js';
import type { TouchFriction } from './touch-friction.js';

/** Finds where two colliders meet. */
export interface Finder {
  find(a: Collider, b: Collider, listener: Listener): void;
}

/** A contact that is part of a joint. Its two shapes meet nothing else, and only as its own finder says. */
export interface Touching {
  contact: Contact;
  shapes: readonly [Geometry, Geometry];
  finder: Finder;
  /** See `CompliantLaw`. */
  isSmeared?: boolean;
}

/** One item of the model's `contacts`, or the contact in one of its joints. */
export interface Entry {
  name: string;
  contact: Contact;
  /** Missing for an impulsive one. */
  law?: CompliantLaw;
  friction: TouchFriction;
  sides: readonly [ReadonlySet<Collider>, ReadonlySet<Collider>];
  members: readonly Collider[];
  /** Of a joint. */
  finder?: Finder;
  /** Its bodies that are near each other, with their touches. */
  pairs: Pair[];
  /** Set if events switch it. */
  control?: Switch;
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
