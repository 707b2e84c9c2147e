import { ZERO, across, add, addScaled, cross, dot, scale, type Vec3 } from '../../model/vector.js';
import { denseEigenpairs } from '../linalg/dense-eigen.js';
import { nodeVector, rateOf } from '../system/carried.js';
import type { Component } from './component.js';

const SLICES = 16;
/** A shorter axis is taken only where it explains this much more of a mode. */
const HANDICAP = 0.9;

const nameOf = (sizes: Vec3): string =>
  'xyz'[sizes.findIndex((size) => Math.abs(size) >= 0.999 * Math.max(...sizes.map(Math.abs)))];
const squares = ([x, y, z]: Vec3): Vec3 => [x * x, y * y, z * z];

interface Point {
  node: number;
  mass: number;
  arm: Vec3;
}

/** Names a mode by what the slices of the body across one of its principal axes mostly do: shift, or turn about it. */
export class Labels {
  private readonly points: Point[];
  private readonly cuts: { axis: Vec3; slices: Point[][] }[];

  constructor(
    private readonly component: Component,
    centre: Vec3,
  ) {
    const { points, masses, dimension } = component.blueprint;
    this.points = [...points].map((node) => ({
      node,
      mass: masses.get(node)!.get(node)!,
      arm: component.armOf(node, centre),
    }));
    const spread = [0, 1, 2].map((i) =>
      Float64Array.from([0, 1, 2], (j) =>
        this.points.reduce((sum, { mass, arm }) => sum + mass * arm[i] * arm[j], 0),
      ),
    );
    const pairs = denseEigenpairs(spread);
    this.cuts = pairs
      .slice(0, dimension)
      .filter(({ value }) => value > pairs[0].value / 20)
      .map(({ vector: [x, y, z] }) => this.cutAcross([x, y, z]));
  }

  of(shape: Float64Array): string {
    const movementOf = (node: number): Vec3 =>
      rateOf(nodeVector(node), shape, this.component.blueprint.dimension);
    const total = this.points.reduce(
      (sum, { node, mass }) => addScaled(sum, squares(movementOf(node)), mass),
      ZERO,
    );
    let best = { label: `local, along ${nameOf(total)}`, energy: (total[0] + total[1] + total[2]) / 2 };
    this.cuts.forEach(({ axis, slices }, rank) => {
      let [sideways, along, twist] = [ZERO, 0, 0];
      for (const slice of slices) {
        const mass = slice.reduce((sum, point) => sum + point.mass, 0);
        const middle = slice.reduce((sum, point) => addScaled(sum, point.arm, point.mass / mass), ZERO);
        let [shift, moment, inertia] = [ZERO, 0, 0];
        for (const point of slice) {
          const [movement, round] = [movementOf(point.node), cross(axis, addScaled(point.arm, middle, -1))];
          shift = addScaled(shift, movement, point.mass / mass);
          moment += point.mass * dot(round, movement);
          inertia += point.mass * dot(round, round);
        }
        sideways = add(sideways, scale(squares(across(shift, axis)), mass));
        along += mass * dot(shift, axis) ** 2;
        twist += moment ** 2 / inertia || 0;
      }
      const kinds = [
        { label: `bending along ${nameOf(sideways)}`, energy: sideways[0] + sideways[1] + sideways[2] },
        { label: `stretching along ${nameOf(axis)}`, energy: along },
        { label: `twisting about ${nameOf(axis)}`, energy: twist },
      ];
      for (const { label, energy } of kinds)
        if (energy * HANDICAP ** rank > best.energy) best = { label, energy: energy * HANDICAP ** rank };
    });
    return best.label;
  }

  private cutAcross(axis: Vec3): { axis: Vec3; slices: Point[][] } {
    const heights = this.points.map(({ arm }) => dot(arm, axis));
    const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
    const slices = Array.from({ length: SLICES + 1 }, (): Point[] => []);
    // The offset keeps a layer of nodes from lying on the border between two slices.
    heights.forEach((height, i) =>
      slices[Math.floor((SLICES * (height - low)) / (high - low) + 0.4321)].push(this.points[i]),
    );
    return { axis, slices: slices.filter(({ length }) => length) };
  }
}
