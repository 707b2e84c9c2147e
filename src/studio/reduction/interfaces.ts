import { isPoint } from '../../model/geometry/regions.js';
import type { Model, ModelDocument } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import { interfacesOf, isReduced } from '../../model/schema/reduced.js';
import type { Vec3 } from '../../model/vector.js';
import { keyOf, pathOf } from '../document/items.js';
import { valueAt } from '../document/paths.js';
import type { ItemName } from '../document/selection.js';
import { drawingOf, type Drawing } from '../tools/drawing.js';
import type { Figure } from '../tools/figures.js';
import { highlightOf, nodesAt } from '../tools/highlights.js';
import { placedItem } from '../tools/surroundings.js';
import { addInterface } from './edits.js';

/** The names and the places of a body's interfaces. */
export function placesOfInterfaces({ bodies }: Model, name: string): [name: string, at: Place][] {
  const body = bodies[name];
  return isReduced(body)
    ? Object.entries(interfacesOf(body.reduction)).map(([key, { at }]) => [key, at])
    : [];
}

/** A point cannot pass on a moment, nor can a line on a solid in space. */
export function canBeInterface(figure: Figure, at: Place | undefined): at is Place {
  if (!at || isPoint(at) || !figure.skin) return false;
  const { crust } = figure;
  return crust && !crust.isPlane ? highlightOf(figure, at).facets.length > 0 : nodesAt(figure, at).length > 1;
}

/** The first of some named places that shares a node with another. */
export function touchedBy(figure: Figure, at: Place, places: readonly [string, Place][]): string | undefined {
  const nodes = new Set<Vec3>(nodesAt(figure, at));
  return places.find(([, other]) => nodesAt(figure, other).some((node) => nodes.has(node)))?.[0];
}

/** The joints, the supports and then the loads that act on a body. */
export const actingOn = (model: Model, body: string): ItemName[] =>
  (['joints', 'supports', 'loads'] as const)
    .flatMap((group) => Object.keys(model[group]).map((name) => ({ group, name })))
    .filter((item) => placedItem(model, item)?.bodies.includes(body))
    .filter(
      ({ group, name }) =>
        group !== 'loads' || !['temperature', 'heat-flux'].includes(model.loads[name].type),
    );

/** What tells whether an item has been placed anew. */
export const placingOf = (document: ModelDocument, item: ItemName): string =>
  keyOf(item) + JSON.stringify(valueAt(document, [...pathOf(item), 'at']));

/**
 * Gives a reduced body an interface where each of some items acts, unless it would touch one of the places that are
 * `taken`. Each is named after its item, and written as that is.
 */
export function withInterfacesAt(
  document: ModelDocument,
  { model, figures }: Drawing,
  body: string,
  items: readonly ItemName[],
  taken = placesOfInterfaces(model, body),
): ModelDocument {
  const figure = figures.find(({ name }) => name === body)!;
  const places = [...taken];
  return items.reduce((changed, item) => {
    const { at } = placedItem(model, item)!;
    if (!canBeInterface(figure, at) || touchedBy(figure, at, places) !== undefined) return changed;
    places.push([item.name, at]);
    const written = valueAt(document, [...pathOf(item), 'at']);
    const entry = { at: written, ...(item.group === 'loads' && { coupling: 'average' }) };
    return addInterface(body, item.name, entry).apply(changed);
  }, document);
}

/** Gives the reduced bodies under a joint or a support the interface that it needs. */
export function withInterfacesUnder(document: ModelDocument, item: ItemName): ModelDocument {
  const drawing = item.group === 'joints' || item.group === 'supports' ? drawingOf(document) : undefined;
  if (!drawing) return document;
  return (placedItem(drawing.model, item)?.bodies ?? [])
    .filter((body) => isReduced(drawing.model.bodies[body]))
    .reduce((changed, body) => withInterfacesAt(changed, drawing, body, [item]), document);
}
