import { dependsOn, substituted, type Formula } from '../../model/formula.js';
import type { Path, Problem } from '../../model/problems.js';
import type { Analysis } from '../../model/schema/analysis.js';
import type { Switch } from '../../model/switches.js';
import { hasTime } from '../../results/history.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import type { ElementKind } from '../kernel/element.js';
import { stateVariable, type Signals } from '../kernel/signals.js';
import type { Attendant } from './attendant.js';
import { nodeVector, valueOf, type Carried } from './carried.js';
import { HeldDirections } from './independence.js';
import { MassRow } from './mass-row.js';
import { collected, constant, coordinatesOf, dotProduct, less, type Polynomial } from './polynomial.js';
import type { Shifting } from './shifting.js';

/** What the solver needs to know of a coordinate to weigh it against the others. */
export interface Measure {
  /** The movement in metres that a change of 1 stands for. */
  length: number;
  /** A typical entry of the mass matrix. */
  inertia: number;
  /** The mass matrix alone does not determine it: it relies on its constraints. */
  massless?: boolean;
  /** It only restates other coordinates, for a joint or a load that needs it so. */
  auxiliary?: boolean;
  /**
   * It is no part of the motion, and its equation no balance of forces. An `inner` one belongs to a single element and
   * is eliminated first. So is a `multiplier`, whose pivot is negative.
   */
  field?: 'temperature' | 'inner' | 'multiplier';
  /** A stiffness that it has only through such fields. */
  stiffness?: number;
}

export interface ElementInstance {
  nodes: readonly number[];
  scalars?: readonly number[];
  /** Where its observed values start, as `Blueprint.reserveObserved` gave it. */
  observedAt?: number;
  /** By name, or in the kind's order, pass after pass. */
  parameters: Readonly<Record<string, number>> | number[];
  item: Path;
  /** Those that change when an event switches it on at these coordinates. */
  parametersAt?(q: ArrayLike<number>): Record<string, number>;
}

/** How a part of a constraint depends on its prescribed motion f(t). */
export type Factor = 'value' | 'cos' | 'sin';

/** A constraint: steady + Σ factor(f(t))·polynomial = 0. */
export interface Row {
  steady: Polynomial;
  /** Its share of its group's `Shifting`. */
  shifting?: Polynomial;
  driven?: { motion: Formula; parts: readonly { factor: Factor; polynomial: Polynomial }[] };
}

/** Consecutive constraints that belong to one item. */
export interface RowGroup {
  item: Path;
  first: number;
  count: number;
  /** A block that many such groups tie. Each would hold without it, so need not wait for it to be eliminated. */
  hub?: number;
  /** They are independent of each other and of all other such groups, so if they tie one block it can be rid of them. */
  isNodal?: boolean;
  /** They define the last nodes of the one block that they tie, in order, and are never factored. No other nodal group ties it. */
  isDefining?: boolean;
  /** Their coefficients are all zero at present. */
  isOff?: boolean;
  /** Of a latch: the constraints that hold it in the pose q. */
  rowsAt?(q: ArrayLike<number>): Row[] | undefined;
  shifting?: Shifting;
}

const hasRepeats = (list: readonly number[]): boolean => list.some((entry, i) => list.indexOf(entry) < i);

/** Everything that the items of a model ask for, as plain lists. `System` turns it into arrays and kernels. */
export class Blueprint {
  readonly positions: number[] = [];
  readonly velocities: number[] = [];
  readonly measures: Measure[] = [];
  /** Consecutive coordinates that are coupled alike, with the item they belong to. */
  readonly blocks: { item: Path; size: number }[] = [];
  readonly blockOf: number[] = [];
  /** The nodes that are points, and so move when the whole model is shifted. The other nodes are directions. */
  readonly points = new Set<number>();
  /** The rows of the mass matrix, by node. It couples blocks only where an element does. */
  readonly masses = new Map<number, MassRow>();
  readonly elements = new Map<string, { kind: ElementKind; instances: ElementInstance[] }>();
  readonly rows: Row[] = [];
  readonly rowGroups: RowGroup[] = [];
  /** Each set of nodes that is kept orthonormal. */
  readonly directors: { nodes: readonly number[]; rows: RowGroup }[] = [];
  readonly attendants: Attendant[] = [];
  readonly notices: Problem[] = [];
  observedCount = 0;
  /** Whether there is no inertia. */
  readonly isStatic: boolean;
  /** Whether t is a time, and no load factor. */
  readonly hasTime: boolean;
  /** What holds each block that a support has asked about. */
  private readonly held = new Map<number, HeldDirections>();
  private readonly directorRows = new Map<number, RowGroup>();

  constructor(
    readonly dimension: 2 | 3,
    readonly analysis: Analysis,
    /** The extent of the model. */
    readonly size: number,
    readonly signals: Signals,
    readonly switches: ReadonlyMap<string, Switch> = new Map(),
  ) {
    this.isStatic = analysis.type !== 'dynamic';
    this.hasTime = hasTime(analysis.type);
  }

  get planar(): boolean {
    return this.dimension === 2;
  }

  /** Whether the analysis takes its stresses from linear theory, about the model as drawn. */
  get isLinearlyStressed(): boolean {
    const { analysis } = this;
    return (
      analysis.type === 'buckling' ||
      (analysis.type === 'modal' && analysis.start === 'as-drawn' && Boolean(analysis.spin))
    );
  }

  /** Set if events switch the item. */
  switchOf([group, name]: Path): Switch | undefined {
    const found = this.switches.get(name as string);
    return found?.group === group ? found : undefined;
  }

  startBlock(item: Path): void {
    this.blocks.push({ item, size: 0 });
  }

  addScalar(value: number, measure: Measure, velocity = 0): number {
    this.blocks.at(-1)!.size++;
    this.blockOf.push(this.blocks.length - 1);
    this.measures.push(measure);
    this.velocities.push(this.isStatic ? 0 : velocity);
    return this.positions.push(value) - 1;
  }

  addDirection(value: Vec3, measure: Measure, velocity: Vec3 = ZERO): number {
    const node = this.positions.length;
    for (let axis = 0; axis < this.dimension; axis++) this.addScalar(value[axis], measure, velocity[axis]);
    this.masses.set(node, new MassRow());
    return node;
  }

  addPoint(value: Vec3, mass: number, velocity: Vec3): number {
    const node = this.addDirection(value, { length: 1, inertia: mass }, velocity);
    this.points.add(node);
    return node;
  }

  addMass(a: number, b: number, value: number): void {
    if (value) this.masses.get(a)!.add(b, value);
  }

  addElement(kind: ElementKind, instance: ElementInstance): void {
    const { nodes, scalars = [] } = instance;
    if (hasRepeats(nodes) || hasRepeats(scalars)) {
      const [distinct, singles] = [nodes, scalars].map((all) => [...new Set(all)]);
      const nodeMap = nodes.map((node) => distinct.indexOf(node));
      const scalarMap = scalars.map((scalar) => singles.indexOf(scalar));
      const collapsed = {
        ...kind,
        key: `${kind.key} on ${nodeMap.join()} ${scalarMap.join()}`,
        nodeCount: distinct.length,
        scalarCount: singles.length,
        nodeMap,
        scalarMap,
      };
      return this.addElement(collapsed, { ...instance, nodes: distinct, scalars: singles });
    }
    const control = this.switchOf(instance.item);
    if (this.isStatic && control?.isOn === false) return;
    // What is switched has batches of its own.
    const key = control ? `${kind.key} of ${control.name}` : kind.key;
    if (!this.elements.has(key)) this.elements.set(key, { kind, instances: [] });
    this.elements.get(key)!.instances.push(instance);
  }

  removeElements(unwanted: ReadonlySet<ElementInstance>): void {
    for (const [key, batch] of this.elements) {
      batch.instances = batch.instances.filter((instance) => !unwanted.has(instance));
      if (!batch.instances.length) this.elements.delete(key);
    }
  }

  reserveObserved(count: number): number {
    return (this.observedCount += count) - count;
  }

  /** Constraints that no coordinate enters are left out: in a planar model, many hold by themselves. */
  addRows(item: Path, rows: readonly Row[]): RowGroup {
    const first = this.rows.length;
    for (const { steady, driven, shifting } of rows) {
      const parts = driven?.parts.map(({ factor, polynomial }) => ({
        factor,
        polynomial: collected(polynomial),
      }));
      const row = {
        steady: collected(steady),
        shifting,
        driven: driven && { motion: this.posed(driven.motion), parts: parts! },
      };
      if (rowCoordinates(row).length) this.rows.push(row);
    }
    const group = { item, first, count: this.rows.length - first };
    if (group.count) this.rowGroups.push(group);
    return group;
  }

  shiftingOf(row: number): Shifting | undefined {
    if (!this.rows[row].shifting) return undefined;
    return this.rowGroups.find(({ first, count }) => row < first + count)!.shifting;
  }

  /** For consecutive nodes of one block. */
  keepOrthonormal(item: Path, nodes: readonly number[]): RowGroup {
    const rows = nodes.flatMap((a, i) =>
      nodes
        .slice(i)
        .map((b) => ({ steady: less(this.dot(nodeVector(a), nodeVector(b)), constant(Number(a === b))) })),
    );
    const group = this.addRows(item, rows);
    group.isNodal = true;
    this.directors.push({ nodes, rows: group });
    this.directorRows.set(this.blockOf[nodes[0]], group);
    return group;
  }

  /** The constraint that a polynomial keeps its value as drawn. */
  kept(polynomial: Polynomial): Row {
    const at = (j: number): number => this.positions[j] ?? 1;
    return {
      steady: less(
        polynomial,
        constant(polynomial.reduce((sum, { coefficient, j, k }) => sum + coefficient * at(j) * at(k), 0)),
      ),
    };
  }

  /** Whether a support's row holds more of a node than those before it do. Supports share the corners of a mesh. */
  holdsMore({ steady, driven }: Row, held = this.held): boolean {
    const blocks = new Set(coordinatesOf(collected(steady)).map((j) => this.blockOf[j]));
    if (driven || blocks.size !== 1) return true;
    const [block] = blocks;
    if (!held.has(block)) {
      const { first = 0, count = 0 } = this.directorRows.get(block) ?? {};
      held.set(block, new HeldDirections(this.positions));
      for (const row of this.rows.slice(first, first + count)) held.get(block)!.add(row.steady);
    }
    return held.get(block)!.add(steady);
  }

  /**
   * A user's formula as the engine evaluates it. In statics t is the load factor, the states keep their start values,
   * and a value that does not say how it follows t rises in proportion to it.
   */
  posed(written: Formula): Formula {
    const { names, values } = this.signals;
    const formula = substituted(written, (name) => {
      const index = names.indexOf(name);
      return index < 0 ? name : this.isStatic ? values[index] : stateVariable(index);
    });
    const rises = !this.hasTime && formula !== 0 && !dependsOn(formula, 't');
    return rises ? { operation: '*', operands: [formula, 't'] } : formula;
  }

  notice(path: Path, message: string): void {
    this.notices.push({ path, message });
  }

  dot(a: Carried, b: Carried): Polynomial {
    return dotProduct(a, b, this.dimension);
  }

  startOf(vector: Carried): Vec3 {
    return vector.drawn ?? valueOf(vector, this.positions, this.dimension);
  }
}

/** All monomials of a constraint, whatever they are multiplied by in time. */
export const monomialsOf = ({ steady, driven, shifting }: Row): Polynomial =>
  driven
    ? steady.concat(...driven.parts.map(({ polynomial }) => polynomial))
    : shifting
      ? steady.concat(shifting)
      : steady;

export const rowCoordinates = (row: Row): number[] => coordinatesOf(monomialsOf(row));
