import { mixed } from '../../../model/dense.js';
import { boundaryOf } from '../../../model/geometry/boundary.js';
import { referenceCell, type Natural } from '../../../model/geometry/cells.js';
import { basisOf, blendOf, type MeshCell } from '../../../model/geometry/mesh.js';
import {
  AXES,
  ZERO,
  add,
  addScaled,
  cross,
  dot,
  norm,
  scale,
  unit,
  type Vec3,
} from '../../../model/vector.js';
import { vonMises } from '../../../results/von-mises.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion, Orientation, SectionState, Spot } from '../../system/body.js';
import { fixedVector, valueOf, weightedNodes, type Carried } from '../../system/carried.js';
import { less } from '../../system/polynomial.js';
import { followingFrame, once } from '../frames.js';
import { OBSERVED } from './element.js';
import { gradientsOf, mappingAt } from './geometry.js';
import type { SolidMesh } from './mesh.js';
import { largestStretch, type Recovery } from './recovery.js';

/** A material point, as a blend of nodes. It turns as the cell does at `at`, or else at its centre. */
interface Site {
  nodes: number[];
  weights: number[];
  cell: number;
  at?: Natural;
}

/** The rotation nearest to a deformation, by Higham's iteration. */
function rotationIn(columns: Vec3[]): Vec3[] {
  for (let count = 0; count < 12; count++) {
    const duals = columns.map((_, i) => cross(columns[(i + 1) % 3], columns[(i + 2) % 3]));
    const weight = 0.5 / dot(columns[0], duals[0]);
    columns = columns.map((column, i) => addScaled(scale(column, 0.5), duals[i], weight));
  }
  return columns;
}

export interface SpotOptions {
  /** It is held alone, so that a joint needs its orientation. The nodes of a region hold each other. */
  isAlone?: boolean;
  /** A face or an edge, whose turning is taken for the spot's. */
  side?: MeshCell;
}

/** The spots of a solid. */
export class SolidSpots {
  private readonly inwards = once(() => this.findInwards());

  /** `heat` is the capacity per volume and the reference temperature. */
  constructor(
    private readonly blueprint: Blueprint,
    readonly mesh: SolidMesh,
    private readonly recovery: Recovery,
    private readonly heat?: readonly [number, number],
  ) {}

  atNode(node: number, options?: SpotOptions): Spot {
    return this.at({ nodes: [node], weights: [1], cell: this.mesh.cellOf[node] }, options);
  }

  inCell(cell: number, at: Natural, options?: SpotOptions): Spot {
    const { nodes, reference } = this.mesh.cells[cell];
    return this.at({ nodes: [...nodes], weights: reference.shapeAt(at).values, cell, at }, options);
  }

  /** Its z axis is the normal out of the solid. */
  onFace(face: MeshCell & { cell: number }): Spot {
    const reference = referenceCell(face.kind);
    const spot = this.at(
      { nodes: Array.from(face.nodes), weights: reference.shapeAt(reference.centre).values, cell: face.cell },
      { side: face },
    );
    spot.axes = ({ q, dimension }) => {
      const [x, y = AXES[2]] = spot.turning.map((vector) => valueOf(vector, q, dimension));
      const [first, normal] = [unit(x), unit(cross(x, y))];
      return [first, cross(normal, first), normal];
    };
    return spot;
  }

  private at(site: Site, { isAlone, side }: SpotOptions = {}): Spot {
    const { blueprint, mesh } = this;
    const start = blendOf(mesh.source.points, site.nodes, site.weights);
    const base = this.carried(site.nodes, site.weights, start);
    const columns = once(() => this.columnsAt(site));
    const turning = once(() => (side ? this.tangentsOf(side) : columns()));
    const inward = (): Vec3 => {
      if (side) {
        const face = referenceCell(side.kind);
        const [u, v] = basisOf(mesh.source.points, side.nodes, face.shapeAt(face.centre));
        return unit(cross(v, u));
      }
      const pull = blendOf(this.inwards(), site.nodes, site.weights);
      return norm(pull) > 1e-6 ? unit(pull) : ZERO;
    };
    return {
      start,
      base,
      anchor: () => base,
      orientation: isAlone ? this.orientationOf(columns) : undefined,
      get turning() {
        return turning();
      },
      isSheet: (side ? referenceCell(side.kind).dimension : blueprint.dimension) === 2,
      axes({ q, dimension }) {
        const [x, y, z = AXES[2]] = columns().map((column) => valueOf(column, q, dimension));
        return rotationIn([x, y, z]);
      },
      get inward() {
        return inward();
      },
      section: (motion) => this.stateAt(site, motion),
    };
  }

  /** `drawn` is its value at the start. */
  private carried(nodes: Iterable<number>, weights: readonly number[], drawn: Vec3): Carried {
    const { positions, dimension } = this.mesh;
    if (!positions.length) return fixedVector(drawn);
    const { parts } = weightedNodes(
      Array.from(nodes, (node) => positions[node]),
      weights,
    );
    return { constant: dimension === 3 ? ZERO : [0, 0, drawn[2]], parts };
  }

  private columnsAt(site: Site): Carried[] {
    const { nodes, reference } = this.mesh.cells[site.cell];
    const shape = reference.shapeAt(site.at ?? reference.centre);
    return gradientsOf(mappingAt(this.mesh.source.points, nodes, shape), shape).map((weights, axis) =>
      this.carried(nodes, weights, AXES[axis]),
    );
  }

  /** Orthonormal as drawn. */
  private tangentsOf({ kind, nodes }: MeshCell): Carried[] {
    const { points } = this.mesh.source;
    const reference = referenceCell(kind);
    const found: { weights: number[]; vector: Vec3 }[] = [];
    for (const slopes of reference.shapeAt(reference.centre).slopes) {
      const given = blendOf(points, nodes, slopes);
      const across = mixed(
        [1, ...found.map(({ vector }) => -dot(vector, given))],
        [slopes, ...found.map(({ weights }) => weights)],
      );
      const vector = blendOf(points, nodes, across);
      found.push({ weights: across.map((weight) => weight / norm(vector)), vector: unit(vector) });
    }
    return found.map(({ weights, vector }) => this.carried(nodes, weights, vector));
  }

  /** The rotation R for which RᵀF is symmetric. */
  private orientationOf(columns: () => Carried[]): Orientation {
    const { blueprint, mesh } = this;
    const inertia = blueprint.measures[mesh.positions[0]]?.inertia * mesh.edge ** 2;
    return followingFrame(blueprint, mesh.item, { length: mesh.edge, inertia }, (carry) =>
      (blueprint.planar ? [0] : [0, 1, 2]).map((i) => {
        const j = (i + 1) % 3;
        return less(blueprint.dot(carry(AXES[i]), columns()[j]), blueprint.dot(carry(AXES[j]), columns()[i]));
      }),
    );
  }

  private findInwards(): Float64Array {
    const { source, nodeCount } = this.mesh;
    const inwards = new Float64Array(3 * nodeCount);
    for (const { kind, nodes } of boundaryOf(source.blocks, nodeCount)) {
      const [a, b] = basisOf(source.points, nodes, referenceCell(kind).rule[0]);
      const normal = unit(cross(b, a));
      for (const node of nodes) inwards.set(add(normal, blendOf(inwards, [node], [1])), 3 * node);
    }
    return inwards;
  }

  private stateAt({ nodes, weights }: Site, motion: Motion): SectionState {
    const { recovery } = this;
    const values = mixed(
      weights,
      nodes.map((node) => recovery.atNode(node, motion)),
    );
    const [xx, yy, zz, xy, yz, xz] = values.slice(OBSERVED.stress);
    const temperature = this.heat
      ? nodes.reduce((sum, node, i) => sum + weights[i] * recovery.at(motion).temperatures[node], 0)
      : 0;
    return {
      stress: vonMises(values, OBSERVED.stress),
      normalStress: [xx, yy, zz],
      shearStress: [xy, yz, xz],
      pressure: -(xx + yy + zz) / 3,
      stretch: largestStretch(values, OBSERVED.strain),
      temperature,
      entropy: this.heat && values[OBSERVED.entropy] + this.heat[0] * Math.log(temperature / this.heat[1]),
    };
  }
}
