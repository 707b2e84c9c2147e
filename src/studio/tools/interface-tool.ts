import { isPoint } from '../../model/geometry/regions.js';
import type { Place } from '../../model/schema/place.js';
import { isReduced } from '../../model/schema/reduced.js';
import { addInterface } from '../reduction/edits.js';
import { canBeInterface, placesOfInterfaces, touchedBy } from '../reduction/interfaces.js';
import { earlierOf, switched } from '../reduction/switching.js';
import { drawingOf, type Drawing } from './drawing.js';
import type { Figure } from './figures.js';
import type { Made, Pick, Stroke, Tool } from './tool.js';

/** Of a solid the face, unless no region tells that from the rest. Of a shell the edge or the rim. */
export function interfaceAt({ name, crust }: Figure, { part }: Pick): Place | undefined {
  if (part?.body !== name) return undefined;
  return crust && part.at && !isPoint(part.at) ? part.face : part.at;
}

/** Why a place cannot be an interface of a body, or the new place of the one that is `moved`. */
export function objectionToInterface(
  { model }: Drawing,
  figure: Figure,
  at: Place | undefined,
  moved?: string,
): string | undefined {
  if (!canBeInterface(figure, at))
    return `An interface is ${figure.crust?.isPlane === false ? 'a bore, a flat face' : 'an edge, a rim'} or a set. Click on one.`;
  const others = placesOfInterfaces(model, figure.name).filter(([name]) => name !== moved);
  const touched = touchedBy(figure, at, others);
  return touched && `The interface ${touched} is there already, and two cannot share a node.`;
}

function nameFor(at: Place, { part }: Pick, { crust }: Figure): string {
  if ('set' in at && at.set !== '__proto__') return at.set;
  return part?.round ? 'bore' : crust ? 'face' : 'edge';
}

function make({ drawing, picks: [pick] }: Stroke): Made | string {
  const figure = drawing.figures.find(({ name, skin }) => skin && name === pick.part?.body);
  if (!figure) return 'There is no solid or shell there. Click on one.';
  const { name } = figure;
  const at = interfaceAt(figure, pick);
  const objection = objectionToInterface(drawing, figure, at);
  if (objection) return objection;
  const made = { item: { group: 'bodies', name }, interfaceAt: at } as const;
  const adding = addInterface(name, nameFor(at!, pick, figure), { at });
  if (isReduced(drawing.model.bodies[name])) return { ...made, document: adding.apply(drawing.document) };
  return {
    ...made,
    // Only a click needs it, and not each move of the pointer.
    get document() {
      const reduced = switched(drawing.document, name, earlierOf(drawing.document, name));
      const after = drawingOf(reduced);
      return after && objectionToInterface(after, figure, at) ? reduced : adding.apply(reduced);
    },
  };
}

export const INTERFACE_TOOL: Tool = {
  title: 'Interface',
  prompts: ['Click each bore or face by which a reduced body is held'],
  attaches: true,
  takes: 'parts',
  findsBores: true,
  reduces: true,
  make,
};
