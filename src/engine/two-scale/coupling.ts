import { inner } from '../../model/dense.js';
import { denseEigenpairs } from '../linalg/dense-eigen.js';
import { ONE } from '../system/polynomial.js';
import type { System } from '../system/system.js';
import type { Detail } from './split.js';

/** A rigid motion counts as resisted if the cosine between it and its force is above this. Stress alone gives less. */
const RESISTED = 0.01;

/** For a turn about each axis and each component of the motion: the component of the arm that gives it, and its sign. */
const armOf = (about: number, axis: number): [component: number, sign: number] =>
  about === axis ? [axis, 0] : [3 - about - axis, (axis - about + 3) % 3 === 2 ? 1 : -1];

/**
 * What the coarse body knows of one detail: its own side B₀ of the ties, and for the enhanced preconditioner the
 * detail's stiffness Iᵀ·Â⁻¹·I against rigid motions. A vector on the interface has an entry for each tied coarse coordinate.
 */
export class Coupling {
  /** The rigid motions of its part of the interface, and the forces that they take. None unless it is enhanced. */
  private readonly motions: Float64Array[];
  private readonly forces: Float64Array[];
  /** Iᵀ·Â⁻¹·I is the sum of g·gᵀ over these. */
  private stiffness: Float64Array[] = [];
  private readonly slots: Int32Array;
  /** Where its coordinates are on the interface. */
  private readonly places: Int32Array;
  private readonly nodes: number[];
  /** B₀ by rows, each with the unknown that is its multiplier. Columns count the detail's `coordinates`. */
  private readonly rows: { unknown: number; columns: Int32Array; weights: Float64Array }[];
  private readonly own: Float64Array;

  constructor(
    private readonly system: System,
    private readonly detail: Detail,
    placeOf: ReadonlyMap<number, number>,
  ) {
    const { blueprint, coordinateCount, pattern } = system;
    const { coordinates, isEnhanced } = detail;
    const columnOf = new Map(coordinates.map((j, column) => [j, column]));
    this.places = Int32Array.from(coordinates, (j) => placeOf.get(j)!);
    this.nodes = coordinates.map((j) => [j, j - 1, j - 2].find((node) => blueprint.masses.has(node))!);
    this.rows = detail.rows.map((row) => {
      const terms = blueprint.rows[row].steady.filter(({ j, k }) => k === ONE && columnOf.has(j));
      return {
        unknown: coordinateCount + row,
        columns: Int32Array.from(terms, ({ j }) => columnOf.get(j)!),
        weights: Float64Array.from(terms, ({ coefficient }) => coefficient),
      };
    });
    this.own = new Float64Array(coordinates.length);
    this.motions = Array.from({ length: isEnhanced ? (blueprint.planar ? 3 : 6) : 0 }, () =>
      this.own.slice(),
    );
    this.forces = this.motions.map(() => this.own.slice());
    this.slots = Int32Array.from(
      isEnhanced ? coordinates.flatMap((i) => coordinates.map((j) => pattern.slot(i, j))) : [],
    );
  }

  get motionCount(): number {
    return this.motions.length;
  }

  /** Takes B₀·x from the gaps of a right-hand side. */
  impose(x: Float64Array, given: Float64Array): void {
    this.imposeOwn(this.gathered(x), given);
  }

  /** Takes B₀ᵀ·λ from a vector on the interface. */
  react(solution: Float64Array, out: Float64Array): void {
    const { own, places } = this;
    this.reactOwn(solution, own);
    for (let i = 0; i < own.length; i++) out[places[i]] -= own[i];
  }

  /** Takes Iᵀ·Â⁻¹·I·x from a vector on the interface. */
  discount(x: Float64Array, out: Float64Array): void {
    const { places } = this;
    const own = this.gathered(x);
    for (const g of this.stiffness) {
      const share = inner(g, own);
      for (let i = 0; i < g.length; i++) out[places[i]] -= share * g[i];
    }
  }

  /** Imposes one of the rigid motions about the configuration q: the shifts, and then the turns about the middle. */
  imposeRigid(index: number, q: Float64Array, given: Float64Array): void {
    const { nodes, motions } = this;
    const { coordinates } = this.detail;
    const { dimension, points } = this.system.blueprint;
    const motion = motions[index];
    nodes.forEach((node, i) => {
      const axis = coordinates[i] - node;
      if (index < dimension) return void (motion[i] = Number(axis === index && points.has(node)));
      const [component, sign] = armOf(dimension === 2 ? 2 : index - 3, axis);
      motion[i] = sign * q[node + component];
    });
    for (const earlier of motions.slice(0, index)) {
      const share = inner(earlier, motion);
      for (let i = 0; i < motion.length; i++) motion[i] -= share * earlier[i];
    }
    const size = Math.sqrt(inner(motion, motion)) || 1;
    for (let i = 0; i < motion.length; i++) motion[i] /= size;
    this.imposeOwn(motion, given);
  }

  /** Keeps the force that a rigid motion has taken. */
  keepReaction(index: number, solution: Float64Array): void {
    this.reactOwn(solution, this.forces[index]);
  }

  /** Adds Iᵀ·Â⁻¹·I to the coarse matrix. The rows of I are the forces, and Â is their work on the motions. */
  stiffen(values: Float64Array): void {
    const { motions, forces, slots, own } = this;
    const work = motions.map((a, i) =>
      Float64Array.from(motions, (b, j) => (inner(a, forces[j]) + inner(b, forces[i])) / 2),
    );
    const isFinite = work.length > 0 && work.every((row) => row.every(Number.isFinite));
    this.stiffness = (isFinite ? denseEigenpairs(work) : []).flatMap(({ value, vector }) => {
      const force = own.map((_, i) => forces.reduce((sum, each, k) => sum + vector[k] * each[i], 0));
      return value > RESISTED * Math.sqrt(inner(force, force))
        ? [force.map((part) => part / Math.sqrt(value))]
        : [];
    });
    for (const g of this.stiffness)
      for (let i = 0; i < g.length; i++)
        for (let j = 0; j < g.length; j++) values[slots[i * g.length + j]] += g[i] * g[j];
  }

  private gathered(x: Float64Array): Float64Array {
    const { own, places } = this;
    for (let i = 0; i < own.length; i++) own[i] = x[places[i]];
    return own;
  }

  private imposeOwn(x: Float64Array, given: Float64Array): void {
    for (const { unknown, columns, weights } of this.rows)
      for (let i = 0; i < columns.length; i++) given[unknown] -= weights[i] * x[columns[i]];
  }

  private reactOwn(solution: Float64Array, out: Float64Array): void {
    out.fill(0);
    for (const { unknown, columns, weights } of this.rows)
      for (let i = 0; i < columns.length; i++) out[columns[i]] += weights[i] * solution[unknown];
  }
}
