import { brief, refuse } from '../../model/problems.js';
import { ZERO } from '../../model/vector.js';
import { SaddleMatrix } from '../integrators/saddle-matrix.js';
import { BLOCK } from '../linalg/sparse-matrix.js';
import { Instant } from '../system/batch.js';
import type { Blueprint } from '../system/blueprint.js';
import { coordinate } from '../system/polynomial.js';
import { System, type Unknowns } from '../system/system.js';
import type { Component } from './component.js';
import type { Deflection } from './deflection.js';

/** Each row that holds a coordinate, with that coordinate. */
type Hold = [row: number, coordinate: number][];

/** A mode whose energy is less than this many roundings of its nodes' own is a mechanism. */
const ROUNDINGS = 100;

function checkOnePiece({ elements, blockOf, points }: Blueprint, component: Component): void {
  const parents = Int32Array.from(blockOf);
  function root(block: number): number {
    while (parents[block] !== block) block = parents[block] = parents[parents[block]];
    return block;
  }
  parents.forEach((_, block) => (parents[block] = block));
  for (const { instances } of elements.values())
    for (const { nodes } of instances)
      for (const node of nodes) parents[root(blockOf[node])] = root(blockOf[nodes[0]]);
  const pieces = new Map([...points].map((node) => [root(blockOf[node]), node]));
  if (pieces.size < 2) return;
  const [a, b] = [...pieces.values()].map((node) => `[${component.drawn(node).map(brief).join(', ')}]`);
  refuse(
    [...component.item, 'mesh'],
    `is in ${pieces.size} pieces that share no node, as at ${a} and ${b}, and a reduced body must be one. ` +
      'Merge the nodes where they meet, or make each piece a body.',
  );
}

/** The fewest coordinates of points that stop every rigid motion, as far apart as can be. */
function pinsOf({ points, dimension }: Blueprint, rigid: readonly Float64Array[], size: number): number[] {
  const candidates = [...points].flatMap((node) => [node, node + 1, node + 2].slice(0, dimension));
  const left = rigid.map((motion, k) =>
    Float64Array.from(candidates, (j) => motion[j] / (k < dimension ? 1 : size)),
  );
  return left.map((motion, k) => {
    const best = motion.reduce((most, value, i) => (Math.abs(value) > Math.abs(motion[most]) ? i : most), 0);
    for (const later of left.slice(k + 1)) {
      const share = later[best] / motion[best];
      for (let i = 0; i < later.length; i++) later[i] -= share * motion[i];
    }
    return candidates[best];
  });
}

/** A mesh with its rigid interfaces held still, or with none by the fewest pins. Its stiffness is factored once. */
export class HeldBody {
  readonly system: System;
  readonly freedoms: number;
  private readonly holds: Hold[];
  private readonly matrix: SaddleMatrix;
  private readonly vectors: Unknowns[];
  private readonly drawn: Instant['end'];
  private diagonal = new Float64Array(0);

  /** The blueprint has the component's coordinates. `regions` are the blocks of each rigid interface. */
  constructor(
    private readonly component: Component,
    private readonly blueprint: Blueprint,
    regions: readonly ReadonlySet<number>[],
    rigid: readonly Float64Array[],
  ) {
    checkOnePiece(blueprint, component);
    this.holds = regions.map((blocks) => this.hold(this.coordinatesIn(blocks)));
    if (!regions.length) this.hold(pinsOf(blueprint, rigid, component.size));
    const system = (this.system = new System(blueprint, ZERO, 'point', { symmetrize: true }));
    this.freedoms = system.coordinateCount - system.fields.length - system.constraints.count;
    this.matrix = new SaddleMatrix(system, []);
    this.vectors = Array.from({ length: BLOCK + 1 }, () => system.vector());
    this.drawn = system.configuration();
  }

  factorize(): void {
    const { system, matrix, drawn } = this;
    const tangent = system.tangent();
    const instant = new Instant(system, drawn, drawn, system.zero);
    matrix.begin(0);
    tangent.add(instant, matrix.sparse.values);
    this.diagonal = Float64Array.from(this.blueprint.measures, ({ field }, j) =>
      field ? 0 : matrix.sparse.values.array[system.pattern.slot(j, j)],
    );
    matrix.factorize(
      { end: drawn, middle: drawn, multipliers: system.zero },
      { share: 0, massGain: 0, softness: 0 },
    );
    if (matrix.unstableDirections > 0) this.refuseMechanism();
  }

  /** For a mode whose x·K·x is 1. */
  checkStiff(mode: Float64Array): void {
    const rounding = Number.EPSILON * this.diagonal.reduce((sum, entry, j) => sum + entry * mode[j] ** 2, 0);
    if (!(ROUNDINGS * rounding < 1)) this.refuseMechanism();
  }

  under(loads: readonly Float64Array[]): Deflection[] {
    return this.solve(loads, (given, load) => given.array.set(load));
  }

  /** With one region moved as each of some fields moves it. */
  moving(region: number, fields: readonly Float64Array[]): Deflection[] {
    return this.solve(fields, ({ tail }, field) => {
      for (const [row, j] of this.holds[region]) tail.array[row] = field[j];
    });
  }

  /** M·x */
  momentumOf(movement: Float64Array): Float64Array {
    const [x, out] = this.vectors;
    x.array.set(movement);
    out.array.fill(0);
    this.system.mass.addProduct(out, 1, x);
    return out.array.slice(0, movement.length);
  }

  private solve(
    cases: readonly Float64Array[],
    pose: (given: Unknowns, each: Float64Array) => void,
  ): Deflection[] {
    const { system, drawn } = this;
    const { heap, constraints, coordinateCount } = system;
    const [load, ...solutions] = this.vectors;
    const found: Deflection[] = [];
    for (let first = 0; first < cases.length; first += BLOCK) {
      const block = cases.slice(first, first + BLOCK);
      const setUp = (given: Unknowns, k: number): void => (given.array.fill(0), pose(given, block[k]));
      const used = solutions.slice(0, block.length);
      used.forEach(setUp);
      this.matrix.solveBlock(used);
      used.forEach(({ array, tail }, k) => {
        setUp(load, k);
        heap.scale(constraints.count, tail, -1, tail);
        constraints.addForces({ end: drawn, middle: drawn, multipliers: tail }, load, load.tail);
        found.push({ movement: array.slice(0, coordinateCount), load: load.array.slice(0, coordinateCount) });
      });
    }
    return found;
  }

  /** On a fold the directors follow a triad, so that is held in their place. */
  private coordinatesIn(blocks: ReadonlySet<number>): number[] {
    const { blockOf, measures, points, dimension } = this.blueprint;
    const nodes = this.component.nodes.filter((node) => blocks.has(blockOf[node]));
    const folds = new Set(nodes.filter((node) => measures[node].auxiliary).map((node) => blockOf[node]));
    return nodes
      .filter((node) => points.has(node) || measures[node].auxiliary || !folds.has(blockOf[node]))
      .flatMap((node) => [node, node + 1, node + 2].slice(0, dimension));
  }

  private hold(coordinates: readonly number[]): Hold {
    const { blueprint, component } = this;
    return coordinates.flatMap((j): Hold => {
      const row = blueprint.kept(coordinate(j));
      if (component.body.sheet && !blueprint.holdsMore(row)) return [];
      const group = blueprint.addRows(component.item, [row]);
      group.isNodal = true;
      return [[group.first, j]];
    });
  }

  private refuseMechanism(): never {
    const { item, entry } = this.component;
    return entry.matrices
      ? refuse(
          [...item, 'matrices', 'stiffness'],
          'lets the body deform in some way without resisting. Check that it is the stiffness matrix, and of all elements.',
        )
      : refuse(
          [...item, 'mesh'],
          'can deform in some way without straining, as when parts share only a node or an edge. Join them by faces, or make each a body.',
        );
  }
}
