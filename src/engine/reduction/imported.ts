import { inner } from '../../model/dense.js';
import { matricesOf } from '../../model/geometry/file-matrices.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import { moduliOf } from '../../model/schema/materials.js';
import type { PlacedMeshFile } from '../../model/schema/mesh-file.js';
import type { Model } from '../../model/schema/model.js';
import type { SparseEntries } from '../../model/sparse-entries.js';
import { ZERO } from '../../model/vector.js';
import type { ElementKind } from '../kernel/element.js';
import { product, sum } from '../kernel/scalar.js';
import type { Blueprint } from '../system/blueprint.js';
import { staticBlueprint, type Component } from './component.js';

/** The share of a matrix's size that rounding in its file, and in that of its nodes, may leave where zero belongs. */
const ROUNDING = 1e-4;
/** Matrices that differ from the material by more than this share are noted. */
const UNLIKE = 0.05;

/** The energy uₐ·K·u_b between two nodes. Only its tangent is asked for, so u may be their positions. */
const couplingKind = (dimension: number): ElementKind => {
  const pairs = Array.from({ length: dimension ** 2 }, (_, k) => [Math.floor(k / dimension), k % dimension]);
  return {
    key: 'matrix entries',
    nodeCount: 2,
    parameters: pairs.map(String),
    symmetric: true,
    viscous: false,
    describe(element) {
      const [a, b] = element.nodes.map((node) => element.local(node).value);
      element.store(
        sum(pairs.map((pair) => product(element.parameter(String(pair)), a[pair[0]], b[pair[1]]))),
      );
    },
  };
};

/** By pairs of nodes, of which the first is not the lower. A pair of equal nodes has only the lower triangle. */
function blocksOf(
  { size, rows, columns, values }: SparseEntries,
  dimension: number,
): [number, number, number[]][] {
  const blocks = new Map<number, [number, number, number[]]>();
  values.forEach((value, k) => {
    const [i, j] = [rows[k] % dimension, columns[k] % dimension];
    const [a, b] = [rows[k] - i, columns[k] - j];
    if (!blocks.has(a * size + b))
      blocks.set(a * size + b, [a, b, new Array<number>(dimension ** 2).fill(0)]);
    blocks.get(a * size + b)![2][dimension * i + j] = value;
  });
  return [...blocks.values()];
}

function productOf({ rows, columns, values }: SparseEntries, x: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  values.forEach((value, k) => {
    out[rows[k]] += value * x[columns[k]];
    if (rows[k] !== columns[k]) out[columns[k]] += value * x[rows[k]];
  });
  return out;
}

function checkFree(
  stiffness: SparseEntries,
  rigid: readonly Float64Array[],
  dimension: number,
  path: Path,
): void {
  const sizes = { ...stiffness, values: stiffness.values.map(Math.abs) };
  rigid.forEach((motion, k) => {
    const [force, scale] = [productOf(stiffness, motion), productOf(sizes, motion.map(Math.abs))];
    if (inner(force, force) < ROUNDING ** 2 * inner(scale, scale)) return;
    refuse(
      path,
      k < dimension
        ? 'resists a shift of the whole body. Export it with no supports, and check that it is the stiffness and not the mass.'
        : 'does not fit the mesh: it resists a turn of the whole body, so its rows belong to other nodes. Check that both are of one model, and the "mapping".',
    );
  });
}

function addMasses(blueprint: Blueprint, mass: SparseEntries, path: Path): void {
  const { dimension } = blueprint;
  const largest = mass.values.reduce((most, value) => Math.max(most, value), 0);
  for (const [a, b, block] of blocksOf(mass, dimension)) {
    const isAlike = block.every(
      (value, k) => Math.abs(value - (k % (dimension + 1) ? 0 : block[0])) <= ROUNDING * largest,
    );
    if (!isAlike)
      refuse(
        path,
        'is not the same along every axis, as the mass of solid elements is. Check that it is the mass and not the stiffness.',
      );
    if (a === b && block[0] < 0)
      refuse(
        path,
        `has the negative mass ${brief(block[0])} kg on its diagonal. Export a consistent mass matrix.`,
      );
    blueprint.addMass(a, b, block[0]);
    if (a !== b) blueprint.addMass(b, a, block[0]);
  }
  if (!(largest > 0)) refuse(path, 'holds no mass. Give the material a density before exporting it.');
}

/** Every element gives a uniform shear its exact energy, so that tells the modulus behind a matrix. */
function doubtsAbout(
  { mass, stiffness }: ReturnType<typeof matricesOf>,
  component: Component,
  shift: Float64Array,
  model: Model,
): string[] {
  const { body, entry } = component;
  const { density, shearModulus } = moduliOf(model.materials[entry.material!]);
  const [origin, volume] = [component.drawn(0), body.facts!.volume!];
  const shear = component.field((node) => [component.armOf(node, origin)[1], 0, 0]);
  const found = [inner(shift, productOf(mass, shift)), inner(shear, productOf(stiffness, shear))].map(
    (value) => value / volume,
  );
  const isUnlike = [density, shearModulus[0]].map((value, i) => Math.abs(found[i] / value - 1) > UNLIKE);
  return [
    `they weigh ${brief(found[0] * volume)} kg, but the mesh of "${entry.material}" would weigh ${brief(density * volume)} kg. Check "massUnit" and the mesh’s unit.`,
    `they are ${brief(found[1] / shearModulus[0])} times as stiff as "${entry.material}", from which the stresses come. Give it the modulus that they were made with, and check their units.`,
  ].filter((_, i) => isUnlike[i]);
}

export const matricesInFiles = ({ entry, item }: Component): ReturnType<typeof matricesOf> =>
  matricesOf(entry.matrices!, entry.mesh as PlacedMeshFile, [...item, 'matrices']);

/**
 * The nodes of a solid, with the matrices from files in place of its cells.
 * @throws ModelError for matrices that are not those of this mesh, free of supports.
 */
export function importMatrices(
  component: Component,
  rigid: readonly Float64Array[],
  model: Model,
): { blueprint: Blueprint; doubts: string[] } {
  const { item, nodes, blueprint: own } = component;
  const path = [...item, 'matrices'];
  const matrices = matricesInFiles(component);
  const blueprint = staticBlueprint(own.dimension, own.size);
  for (const node of nodes) {
    blueprint.startBlock(item);
    blueprint.addPoint(component.drawn(node), own.measures[node].inertia, ZERO);
  }
  checkFree(matrices.stiffness, rigid, own.dimension, [...path, 'stiffness']);
  addMasses(blueprint, matrices.mass, [...path, 'mass']);
  const kind = couplingKind(own.dimension);
  for (const [a, b, block] of blocksOf(matrices.stiffness, own.dimension)) {
    const parameters = block.map((value, k) =>
      a === b && k % (own.dimension + 1) === 0 ? value / 2 : value,
    );
    blueprint.addElement(kind, { nodes: [a, b], parameters, item });
  }
  return { blueprint, doubts: doubtsAbout(matrices, component, rigid[0], model) };
}
