import { referenceCell, type CellKind } from '../../model/geometry/cells.js';
import { partOf } from '../../model/geometry/file-mesh.js';
import { hullOf, type Hull } from '../../model/geometry/hull.js';
import {
  basisOf,
  cellCountOf,
  cellOf,
  dimensionOf,
  meshBounds,
  type Mesh,
} from '../../model/geometry/mesh.js';
import { FAULTS, isLevel, orientationOf, turnedNotice } from '../../model/geometry/orientation.js';
import { listOf } from '../../model/problems.js';
import { cross, dot, norm, type Vec3 } from '../../model/vector.js';

/** What there is to say of a mesh, in the units of its file. */
export interface MeshFacts {
  nodes: number;
  cells: Partial<Record<CellKind, number>>;
  /** How many nodes each has. */
  sets: Record<string, number>;
  min: Vec3;
  max: Vec3;
  /** Of its solid cells, or else within its surface if that is closed. Otherwise 0. */
  volume: number;
  /** Of a mesh without solid cells. */
  area?: number;
  /** The ids of the elements that are inside out or have no volume. */
  inverted: number[];
}

function sizeOf({ points, blocks }: Mesh): number {
  let total = 0;
  for (const block of blocks) {
    const { dimension, fineRule, rule } = referenceCell(block.kind);
    const isStraight = block.kind === 'tet4' || block.kind === 'tri3';
    for (let index = 0; index < cellCountOf(block); index++) {
      const { nodes } = cellOf(block, index);
      for (const shape of isStraight ? rule : fineRule) {
        const [a, b, c] = basisOf(points, nodes, shape);
        total += shape.weight * (dimension === 3 ? dot(cross(a, b), c) : norm(cross(a, b)));
      }
    }
  }
  return total;
}

export interface Survey {
  facts: MeshFacts;
  /** What keeps it from being a solid, and what is only odd. */
  faults: string[];
  doubts: string[];
  /** Whether it is a surface that is level with the x-y plane. */
  isFlat: boolean;
  /** Of any other surface. */
  hull?: Hull;
}

export function surveyOf(mesh: Mesh): Survey {
  const dimension = dimensionOf(mesh);
  const main = partOf(mesh, dimension);
  const isFlat = dimension === 2 && isLevel(main);
  const found = dimension === 3 || isFlat ? orientationOf(main) : { mesh: main, faults: [], turned: [] };
  const hull = dimension === 2 && !isFlat ? hullOf(main) : undefined;
  const faults = Object.entries(FAULTS).flatMap(([kind, words]) => {
    const [first, ...others] = found.faults.filter(({ fault }) => fault === kind).map(({ id }) => String(id));
    return first
      ? [`Element ${first} ${words}.${others.length ? ` The same goes for ${listOf(others)}.` : ''}`]
      : [];
  });
  const [min, max] = meshBounds(mesh);
  const facts: MeshFacts = {
    nodes: mesh.points.length / 3,
    cells: Object.fromEntries(mesh.blocks.map((block) => [block.kind, cellCountOf(block)])),
    sets: Object.fromEntries([...mesh.sets].map(([name, { length }]) => [name, length])),
    min,
    max,
    volume: dimension === 3 ? sizeOf(found.mesh) : (hull?.inside?.volume ?? 0),
    area: dimension === 2 ? sizeOf(main) : undefined,
    inverted: [...found.faults.map(({ id }) => id), ...(isFlat ? [] : found.turned)].sort((a, b) => a - b),
  };
  return {
    facts,
    faults,
    doubts: isFlat || !found.turned.length ? [] : [turnedNotice(found.turned)],
    isFlat,
    hull,
  };
}
