import type { ModelDocument } from '../../model/schema/model.js';
import { reduced, reducedShell } from '../../model/schema/reduced.js';
import { shell } from '../../model/schema/shell.js';
import { solid } from '../../model/schema/solid.js';
import { REDUCED_TYPES, fullTypeOf, isReducible, isWrittenReduced } from '../document/body-types.js';
import { valueAt, withValue } from '../document/paths.js';
import { edit, useDocument, type Edit } from '../document/store.js';
import { drawingOf } from '../tools/drawing.js';
import { withInterfaces, writtenInterfaces } from './edits.js';
import { actingOn, placingOf, withInterfacesAt } from './interfaces.js';

const KEYS = new Map<unknown, string[]>(
  [solid, shell, reduced, reducedShell].map(({ shape }) => [shape.type.value, Object.keys(shape)]),
);

/** A body as it was before it was last switched, and where items acted on it then. */
export interface Earlier {
  body: unknown;
  placings: string[];
}

const entriesIn = (body: unknown): [string, unknown][] => Object.entries(body ?? {});

/** The body as its other type. It gains from its `earlier` self the keys that only that type has. */
function retyped(body: unknown, earlier: unknown): object {
  const [from, full] = [valueAt(body, ['type']), fullTypeOf(body)];
  const type = from === full ? REDUCED_TYPES.get(full) : full;
  const isOnlyOf = (key: string, own: unknown, other: unknown): boolean =>
    KEYS.get(own)!.includes(key) && !KEYS.get(other)!.includes(key);
  return Object.fromEntries([
    ...entriesIn(body).filter(([key]) => !isOnlyOf(key, from, type)),
    ...entriesIn(earlier).filter(([key]) => isOnlyOf(key, type, from)),
    ['type', type],
  ]);
}

/** Adds an interface for each item that acts on a reduced body, but for those whose placing is `known`. */
function withNeededInterfaces(
  document: ModelDocument,
  name: string,
  known: readonly string[] = [],
): ModelDocument {
  const drawing = drawingOf(document);
  if (!drawing) return document;
  const items = actingOn(drawing.model, name).filter((item) => !known.includes(placingOf(document, item)));
  return withInterfacesAt(document, drawing, name, items);
}

/** Turns a solid or a shell into a reduced body, or back. */
export function switched(document: ModelDocument, name: string, earlier?: Earlier): ModelDocument {
  const path = ['bodies', name];
  const body = valueAt(document, path);
  if (!isReducible(body)) return document;
  const other = retyped(body, earlier?.body);
  if (isWrittenReduced(body)) return withValue(document, path, other);
  const fresh = withValue(document, path, {
    ...other,
    reduction: valueAt(other, ['reduction']) ?? { type: 'free-free' },
  });
  const meshes = [body, earlier?.body].map((each) => JSON.stringify(valueAt(each, ['mesh'])));
  if (meshes[0] === meshes[1]) return withNeededInterfaces(fresh, name, earlier?.placings);
  // A mesh that has moved or changed has left its regions behind, but not its sets.
  const kept = writtenInterfaces(fresh, name).filter(
    ([, entry]) => valueAt(entry, ['at', 'set']) !== undefined,
  );
  return withNeededInterfaces(withInterfaces(fresh, name, kept), name);
}

/** The full bodies and the reduced ones by name, for as long as their model is open. */
const memories = [new Map<string, Earlier>(), new Map<string, Earlier>()];

useDocument.subscribe((now, before) => {
  if (now.original !== before.original) for (const memory of memories) memory.clear();
});

/** The body when it last had its other type. One that has been renamed is known by its mesh. */
export function earlierOf(document: ModelDocument, name: string): Earlier | undefined {
  const own = valueAt(document, ['bodies', name]);
  const [memory, mesh] = [memories[Number(!isWrittenReduced(own))], valueAt(own, ['mesh'])];
  const isRenamed = ([was, { body }]: [string, Earlier]): boolean =>
    valueAt(body, ['mesh']) === mesh && valueAt(document, ['bodies', was]) === undefined;
  return memory.get(name) ?? [...memory].find(isRenamed)?.[1];
}

export function switchBody(name: string): void {
  const document = useDocument.getState().document!;
  const body = valueAt(document, ['bodies', name]);
  const earlier = earlierOf(document, name);
  const model = drawingOf(document)?.model;
  memories[Number(isWrittenReduced(body))].set(name, {
    body,
    placings: model ? actingOn(model, name).map((item) => placingOf(document, item)) : [],
  });
  edit({
    name: isWrittenReduced(body) ? `Solve ${name} in full` : `Reduce ${name}`,
    apply: (before) => switched(before, name, earlier),
  });
}

/** After an edit that sets the basis, one that lacks interfaces gets them where items act on the body. */
export const chooseBasis = (name: string, setting: Edit): Edit => ({
  name: setting.name,
  apply(before) {
    const document = setting.apply(before);
    const drawing = drawingOf(before);
    const isFree = valueAt(document, ['bodies', name, 'reduction', 'type']) === 'free-free';
    return !drawing || isFree || writtenInterfaces(document, name).length
      ? document
      : withInterfacesAt(document, drawing, name, actingOn(drawing.model, name), []);
  },
});
