import { ModelError } from '../../model/problems.js';
import { resolveModel } from '../../model/resolve.js';
import type { Model, ModelDocument } from '../../model/schema/model.js';
import { hasBodies } from '../viewport/blank.js';
import { figureOf, type Figure } from './figures.js';

/** A document at time 0. It is worked out here, because the solver's copy lags behind quick clicks. */
export interface Drawing {
  document: ModelDocument;
  model: Model;
  figures: Figure[];
}

let last: { document: ModelDocument; drawing?: Drawing } | undefined;

/** A model needs a body to be valid, so an empty one borrows one. */
function resolveEmpty(document: ModelDocument): Model {
  const bodies = { borrowed: { type: 'mass', position: [0, 0, 0], mass: 1 } };
  return { ...resolveModel({ ...document, bodies }), bodies: {} };
}

/** A fine mesh takes a while, so a body keeps its figure for as long as it keeps its mesh. */
const meshed = new Map<string, { mesh: string; figure: Figure }>();

function figuresOf({ bodies }: Model): Figure[] {
  for (const name of meshed.keys()) if (!Object.hasOwn(bodies, name)) meshed.delete(name);
  return Object.entries(bodies).map(([name, body]) => {
    if (!('mesh' in body)) return figureOf(name, body);
    const mesh = body.type + JSON.stringify(body.mesh);
    if (meshed.get(name)?.mesh !== mesh) meshed.set(name, { mesh, figure: figureOf(name, body) });
    return meshed.get(name)!.figure;
  });
}

function draw(document: ModelDocument): Drawing | undefined {
  try {
    const model = hasBodies(document) ? resolveModel(document) : resolveEmpty(document);
    return {
      document,
      model,
      figures: figuresOf(model),
    };
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

/** Undefined if the document's numbers cannot be worked out. */
export function drawingOf(document: ModelDocument | undefined): Drawing | undefined {
  if (!document) return undefined;
  if (last?.document !== document) last = { document, drawing: draw(document) };
  return last.drawing;
}
