import type { Vec3 } from '../../model/vector.js';
import { ACCOUNTS, STORES, type Rule } from '../kernel/element.js';
import { Heap, type Reals } from '../linalg/heap.js';
import type { BlockGraph } from '../linalg/ordering.js';
import { ReducedPattern } from '../linalg/reduced-pattern.js';
import type { Split } from '../two-scale/split.js';
import type { Memory } from './attendant.js';
import { Batch, Evaluator, type BoundKernel } from './batch.js';
import { monomialsOf, rowCoordinates, type Blueprint } from './blueprint.js';
import { clustersOf, type ConstraintForm } from './clusters.js';
import { Constraints } from './constraints.js';
import { Mass } from './mass.js';
import type { Observer } from './observer.js';
import { ONE, coordinatesOf } from './polynomial.js';

type Request = Parameters<Batch['bind']>;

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
  heatSupplied: number;
  entropyProduced: number;
  /** The energy in compliant contacts, and the parts of `dissipated` that contacts have lost. */
  readonly contact: Record<'stored' | 'impact' | 'friction', number>;
}

/** A vector over all unknowns: the coordinates, and then the multipliers, of which `tail` is a view. */
export interface Unknowns extends Reals {
  readonly tail: Reals;
}

/**
 * The equations M·q̈ + f(q, q̇, t) + Gᵀλ = weight and g(q, t) = 0 of a model. Only events and the user's hand change it during a run.
 * Every vector has one entry past the unknowns: it is 1 in a configuration, and takes unwanted outputs elsewhere.
 */
export class System {
  readonly heap = Heap.acquire();
  readonly coordinateCount: number;
  readonly unknownCount: number;
  /** The multipliers that the null space method leaves in the matrix, with those of elements. */
  readonly multiplierCount: number;
  readonly pattern: ReducedPattern;
  readonly mass: Mass;
  readonly totalMass: number;
  readonly constraints: Constraints;
  readonly batches: Batch[];
  /** Whether some forces have no value in configurations that an iteration may pass through. */
  readonly canRetreat: boolean;
  /** Whether any force depends on the velocities. */
  usesVelocities: boolean;
  /** Under the rule `decay`: how far this step's stresses lean from their means to their end values, from 0 to ½. */
  bias = 0;
  /** Whether G is the same at all times and in every configuration. */
  readonly hasFlatConstraints: boolean;
  readonly zero: Reals;
  /** The force of gravity on each coordinate. */
  readonly weight: Reals;
  /** The movement in metres that a change of 1 in each coordinate stands for. */
  readonly lengths: Reals;
  /** Set for the two-scale solver. */
  readonly split?: Split;
  /** The coordinates that each constraint ties in the matrix. */
  readonly tied: number[][];
  /** The constraints that are also added to the coordinates' equations: see `SaddleMatrix`. */
  readonly augmentedRows: number[];
  /** The coordinates that are no part of the motion: see `Measure.field`. */
  readonly fields: number[];
  /** Set by a run that has sensors or drawings which need it. */
  observer?: Observer;
  private readonly directors: { count: number; sets: number; scratch: Reals };
  private readonly evaluators = new Map<
    string,
    { evaluator: Evaluator; request: Request; own: BoundKernel[][]; visiting: BoundKernel[] }
  >();
  private readonly idle = new Set<Batch>();

  /**
   * `rule` is the one that its tangent will be formed by. With `symmetrize`, only the symmetric part of that is kept.
   * `isStaggered` says that constraints push at another point of a step than where they hold.
   */
  constructor(
    readonly blueprint: Blueprint,
    gravity: Vec3,
    readonly rule: Rule,
    {
      symmetrize = false,
      isStaggered = false,
      form = 'nodal',
      split,
    }: { symmetrize?: boolean; isStaggered?: boolean; form?: ConstraintForm; split?: Split } = {},
  ) {
    const { heap } = this;
    const { dimension, measures, rows, rowGroups, blocks, isStatic, points } = blueprint;
    this.coordinateCount = measures.length;
    this.unknownCount = measures.length + rows.length;
    this.fields = measures.flatMap(({ field }, j) => (field ? [j] : []));
    this.split = split;
    this.tied = split?.tied ?? rows.map(rowCoordinates);
    const tiedBlocks = rowGroups.map(({ first, count }) =>
      this.blocksOf(this.tied.slice(first, first + count).flat()),
    );
    // Entries that are added late have to go straight into the factor.
    const late = new Set(split?.cliques.flatMap((clique) => this.blocksOf(clique)));
    const clusters = clustersOf(blueprint, tiedBlocks, form).filter(
      ({ coordinates }) => !late.has(coordinates[0]),
    );
    const removed = new Set(clusters.flatMap(({ constraints }) => constraints));
    const keptRows = rowGroups.flatMap(({ first, count }, group) =>
      removed.has(blocks.length + group) ? [] : Array.from({ length: count }, (_, i) => first + i),
    );
    this.multiplierCount =
      keptRows.length + this.fields.filter((j) => measures[j].field === 'multiplier').length;
    this.augmentedRows = keptRows.filter(
      (row) => isStatic || this.tied[row].some((j) => measures[j].massless),
    );
    this.batches = [...blueprint.elements.values()].map(
      ({ kind, instances }) => new Batch(heap, dimension, kind, instances),
    );
    this.usesVelocities = this.batches.some(({ kind }) => kind.viscous);
    this.canRetreat = this.batches.some(({ kind }) => kind.undefinedWhere);
    this.hasFlatConstraints = rows.every(
      ({ steady, driven, shifting }) => !driven && !shifting && steady.every(({ k }) => k === ONE),
    );
    const symmetric =
      rule === 'point' &&
      (!isStaggered || this.hasFlatConstraints) &&
      (symmetrize || this.batches.every(({ kind }) => kind.symmetric && !kind.viscous));
    this.pattern = new ReducedPattern(heap, this.graph(tiedBlocks), clusters, symmetric);
    const turned = blueprint.directors.filter(({ rows: { first } }) =>
      this.pattern.isRemoved(this.coordinateCount + first),
    );
    this.directors = {
      count: turned.length,
      sets: heap.table(turned.flatMap(({ nodes }) => [8 * nodes[0], nodes.length])),
      scratch: heap.reals(18),
    };
    this.mass = new Mass(blueprint, this.pattern);
    this.constraints = new Constraints(blueprint, this.pattern, split);
    this.lengths = heap.reals(measures.map(({ length }) => length));

    this.zero = this.vector();
    const fall = this.vector();
    this.weight = this.vector();
    this.totalMass = 0;
    for (const node of points) {
      fall.array.set(gravity.slice(0, dimension), node);
      const { nodes, values } = blueprint.masses.get(node)!;
      for (let at = 0; at < nodes.length; at++) if (points.has(nodes[at])) this.totalMass += values[at];
    }
    this.mass.addProduct(this.weight, 1, fall);
  }

  vector(): Unknowns {
    return this.heap.realsWithTail(this.unknownCount + 1, this.coordinateCount, this.constraints.count);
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
    return {
      time: 0,
      q: this.configuration(),
      v,
      multipliers,
      work: 0,
      dissipated: 0,
      heatSupplied: 0,
      entropyProduced: 0,
      contact: { stored: 0, impact: 0, friction: 0 },
    };
  }

  /** Nodal reparametrization: changes a step so that it only turns the directors whose constraints are removed. */
  keepDirectors(start: Reals, step: Reals): void {
    const { count, sets, scratch } = this.directors;
    if (count)
      this.heap.kernels.orthonormalize(
        count,
        sets,
        this.blueprint.dimension,
        start.address,
        step.address,
        scratch.address,
      );
  }

  /** Of the element that was added with these very parameters. */
  memoryOf(parameters: Readonly<Record<string, number>>): Memory {
    return this.batches.flatMap((batch) => (batch.kind.remembers && batch.memoryOf(parameters)) || [])[0];
  }

  /** Sets a vector's entries for the `fields` to zero. */
  clearFields({ array }: Reals): void {
    for (const j of this.fields) array[j] = 0;
  }

  /** In newtons, for each coordinate. */
  forceSizes({ array }: Reals): number[] {
    return this.blueprint.measures.map(({ length, field }, j) => (field ? 0 : Math.abs(array[j]) / length));
  }

  /** The share of gravity that acts: in statics it rises with the loads. */
  gravityAt(time: number): number {
    return this.blueprint.hasTime ? 1 : time;
  }

  /** The potential of full gravity. */
  height(q: Reals): number {
    const [weight, positions] = [this.weight.array, q.array];
    let potential = 0;
    for (let j = 0; j < this.coordinateCount; j++) potential -= weight[j] * positions[j];
    return potential;
  }

  /** Adds f to a vector.  */
  forces(rule: Rule): Evaluator {
    return this.evaluator(rule, 'force', (coordinates, row) => coordinates[row], this.unknownCount);
  }

  /** Adds the derivative of f to the values of a matrix. */
  tangent(): Evaluator {
    const { pattern, rule } = this;
    return pattern.symmetric
      ? this.evaluator(rule, 'lowerTangent', (q, i, j) => pattern.lowerSlot(q[i], q[j]), pattern.spare)
      : this.evaluator(rule, 'tangent', (q, i, j) => pattern.slot(q[i], q[j]), pattern.spare);
  }

  /** Adds the `STORES` to an array with one entry to spare. */
  energy(): Evaluator {
    return this.evaluator('point', 'energy', (_, row) => row, STORES.length);
  }

  /** Adds a step's `ACCOUNTS` to an array with one entry to spare. */
  ledger(): Evaluator {
    return this.evaluator(
      this.rule === 'decay' ? 'decay' : 'step',
      'ledger',
      (_, row) => row,
      ACCOUNTS.length,
    );
  }

  /**
   * Lets one more batch act, in place of the last such one. Its elements must be symmetric, and couple only what is
   * coupled already.
   */
  setVisitor(visitor: Batch | undefined): void {
    this.usesVelocities = [...this.batches, visitor].some((batch) => batch?.kind.viscous);
    for (const entry of this.evaluators.values()) entry.visiting = visitor?.bind(...entry.request) ?? [];
    this.gather();
  }

  /** Lets only the batches of items that are on act. Until the first call all do, which a stable step has to allow for. */
  followSwitches(): void {
    this.idle.clear();
    for (const batch of this.batches)
      if (this.blueprint.switchOf(batch.instances[0].item)?.isOn === false) this.idle.add(batch);
    this.gather();
  }

  private gather(): void {
    for (const { evaluator, own, visiting } of this.evaluators.values())
      evaluator.parts = this.batches
        .flatMap((batch, i) => (this.idle.has(batch) ? [] : own[i]))
        .concat(visiting);
  }

  /** The sets of coordinates of which a constraint depends on one at a time. */
  patchesOf(row: number): number[][] {
    const { rows } = this.blueprint;
    if (!rows[row].shifting) return [this.tied[row]];
    const [own, tied] = [coordinatesOf(rows[row].steady), new Set(this.tied[row])];
    return this.blueprint
      .shiftingOf(row)!
      .patches.map((patch) => [...own, ...patch.filter((j) => tied.has(j))]);
  }

  private evaluator(...request: Request): Evaluator {
    const key = `${request[0]} ${request[1]}`;
    if (!this.evaluators.has(key)) {
      const own = this.batches.map((batch) => batch.bind(...request));
      this.evaluators.set(key, { evaluator: new Evaluator([]), request, own, visiting: [] });
      this.gather();
    }
    return this.evaluators.get(key)!.evaluator;
  }

  private blocksOf(coordinates: readonly number[]): number[] {
    const { blockOf } = this.blueprint;
    const found: number[] = [];
    for (const j of coordinates) if (!found.includes(blockOf[j])) found.push(blockOf[j]);
    return found;
  }

  /** A group of multipliers is eliminated after the coordinates it ties, since its own diagonal is empty. */
  private graph(tiedBlocks: readonly number[][]): BlockGraph {
    const { blocks, blockOf, rows, rowGroups, measures } = this.blueprint;
    const cliques = this.batches.flatMap(({ instances }) =>
      instances.map(({ nodes, scalars }) => this.blocksOf(scalars ? nodes.concat(scalars) : nodes)),
    );
    for (const clique of this.split?.cliques ?? []) cliques.push(this.blocksOf(clique));
    for (const row of this.augmentedRows)
      for (const patch of this.patchesOf(row)) cliques.push(this.blocksOf(patch));
    const waits = rowGroups.map(({ first, count, hub }, group) => {
      const tied = tiedBlocks[group];
      for (let row = first; row < first + count && tied.length > 1; row++) {
        for (const { j, k } of monomialsOf(rows[row])) {
          if (k !== ONE && blockOf[j] !== blockOf[k]) cliques.push([blockOf[j], blockOf[k]]);
        }
      }
      for (const block of tied) cliques.push([blocks.length + group, block]);
      return tied.filter((block) => block !== hub);
    });
    return {
      sizes: [...blocks.map(({ size }) => size), ...rowGroups.map(({ count }) => count)],
      cliques,
      leading: [
        ...new Set(this.fields.filter((j) => measures[j].field !== 'temperature').map((j) => blockOf[j])),
      ],
      waitsFor: (block) => waits[block - blocks.length] ?? [],
    };
  }
}
