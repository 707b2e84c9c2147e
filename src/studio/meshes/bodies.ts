import { endingOf } from '../../formats/mesh/file-names.js';
import type { MatrixFiles } from '../../formats/matrix/among.js';
import type { MeshOffer, Role } from '../../formats/mesh/offer.js';
import { metresPer } from '../../model/geometry/file-mesh.js';
import { listOf, type Path } from '../../model/problems.js';
import type { LengthUnit } from '../../model/schema/mesh-file.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { MassUnit } from '../../model/schema/reduced.js';
import { isRecord } from '../document/items.js';
import { MATERIALS, setWithMaterial } from '../document/library.js';
import { freeName, valueAt, withValue } from '../document/paths.js';
import type { Edit } from '../document/store.js';
import { newModel } from '../keeping/sources.js';

type Offer = MeshOffer & { name: string; nodes?: string };

/** What the user says of a mesh file. */
export interface Answers {
  role: Role;
  unit: LengthUnit;
  /** Of its matrices. Left out: the one that goes with `unit`. */
  massUnit?: MassUnit;
  material: string;
  /** Of a shell, as it is typed. */
  thickness: string;
}

export const FREE_MODES = 8;

/** A table of elements is named for its part as far as its name agrees with that of the nodes. */
function stemOf({ name, nodes }: Offer): string {
  const stem = name.slice(0, name.length - endingOf(name).length);
  const shared = [...stem].findIndex((letter, i) => letter !== nodes?.[i]);
  return nodes && shared > 2 ? stem.slice(0, shared).replace(/[\s._-]+$/, '') : stem;
}

const fileOf = ({ name, nodes, data }: Offer, unit: LengthUnit): object => ({
  type: 'file',
  path: name,
  ...(nodes && { nodes }),
  unit,
  data,
});

const matricesKeyOf = ({ matrices }: Offer, { massUnit }: Answers): object | undefined =>
  matrices && { matrices: { ...matrices.files, ...(massUnit && { massUnit }) } };

export const nameFor = (document: ModelDocument, offer: Offer): string =>
  freeName(document, 'bodies', stemOf(offer).replace(/^_+/, '').slice(0, 40) || 'part');

function bodyOf(document: ModelDocument, offer: Offer, answers: Answers): object {
  const { role, unit, material, thickness } = answers;
  const file = fileOf(offer, unit);
  if (role === 'solid') return { type: role, material, mesh: file };
  if (role === 'reduced') {
    const reduction = { type: 'free-free', modes: FREE_MODES };
    return { type: role, material, mesh: file, ...matricesKeyOf(offer, answers), reduction };
  }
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
  const modes = answers.role === 'reduced' ? FREE_MODES + (offer.isFlat ? 3 : 6) : 12;
  const settings =
    answers.role === 'rigid' ? { analysis: rest.analysis } : { analysis: { type: 'modal' as const, modes } };
  const planar = offer.isFlat && ['solid', 'reduced'].includes(answers.role) ? { planar: true } : {};
  return addMeshBody(offer, answers).apply({ format, title: stemOf(offer), ...planar, ...settings });
}

/** Its placement stays. A reduced body also takes the matrices that came with the mesh. */
export const replaceMeshFile = (path: Path, offer: Offer, answers: Answers): Edit => ({
  name: `Use ${offer.name}`,
  apply(document) {
    const [before, owner] = [valueAt(document, path), path.slice(0, -1)];
    if (!isRecord(before)) return document;
    const file = withValue({ ...before, ...fileOf(offer, answers.unit) }, ['nodes'], offer.nodes);
    return withValue(document, owner, {
      ...(valueAt(document, owner) as object),
      [path.at(-1)!]: file,
      ...(answers.role === 'reduced' && matricesKeyOf(offer, answers)),
    });
  },
});

/** `path` is that of a body's `matrices`. */
export const replaceMatrices = (path: Path, files: MatrixFiles): Edit => ({
  name: `Use ${listOf(Object.values(files).map((file) => file.path))}`,
  apply(document) {
    const before = valueAt(document, path);
    return isRecord(before) ? withValue(document, path, { ...before, ...files }) : document;
  },
});
