import type { Path } from '../../../model/problems.js';
import type { Reduced } from '../../../model/schema/reduced.js';
import { AXES, ZERO, add, subtract, type Vec3 } from '../../../model/vector.js';
import type { ElementKind } from '../../kernel/element.js';
import { times } from '../../kernel/scalar.js';
import { storeSquares } from '../../kernel/squares.js';
import type { Basis } from '../../reduction/basis.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion } from '../../system/body.js';
import { nodeVector, rateOf, type Carried } from '../../system/carried.js';
import { coordinate, less, type Polynomial } from '../../system/polynomial.js';

const modeKind = (viscous: boolean): ElementKind => ({
  key: `mode ${viscous}`,
  nodeCount: 0,
  scalarCount: 1,
  parameters: ['stiffness', 'damping'],
  symmetric: true,
  viscous,
  describe(element) {
    const [{ value, rate }] = element.scalars;
    storeSquares(element, element.parameter('stiffness'), [value], false);
    if (viscous) element.dissipate(rate, times(element.parameter('damping'), rate));
  },
});

/**
 * The coordinates of a reduced body. With its centre r, directors dⱼ and modal amplitudes pₖ, the point X is at
 *
 *     r + Σ (X − centre)ⱼ·dⱼ + Σ φₖⱼ(X)·wₖⱼ,   where wₖⱼ = pₖ·dⱼ.
 *
 * The products w are coordinates too. So every point is linear in the coordinates, and a constant mass matrix holds all
 * coupling of rigid and elastic inertia. They are defined by the dot products wₖⱼ·dᵢ = δᵢⱼ·pₖ, which keeps angular momentum
 * over a step, and the solver removes them before it factors.
 */
export class FloatingFrame {
  readonly point: number;
  readonly directors: number[];
  readonly amplitudes: number[];
  /** The directors, and then each mode's products. */
  readonly vectors: number[];

  constructor(
    private readonly blueprint: Blueprint,
    item: Path,
    readonly basis: Basis,
    entry: Reduced,
  ) {
    const { dimension } = blueprint;
    const { mass, centre, inertia, reach, stiffnesses } = basis;
    const axes = AXES.slice(0, dimension);
    const size = dimension * (stiffnesses.length + 1);
    const [spread, ...masses] = Array.from({ length: stiffnesses.length + 1 }, (_, k) =>
      axes.reduce((sum, _, j) => sum + inertia[(dimension * k + j) * (size + 1)], 0),
    );

    blueprint.startBlock(item);
    this.point = blueprint.addPoint(centre, mass, ZERO);
    // A mode may stretch the body just as its directors could, so only their constraints make the mass matrix definite.
    const measure = { length: 2 * Math.sqrt(spread / mass), inertia: spread / dimension, massless: true };
    this.directors = axes.map((axis) => blueprint.addDirection(axis, measure));
    this.amplitudes = masses.map((own) => blueprint.addScalar(0, { length: reach, inertia: own }));
    const products = masses.map((own) =>
      axes.map(() => blueprint.addDirection(ZERO, { length: reach, inertia: own })),
    );
    this.vectors = [...this.directors, ...products.flat()];
    blueprint.addMass(this.point, this.point, mass);
    this.vectors.forEach((a, i) =>
      this.vectors.forEach((b, j) => blueprint.addMass(a, b, inertia[i * size + j])),
    );

    blueprint.keepOrthonormal(item, this.directors).isNodal = false;
    const rows = products.flatMap((own, k) =>
      own.flatMap((w, j) =>
        this.directors.map((d, i) => ({
          steady: less(
            blueprint.dot(nodeVector(w), nodeVector(d)),
            i === j ? coordinate(this.amplitudes[k]) : [],
          ),
        })),
      ),
    );
    blueprint.addRows(item, rows).isDefining = true;

    const { damping, dampingRatio, massDamping } = entry;
    const kind = modeKind(!blueprint.isStatic && damping + dampingRatio + massDamping > 0);
    stiffnesses.forEach((stiffness, k) => {
      const viscosity =
        damping * stiffness + 2 * dampingRatio * Math.sqrt(stiffness * masses[k]) + massDamping * masses[k];
      blueprint.addElement(kind, {
        nodes: [],
        scalars: [this.amplitudes[k]],
        parameters: [stiffness, viscosity],
        item,
      });
    });
  }

  /** A direction as drawn, with what each mode adds to it. */
  direction(drawn: Vec3, changes: readonly Vec3[] = []): Carried {
    const { dimension, planar } = this.blueprint;
    const weights = [drawn, ...changes].flatMap((vector) => vector.slice(0, dimension));
    return {
      constant: planar ? [0, 0, drawn[2]] : ZERO,
      parts: weights.flatMap((weight, i) => (weight ? [{ node: this.vectors[i], weight, turned: 0 }] : [])),
    };
  }

  /** The same for a point. */
  position(drawn: Vec3, changes?: readonly Vec3[]): Carried {
    const { centre } = this.basis;
    const { constant, parts } = this.direction(subtract(drawn, centre), changes);
    return {
      constant: add(constant, [0, 0, this.blueprint.planar ? centre[2] : 0]),
      parts: [...nodeVector(this.point).parts, ...parts],
    };
  }

  /** Σ values[k]·pₖ */
  modal(values: readonly number[]): Polynomial {
    return values.map((coefficient, k) => ({ ...coordinate(this.amplitudes[k])[0], coefficient }));
  }

  /** Σ changes[k]·pₖ in a state. */
  sumOf(changes: readonly Vec3[], { q }: Motion): Vec3 {
    const sum = (axis: number): number =>
      this.amplitudes.reduce((total, p, k) => total + changes[k][axis] * q[p], 0);
    return [sum(0), sum(1), sum(2)];
  }

  axesIn({ q, dimension }: Motion): Vec3[] {
    return AXES.map((axis, j) =>
      j < dimension ? rateOf(nodeVector(this.directors[j]), q, dimension) : axis,
    );
  }
}
