import { endingOf } from '../../formats/mesh/file-names.js';
import type { MeshOffer, Role } from '../../formats/mesh/offer.js';
import { metresPer } from '../../model/geometry/file-mesh.js';
import type { Path } from '../../model/problems.js';
import type { LengthUnit } from '../../model/schema/mesh-file.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { isRecord } from '../document/items.js';
import { MATERIALS, setWithMaterial } from '../document/library.js';
import { freeName, valueAt, withValue } from '../document/paths.js';
import type { Edit } from '../document/store.js';
import { newModel } from '../keeping/sources.js';

type Offer = MeshOffer & { name: string };

/** What the user says of a mesh file. */
export interface Answers {
  role: Role;
  unit: LengthUnit;
  material: string;
  /** Of a shell, as it is typed. */
  thickness: string;
}

const stemOf = ({ name }: Offer): string => name.slice(0, name.length - endingOf(name).length);

export const nameFor = (document: ModelDocument, offer: Offer): string =>
  freeName(document, 'bodies', stemOf(offer).replace(/^_+/, '').slice(0, 40) || 'part');

function bodyOf(document: ModelDocument, offer: Offer, { role, unit, material, thickness }: Answers): object {
  const file = { type: 'file', path: offer.name, unit, data: offer.data };
  if (role === 'solid') return { type: role, material, mesh: file };
  if (role === 'shell') return { type: role, material, thickness, mesh: file };
  const size = Math.max(...offer.facts.max.map((high, i) => high - offer.facts.min[i]));
  // It stands where the file has it.
  const position = offer.centre.map((part) =>
    Math.abs(part) < 1e-7 * size ? 0 : Number((part * metresPer(unit)).toPrecision(7)),
  );
  const density = valueAt(valueAt(document, ['materials', material]) ?? MATERIALS.get(material), ['density']);
  return { type: role, position, density, shape: file };
}

export const addMeshBody = (offer: Offer, answers: Answers): Edit => ({
  name: `Add ${offer.name}`,
  apply: (document) =>
    setWithMaterial(['bodies', nameFor(document, offer)], bodyOf(document, offer, answers)).apply(document),
});

/** Nothing holds or loads the body yet, so a flexible one shows how it vibrates. */
export function modelOfMesh(offer: Offer, answers: Answers): ModelDocument {
  const { format, ...rest } = newModel().document;
  const settings =
    answers.role === 'rigid'
      ? { analysis: rest.analysis }
      : { analysis: { type: 'modal' as const, modes: 12 } };
  const planar = offer.isFlat && answers.role === 'solid' ? { planar: true } : {};
  return addMeshBody(offer, answers).apply({ format, title: stemOf(offer), ...planar, ...settings });
}

/** Its placement stays. */
export const replaceMeshFile = (path: Path, { name, data }: Offer, unit: LengthUnit): Edit => ({
  name: `Use ${name}`,
  apply(document) {
    const before = valueAt(document, path);
    return isRecord(before) ? withValue(document, path, { ...before, path: name, unit, data }) : document;
  },
});
