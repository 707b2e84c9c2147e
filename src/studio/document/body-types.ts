import { valueAt } from './paths.js';

/** Each type of body that can be reduced, with the type that it then has. */
export const REDUCED_TYPES = new Map<unknown, string>([
  ['solid', 'reduced'],
  ['shell', 'reduced-shell'],
]);

/** For a reduced body the type that it is made of, and for any other its own. */
export const fullType = (type: unknown): unknown =>
  [...REDUCED_TYPES].find(([, reduced]) => reduced === type)?.[0] ?? type;

export const fullTypeOf = (body: unknown): unknown => fullType(valueAt(body, ['type']));

export const isWrittenReduced = (body: unknown): boolean => fullTypeOf(body) !== valueAt(body, ['type']);

export const isReducible = (body: unknown): boolean => REDUCED_TYPES.has(fullTypeOf(body));
