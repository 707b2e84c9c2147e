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

function draw(document: ModelDocument): Drawing | undefined {
  try {
    const model = hasBodies(document) ? resolveModel(document) : resolveEmpty(document);
    return {
      document,
      model,
      figures: Object.entries(model.bodies).map(([name, body]) => figureOf(name, body)),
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
