import type { Vec3 } from '../../model/vector.js';
import type { Rule } from '../kernel/element.js';
import { Heap, type Reals } from '../linalg/heap.js';
import type { BlockGraph } from '../linalg/ordering.js';
import { Pattern } from '../linalg/pattern.js';
import { Batch, type Evaluator } from './batch.js';
import { rowCoordinates, type Blueprint } from './blueprint.js';
import { Constraints } from './constraints.js';
import { Mass } from './mass.js';

/** What changes during a run. */
export interface State {
  time: number;
  readonly q: Reals;
  readonly v: Reals;
  /** As the last step left them. */
  readonly multipliers: Reals;
  /** Running totals of the ledger. */
  work: number;
  dissipated: number;
}

/** A vector over all unknowns: the coordinates, and then the multipliers, of which `tail` is a view. */
export interface Unknowns extends Reals {
  readonly tail: Reals;
}

/**
 * The equations M·q̈ + f(q, q̇, t) + Gᵀλ = weight and g(q, t) = 0 of a model. Nothing in it changes during a run.
 * Every vector has one entry past the unknowns: it is 1 in a configuration, and takes unwanted outputs elsewhere.
 */
export class System {
  readonly heap = new Heap();
  readonly coordinateCount: number;
  readonly unknownCount: number;
  readonly pattern: Pattern;
  readonly mass: Mass;
  readonly totalMass: number;
  readonly constraints: Constraints;
  readonly batches: Batch[];
  /** Whether any force depends on the velocities. */
  readonly usesVelocities: boolean;
  /** The force of gravity on each coordinate. */
  readonly weight: Reals;
  /** The movement in metres that a change of 1 in each coordinate stands for. */
  readonly lengths: Reals;
  /** The coordinates that each constraint ties. */
  readonly tied: number[][];
  /** The constraints that are also added to the coordinates' equations: see `SaddleMatrix`. */
  readonly augmentedRows: number[];
  private readonly evaluators = new Map<string, Evaluator | undefined>();

  /** `rule` is the one that its tangent will be formed by. */
  constructor(
    readonly blueprint: Blueprint,
    gravity: Vec3,
    readonly rule: Rule,
  ) {
    const { heap } = this;
    const { dimension, measures, rows, isStatic, points } = blueprint;
    this.coordinateCount = measures.length;
    this.unknownCount = measures.length + rows.length;
    this.tied = rows.map(rowCoordinates);
    this.augmentedRows = [...rows.keys()].filter(
      (row) => isStatic || this.tied[row].some((j) => measures[j].massless),
    );
    this.batches = [...blueprint.elements.values()].map(
      ({ kind, instances }) => new Batch(heap, dimension, kind, instances),
    );
    this.usesVelocities = this.batches.some(({ kind }) => kind.viscous);
    const symmetric = rule === 'point' && this.batches.every(({ kind }) => kind.symmetric && !kind.viscous);
    this.pattern = new Pattern(heap, this.graph(), symmetric);
    this.mass = new Mass(blueprint, this.pattern);
    this.constraints = new Constraints(blueprint, this.pattern);
    this.lengths = heap.reals(measures.map(({ length }) => length));

    const fall = this.vector();
    this.weight = this.vector();
    this.totalMass = 0;
    for (const node of points) {
      fall.array.set(gravity.slice(0, dimension), node);
      for (const [other, mass] of blueprint.masses.get(node)!) if (points.has(other)) this.totalMass += mass;
    }
    this.mass.addProduct(this.weight, 1, fall);
  }

  vector(): Unknowns {
    const whole = this.heap.reals(this.unknownCount + 1);
    return Object.assign(whole, {
      tail: this.heap.view(whole, this.coordinateCount, this.constraints.count),
    });
  }

  /** The coordinates as drawn. */
  configuration(): Reals {
    const q = this.vector();
    q.array.set(this.blueprint.positions);
    q.array[this.unknownCount] = 1;
    return q;
  }

  initialState(): State {
    const v = this.vector();
    v.array.set(this.blueprint.velocities);
    const multipliers = this.heap.reals(this.constraints.count);
    return { time: 0, q: this.configuration(), v, multipliers, work: 0, dissipated: 0 };
  }

  /** The share of gravity that acts: in statics it rises with the loads. */
  gravityAt(time: number): number {
    return this.blueprint.isStatic ? time : 1;
  }

  /** The potential of full gravity. */
  height(q: Reals): number {
    const [weight, positions] = [this.weight.array, q.array];
    let potential = 0;
    for (let j = 0; j < this.coordinateCount; j++) potential -= weight[j] * positions[j];
    return potential;
  }

  /** Adds f to a vector. Like the three after it, it is missing where there is nothing to add. */
  forces(rule: Rule): Evaluator | undefined {
    return this.evaluator(rule, 'force', (coordinates, row) => coordinates[row], this.unknownCount);
  }

  /** Adds the derivative of f to the values of a matrix. */
  tangent(): Evaluator | undefined {
    const { pattern, rule } = this;
    return pattern.symmetric
      ? this.evaluator(rule, 'lowerTangent', (q, i, j) => pattern.lowerSlot(q[i], q[j]), pattern.spare)
      : this.evaluator(rule, 'tangent', (q, i, j) => pattern.slot(q[i], q[j]), pattern.spare);
  }

  /** Adds the stored energy to the first of three entries. */
  energy(): Evaluator | undefined {
    return this.evaluator('point', 'energy', () => 0, 2);
  }

  /** Adds a step's work and dissipation to the first two of three entries. */
  ledger(): Evaluator | undefined {
    return this.evaluator('step', 'ledger', (_, row) => row, 2);
  }

  private evaluator(...request: Parameters<Batch['evaluator']>): Evaluator | undefined {
    const key = `${request[0]} ${request[1]}`;
    if (!this.evaluators.has(key)) {
      const parts = this.batches.flatMap((batch) => batch.evaluator(...request) ?? []);
      const all: Evaluator = (at, out) => {
        for (let i = 0; i < parts.length; i++) parts[i](at, out);
      };
      this.evaluators.set(key, parts.length > 1 ? all : parts[0]);
    }
    return this.evaluators.get(key);
  }

  /** A group of multipliers is eliminated after the coordinates it ties, since its own diagonal is empty. */
  private graph(): BlockGraph {
    const { blocks, blockOf, masses, rowGroups } = this.blueprint;
    const blocksOf = (coordinates: readonly number[]): number[] => [
      ...new Set(coordinates.map((j) => blockOf[j])),
    ];
    const tiedBlocks = rowGroups.map(({ first, count }) =>
      blocksOf(this.tied.slice(first, first + count).flat()),
    );
    const { batches, tied, augmentedRows, blueprint } = this;
    function* cliques(): Generator<number[]> {
      for (const [node, row] of masses) {
        for (const other of row.keys())
          if (blockOf[other] > blockOf[node]) yield [blockOf[node], blockOf[other]];
      }
      for (const { instances } of batches) for (const { nodes } of instances) yield blocksOf(nodes);
      for (const [group, tiedByGroup] of tiedBlocks.entries()) {
        for (const block of tiedByGroup) yield [blocks.length + group, block];
      }
      for (const row of augmentedRows) yield blocksOf(tied[row]);
      for (const { steady, driven } of blueprint.rows) {
        for (const polynomial of [steady, ...(driven?.parts.map((part) => part.polynomial) ?? [])]) {
          for (const { j, k } of polynomial)
            if (k >= 0 && blockOf[j] !== blockOf[k]) yield [blockOf[j], blockOf[k]];
        }
      }
    }
    return {
      sizes: [...blocks.map(({ size }) => size), ...rowGroups.map(({ count }) => count)],
      cliques: cliques(),
      waitsFor: (block) => tiedBlocks[block - blocks.length] ?? [],
    };
  }
}
