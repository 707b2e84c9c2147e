import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import type { Analysis } from '../../model/schema/analysis.js';
import type { Cluster } from '../linalg/reduced-pattern.js';
import type { Blueprint, Row } from './blueprint.js';
import { HeldDirections } from './independence.js';
import type { Polynomial } from './polynomial.js';

export type ConstraintForm = Analysis['constraints'];

/** A constraint with its prescribed motion at zero. */
const asDrawn = ({ steady, driven, shifting = [] }: Row): Polynomial =>
  steady.concat(
    shifting,
    ...(driven?.parts ?? []).flatMap(({ factor, polynomial }) => (factor === 'cos' ? [polynomial] : [])),
  );

/** Joins into one cluster all blocks that constraints tie together, in open and in closed loops alike. What events switch keeps its multipliers. */
function joinedClusters(blueprint: Blueprint, tiedBlocks: readonly number[][]): Cluster[] {
  const { blocks, rows, rowGroups, positions } = blueprint;
  const clusterOf = blocks.map((_, block) => ({
    coordinates: [block],
    constraints: [] as number[],
    size: blocks[block].size,
  }));
  tiedBlocks.forEach(([first, ...others], group) => {
    if (blueprint.switchOf(rowGroups[group].item)) return;
    const cluster = clusterOf[first];
    cluster.constraints.push(blocks.length + group);
    for (const other of new Set(others.map((block) => clusterOf[block]))) {
      if (other === cluster) continue;
      cluster.coordinates.push(...other.coordinates);
      cluster.constraints.push(...other.constraints);
      for (const block of other.coordinates) clusterOf[block] = cluster;
      if ((cluster.size += other.size) <= LIMITS.clusterCoordinates) continue;
      refuse(
        ['analysis', 'constraints'],
        `"null-space" is dense among bodies that joints tie together, and "${rowGroups[group].item[1]}" makes that more than ` +
          `${LIMITS.clusterCoordinates} coordinates. Use "nodal", which gives the same motion.`,
      );
    }
  });
  return [...new Set(clusterOf)]
    .filter(({ constraints }) => constraints.length)
    .map(({ coordinates, constraints }) => {
      const held = new HeldDirections(positions);
      const own = constraints
        .map((block) => rowGroups[block - blocks.length])
        .flatMap(({ first, count }) => rows.slice(first, first + count));
      return {
        coordinates: coordinates.sort((a, b) => a - b),
        constraints,
        rank: own.filter((row) => held.add(asDrawn(row))).length,
      };
    });
}

/** The constraints that the null space method removes. `tiedBlocks` are the blocks that each group of them ties. */
export function clustersOf(
  blueprint: Blueprint,
  tiedBlocks: readonly number[][],
  form: ConstraintForm,
): Cluster[] {
  if (form === 'null-space') return joinedClusters(blueprint, tiedBlocks);
  const clusters = new Map<number, Cluster & { constraints: number[] }>();
  blueprint.rowGroups.forEach(({ isNodal, isDefining, count }, group) => {
    const coordinates = tiedBlocks[group];
    if (!(isDefining || (isNodal && form === 'nodal')) || coordinates.length > 1) return;
    if (!clusters.has(coordinates[0]))
      clusters.set(coordinates[0], { coordinates, constraints: [], rank: 0 });
    const cluster = clusters.get(coordinates[0])!;
    cluster.constraints.push(blueprint.blocks.length + group);
    cluster.rank += count;
    if (isDefining) cluster.group = blueprint.dimension;
  });
  return [...clusters.values()];
}
