import { AXES, across, cross, type Vec3 } from '../../../model/vector.js';
import type { FrameForces } from '../../integrators/balance.js';
import type { Reals } from '../../linalg/heap.js';
import type { Entries } from '../../linalg/sparse-matrix.js';
import type { System, Unknowns } from '../../system/system.js';
import type { SpinAxis } from './axis.js';

/** A constraint that holds an angle changes at a rate near 1 in a turn, and a bearing's only by its misalignment. */
const HELD = 0.3;

/**
 * A frame that spins at the speed Ω. Every node is a vector that turns with it, and M is constant, so for all bodies
 *
 *     M·q̈ + 2Ω·M·W·q̇ − Ω²·M·P·(q − c) + f(q) + Gᵀλ = weight.
 *
 * W is the cross product with the axis and P = −W² the part across it, node by node. c is a point of the axis.
 */
export class RotatingFrame implements FrameForces {
  speed = 0;
  private readonly matrices: Record<'W' | 'P', Vec3[]>;
  private readonly centre: Float64Array;
  private readonly arms: Unknowns;
  private readonly mapped: Reals;
  private across?: Entries;

  constructor(
    private readonly system: System,
    { axis, point }: SpinAxis,
  ) {
    const { points, dimension } = system.blueprint;
    this.matrices = { W: AXES.map((row) => cross(row, axis)), P: AXES.map((row) => across(row, axis)) };
    this.centre = new Float64Array(system.coordinateCount);
    for (const node of points) this.centre.set(point.slice(0, dimension), node);
    [this.arms, this.mapped] = [system.vector(), system.vector()];
  }

  /** out += factor·M·W·x, or the same with P. */
  addProduct(out: Reals, factor: number, matrix: 'W' | 'P', x: Float64Array): void {
    this.system.mass.addProduct(out, factor, this.map(matrix, x));
  }

  /** out += factor·M·P·(q − c), which is the centrifugal force for the factor Ω². */
  addCentrifugal(out: Reals, factor: number, q: Reals): void {
    this.addProduct(out, factor, 'P', this.armsOf(q));
  }

  /** W·(q − c), the turn of the whole model about the axis, unless a drive or a clamp holds that. */
  freeTurn(q: Reals): Float64Array | undefined {
    const { constraints, coordinateCount } = this.system;
    const turn = this.map('W', this.armsOf(q));
    constraints.bilinear(q, turn, this.arms.tail);
    return this.arms.tail.array.every((rate) => Math.abs(rate) < HELD)
      ? turn.array.slice(0, coordinateCount)
      : undefined;
  }

  addResidual(out: Reals, share: number, q: Reals): void {
    this.addCentrifugal(out, -share * this.speed ** 2, q);
  }

  tangent(share: number): [Entries, number] {
    return [(this.across ??= this.entriesAcross()), -share * this.speed ** 2];
  }

  private armsOf(q: Reals): Float64Array {
    const [arms, { centre }] = [this.arms.array, this];
    for (let j = 0; j < centre.length; j++) arms[j] = q.array[j] - centre[j];
    return arms;
  }

  private map(matrix: 'W' | 'P', x: Float64Array): Reals {
    const { masses, dimension } = this.system.blueprint;
    const [rows, mapped] = [this.matrices[matrix], this.mapped.array];
    for (const node of masses.keys()) {
      for (let i = 0; i < dimension; i++) {
        mapped[node + i] = 0;
        for (let j = 0; j < dimension; j++) mapped[node + i] += rows[i][j] * x[node + j];
      }
    }
    return this.mapped;
  }

  /** Those of M·P. */
  private entriesAcross(): Entries {
    const { blueprint, pattern, heap } = this.system;
    const [slots, values]: number[][] = [[], []];
    const axes = [0, 1, 2].slice(0, blueprint.dimension);
    for (const [node, row] of blueprint.masses) {
      for (const [other, mass] of row) {
        for (const i of axes) {
          for (const j of axes) {
            const slot = this.matrices.P[i][j] ? pattern.slot(node + i, other + j) : pattern.spare;
            if (slot === pattern.spare) continue;
            slots.push(slot);
            values.push(mass * this.matrices.P[i][j]);
          }
        }
      }
    }
    return { slots: heap.table(slots, 8), values: heap.reals(values) };
  }
}
