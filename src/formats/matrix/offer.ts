import { matricesOf } from '../../model/geometry/file-matrices.js';
import { LIMITS } from '../../model/limits.js';
import { ModelError } from '../../model/problems.js';
import { ZERO } from '../../model/vector.js';
import type { MeshOffer } from '../mesh/offer.js';
import { sumsOf, type MatrixFiles } from './among.js';

/** The matrices that came with a mesh. */
export interface MatrixOffer {
  files: MatrixFiles;
  /** Of the whole body, in the files' unit, if they fit the mesh. */
  mass?: number;
}

function massOf({ data, isFlat }: MeshOffer, { mass, stiffness, mapping }: MatrixFiles): number | string {
  if (!mass || !stiffness)
    return `It lacks its ${mass ? 'stiffness' : stiffness ? 'mass' : 'mass and its stiffness'} matrix.`;
  if (data.length + mass.data!.length + stiffness.data!.length > 0.9 * LIMITS.fileBytes)
    return `Its matrices are too large to be stored with a model, whose file may have ${LIMITS.fileBytes / 1e6} MB. The command line reads them from their files.`;
  try {
    const mesh = { type: 'file', path: '', data, unit: 'm', position: ZERO, rotation: ZERO } as const;
    return sumsOf(matricesOf({ mass, stiffness, mapping }, mesh, []).mass).total / (isFlat ? 2 : 3);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return error.problems[0].message;
  }
}

/** The offer of a mesh that becomes a reduced body with these matrices. */
export function withMatrices(offer: MeshOffer, files: MatrixFiles): MeshOffer {
  const outcome = offer.obstacles.reduced ?? massOf(offer, files);
  if (typeof outcome === 'string')
    return { ...offer, matrices: { files }, obstacles: { ...offer.obstacles, reduced: outcome } };
  const doubts =
    offer.format.startsWith('ANSYS') && !files.mapping
      ? [
          'No mapping came with the matrices, so their rows are taken by ascending node. ANSYS seldom orders them so.',
        ]
      : [];
  return { ...offer, matrices: { files, mass: outcome }, changes: [...offer.changes, ...doubts] };
}
