import { partOf } from '../../model/geometry/file-mesh.js';
import { hullOf } from '../../model/geometry/hull.js';
import { dimensionOf } from '../../model/geometry/mesh.js';
import { packMesh } from '../../model/geometry/packed-mesh.js';
import { cellsOfShell } from '../../model/geometry/file-surface.js';
import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import { referenceCell, type CellKind } from '../../model/geometry/cells.js';
import type { MatrixFiles } from '../matrix/among.js';
import type { MatrixOffer } from '../matrix/offer.js';
import type { MatrixKey } from '../mesh-files.js';
import type { MeshReading } from './builder.js';
import { surveyOf, type MeshFacts } from './facts.js';

export type Role = 'solid' | 'reduced' | 'shell' | 'rigid';

/** A mesh file, ready to become a body. */
export interface MeshOffer extends Omit<MeshReading, 'mesh'> {
  /** The mesh, packed. */
  data: string;
  facts: MeshFacts;
  isFlat: boolean;
  /** Why it cannot become each kind of body, if it cannot. */
  obstacles: Record<Role, string | undefined>;
  /** Of its volume. */
  centre: Vec3;
  matrices?: MatrixOffer;
}

export type MeshPreview = MeshOffer & { name: string; nodes?: string; picture: ImageBitmap };

/** What the page asks of the worker that reads mesh files. */
export interface MeshReader {
  /** Of one mesh, which may come with the files that it includes, its table of nodes and its matrices. */
  preview(files: readonly File[]): Promise<MeshPreview>;
  /** One file is taken for what `key` says, and several for what they hold. */
  matrices(files: readonly File[], key: MatrixKey): Promise<MatrixFiles>;
  /** The model, with those of its meshes and matrices stored in it that are among the files. */
  store(model: ModelDocument, files: readonly File[]): Promise<ModelDocument>;
}

/** @throws ModelError if it is too large to be stored. */
export function offerOf({ mesh, changes, ...reading }: MeshReading): MeshOffer {
  const { facts, faults, doubts, isFlat, hull: surface } = surveyOf(mesh);
  const dimension = dimensionOf(mesh);
  const hull = dimension === 3 ? hullOf(mesh) : surface;
  const data = packMesh(mesh);
  if (data.length > 0.9 * LIMITS.fileBytes)
    refuse(
      [],
      `The mesh is too large to be stored with a model, whose file may have ${LIMITS.fileBytes / 1e6} MB.`,
    );
  const cells = Object.entries(facts.cells).reduce(
    (sum, [kind, count]) => sum + (referenceCell(kind as CellKind).dimension === dimension ? count : 0),
    0,
  );
  const past = (count: number, limit: number): string | undefined =>
    count > limit
      ? `It makes ${count.toLocaleString('en')} cells, past the limit of ${limit.toLocaleString('en')}.`
      : undefined;
  const shellCells = cellsOfShell(partOf(mesh, 2));
  const solid =
    dimension < 3 && !isFlat
      ? 'It has no solid cells.'
      : faults.length
        ? 'It has unsound elements.'
        : past(cells, LIMITS.solidCells);
  return {
    ...reading,
    changes: [...changes, ...faults, ...doubts],
    data,
    facts,
    isFlat,
    centre: hull?.centre ?? ZERO,
    obstacles: {
      solid,
      reduced: solid,
      shell: shellCells ? past(shellCells, LIMITS.cells) : 'It has no surface cells.',
      rigid: hull?.inside ? undefined : 'It encloses no volume.',
    },
  };
}
