import { redivided } from '../src/model/geometry/bricks.js';
import { ModelError } from '../src/model/problems.js';
import { checkReferences } from '../src/model/references.js';
import { resolveModel } from '../src/model/resolve.js';
import type { Body, Model, ModelDocument } from '../src/model/schema/model.js';
import type { RunRequest } from '../src/results/stream.js';

function refined(body: Body, { coarsest, finer }: NonNullable<RunRequest['mesh']>): Body {
  const scaled = (count: number): number => Math.max(1, Math.round(count * coarsest)) * finer;
  if ('elements' in body) return { ...body, elements: scaled(body.elements) };
  if (body.type === 'solid' && 'divisions' in body.mesh)
    return { ...body, mesh: redivided(body.mesh, scaled) };
  if (body.type !== 'shell' || body.mesh.type === 'file') return body;
  const [along, across] = body.mesh.divisions;
  return { ...body, mesh: { ...body.mesh, divisions: [scaled(along), scaled(across)] } };
}

/** @throws ModelError if the document is invalid, with the request's changes or without them. */
export function requestedModel({ source, changes, mesh }: RunRequest): Model {
  // This vouches for the form of the changes too, where they come from the document's comparison.
  let model = resolveModel(source);
  if (changes) {
    const document = source as ModelDocument;
    const analysis = { ...document.analysis, ...changes.analysis };
    model = resolveModel({ ...document, analysis }, changes.parameters);
  }
  if (!mesh) return model;
  const bodies = Object.entries(model.bodies).map(([name, body]) => [name, refined(body, mesh)]);
  model = { ...model, bodies: Object.fromEntries(bodies) };
  const problems = checkReferences(model);
  if (problems.length) throw new ModelError(problems);
  return model;
}
