import type { MeshCell } from '../../../model/geometry/mesh.js';
import type { Carried } from '../../system/carried.js';
import { BoxTree, distanceToBox } from './box-tree.js';
import { Neighbourhood } from './neighbourhood.js';
import { Point, points } from './point.js';

/**
 * - `ball`: one point. `beads`: several, along a line. `rod`: the segments between those. `sheet`: triangles of two sides.
 * - `hull`: triangles around a volume. `outline`: the segments around a solid in plane strain, which has no z.
 * - `plane`, `box` and `cylinder` are exact. The plane's normal and the cylinder's axis are their own z.
 */
export type Form = 'ball' | 'beads' | 'rod' | 'sheet' | 'hull' | 'outline' | 'plane' | 'box' | 'cylinder';

/** An edge is its two ends, and then the far corners of the faces on its left and right: −1 unless it bounds a volume. */
export const EDGE = 4;
/** Against edges and round things, each rim of a cylinder is a polygon of so many sides. */
export const RIM = 64;

export interface Geometry {
  form: Form;
  /** The centre and the axes of a rigid body. Without them, the points themselves are `vectors`. */
  isRigid: boolean;
  vectors: readonly Carried[];
  /** In its own frame, which for a flexible body is the world's. */
  points: Float64Array;
  /** Pairs of points that adjoin, where its facets do not tell. */
  links?: number[];
  /** How far its surface lies around its points, segments or triangles. */
  radius: number;
  /** About half its thickness. */
  size: number;
  /** The points that are tested against other bodies. Left out: all. */
  probes?: number[];
  facets?: ArrayLike<number>;
  /** Of a solid: its true faces, and in plane strain how thick it is. */
  faces?: MeshCell[];
  thickness?: number;
  /** Edges that stand out, and the others. Two of the others are never tested against each other. */
  ridges?: number[];
  seams?: number[];
  /** Of a box or a cylinder. */
  half?: readonly number[];
  /** At each point of one, the way into it. */
  inwards?: Float64Array;
}

/** How far pieces that are not joined are from each other over the surface, as a multiple of a body's size. */
const FAR = 1e3;
const CORNERS: Partial<Record<Form, number>> = { ball: 1, beads: 1, rod: 2, outline: 2 };
const [a, b, c] = points(3);

/** The shape that a body touches others with, at one configuration. */
export class Collider {
  readonly form: Form;
  readonly isRigid: boolean;
  readonly moves: boolean;
  /** It has an inside. */
  readonly isClosed: boolean;
  readonly radius: number;
  readonly size: number;
  readonly points: Float64Array;
  readonly inwards: Float64Array;
  readonly corners: number;
  readonly probes: Int32Array;
  readonly facets: Int32Array;
  readonly faces?: readonly MeshCell[];
  readonly thickness: number;
  readonly edges: readonly Int32Array[];
  readonly probeTree: BoxTree;
  readonly facetTree: BoxTree;
  readonly edgeTrees: readonly BoxTree[];
  /** The parts of each vector, as `Carried` has them. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
  /** The box around its points, in its own frame; and the sphere around all of it, in the world. */
  readonly middle = new Point();
  readonly half = new Point();
  readonly centre = new Point();
  bound = 0;
  /** How far from where it stands it may come in this step. */
  reach = 0;
  /** Of a rigid body: its axes, and the rows of their inverse. In the middle of a step they are not orthonormal. */
  private readonly axes = points(3);
  private readonly duals = points(3);
  private readonly directors: number[];
  private readonly constants: Float64Array;
  private readonly values: Float64Array;
  private isStale = false;
  private readonly findNeighbourhood: () => Neighbourhood;
  private knownNeighbourhood?: Neighbourhood;

  constructor(
    readonly name: string,
    readonly index: number,
    /** The bodies that share it are coupled in the matrix. −1 for a fixed body. */
    readonly component: number,
    private readonly dimension: number,
    geometry: Geometry,
    q: ArrayLike<number>,
  ) {
    const { form, isRigid, vectors, points: own, probes, facets, ridges, seams, half } = geometry;
    const count = own.length / 3;
    this.form = form;
    this.isRigid = isRigid;
    this.moves = component >= 0;
    this.isClosed = !['ball', 'beads', 'rod', 'sheet'].includes(form);
    this.radius = geometry.radius;
    this.size = geometry.size;
    this.points = own;
    const [drawn, { links }] = [isRigid ? own : own.slice(), geometry];
    this.findNeighbourhood = () =>
      new Neighbourhood(drawn, links ?? this.facets, links ? 2 : this.corners, this.radius, FAR * this.bound);
    this.inwards = geometry.inwards ?? new Float64Array(own.length);
    this.corners = CORNERS[form] ?? 3;
    this.probes = probes ? Int32Array.from(probes) : new Int32Array(count).map((_, i) => i);
    this.facets = Int32Array.from(facets ?? []);
    this.faces = geometry.faces;
    this.thickness = geometry.thickness ?? 1;
    this.edges = [ridges, seams].map((list) => Int32Array.from(list ?? []));
    this.probeTree = new BoxTree(own, this.probes, 1);
    this.facetTree = new BoxTree(own, this.facets, this.corners);
    this.edgeTrees = this.edges.map((list) => new BoxTree(own, list, 2, EDGE));

    const parts = vectors.flatMap((vector) => vector.parts);
    this.starts = new Int32Array(vectors.length + 1);
    vectors.forEach((vector, i) => (this.starts[i + 1] = this.starts[i] + vector.parts.length));
    this.nodes = Int32Array.from(parts, ({ node }) => node);
    this.directors = isRigid ? [...new Set(this.nodes.subarray(this.starts[1]))] : [];
    this.weights = Float64Array.from(parts.flatMap(({ weight, turned }) => [weight, turned]));
    this.constants = Float64Array.from(vectors.flatMap(({ constant }) => constant));
    this.values = isRigid ? new Float64Array(12) : own;

    this.enclose();
    if (half) this.half.set(half[0], half[1], half[2]);
    if (isRigid)
      this.bound = form === 'plane' ? Infinity : this.middle.length() + this.half.length() + this.radius;
    this.findInwards();
    this.place(q);
  }

  /** Only a body that may touch itself needs it. */
  get neighbourhood(): Neighbourhood {
    return (this.knownNeighbourhood ??= this.findNeighbourhood());
  }

  place(q: ArrayLike<number>): void {
    const { values, constants, axes, duals } = this;
    for (let i = 0; 3 * i < values.length; i++) {
      this.changeOf(i, q, a);
      values[3 * i] = constants[3 * i] + a.x;
      values[3 * i + 1] = constants[3 * i + 1] + a.y;
      values[3 * i + 2] = constants[3 * i + 2] + a.z;
    }
    if (!this.isRigid) {
      this.enclose();
      this.centre.copy(this.middle);
      this.bound = this.half.length() + this.radius;
      this.isStale = true;
      return;
    }
    this.centre.read(values, 0);
    for (let i = 0; i < 3; i++) axes[i].read(values, i + 1);
    for (let i = 0; i < 3; i++) duals[i].cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
    const volume = duals[0].dot(axes[0]);
    for (let i = 0; i < 3; i++) duals[i].scale(1 / volume);
  }

  /** Brings the trees and `inwards` up to the last `place`. */
  refresh(): void {
    if (!this.isStale) return;
    this.isStale = false;
    this.probeTree.refit();
    this.facetTree.refit();
    for (const tree of this.edgeTrees) tree.refit();
    this.findInwards();
  }

  /** The most that a change of the coordinates moves its surface. */
  travel(change: ArrayLike<number>): number {
    let squared = 0;
    if (!this.isRigid) {
      for (let i = 0; i < this.starts.length - 1; i++)
        squared = Math.max(squared, this.changeOf(i, change, a).dot(a));
      return Math.sqrt(squared);
    }
    if (this.form !== 'ball') for (let i = 1; i < 4; i++) squared += this.changeOf(i, change, a).dot(a);
    return this.changeOf(0, change, a).length() + Math.sqrt(squared / 2) * (this.bound - this.radius);
  }

  /** Turns the rates of a rigid body's directors from where they are in `from` to where they are in `to`. */
  carrySpin(from: Float64Array, to: Float64Array, rates: Float64Array, out: Float64Array): void {
    const { dimension, directors } = this;
    const spin = a.set(0, 0, 0);
    for (const node of directors) {
      b.set(from[node], from[node + 1], dimension === 3 ? from[node + 2] : 0);
      c.set(rates[node], rates[node + 1], dimension === 3 ? rates[node + 2] : 0);
      spin.sum(spin, dimension === 3 ? 0.5 : 1, b.cross(b, c));
    }
    for (const node of directors) {
      b.cross(spin, b.set(to[node], to[node + 1], dimension === 3 ? to[node + 2] : 0));
      out[node] = b.x;
      out[node + 1] = b.y;
      if (dimension === 3) out[node + 2] = b.z;
    }
  }

  toWorld(own: Point, out: Point): Point {
    return this.isRigid ? this.turn(own, out).sum(out, 1, this.centre) : out.copy(own);
  }

  toOwn(world: Point, out: Point): Point {
    return this.isRigid ? this.turnBack(out.minus(world, this.centre), out) : out.copy(world);
  }

  turn({ x, y, z }: Point, out: Point): Point {
    const { axes } = this;
    return this.isRigid
      ? out.copy(axes[0]).scale(x).sum(out, y, axes[1]).sum(out, z, axes[2])
      : out.set(x, y, z);
  }

  turnBack(world: Point, out: Point): Point {
    const { duals } = this;
    return this.isRigid
      ? out.set(duals[0].dot(world), duals[1].dot(world), duals[2].dot(world))
      : out.copy(world);
  }

  /** Turns the normal of one of its faces into the world's axes. */
  turnNormal(normal: Point): void {
    if (!this.isRigid) return;
    const { duals } = this;
    const { x, y, z } = normal;
    normal.copy(duals[0]).scale(x).sum(normal, y, duals[1]).sum(normal, z, duals[2]).normalize();
  }

  /** No point of its surface is nearer to this point of the world. */
  leastDistance(world: Point): number {
    this.toOwn(world, c);
    if (this.form === 'plane') return c.z;
    if (this.form === 'cylinder') c.set(Math.sqrt(c.x ** 2 + c.y ** 2), 0, c.z);
    c.minus(c, this.middle);
    if (this.form === 'outline') c.z = 0;
    return distanceToBox(c, this.half) - this.radius;
  }

  /** Out of a closed shape, in its own frame. */
  normalOf(facet: number, out: Point): Point {
    const { points: own, facets, corners } = this;
    c.read(own, facets[corners * facet]);
    out.read(own, facets[corners * facet + 1]).minus(out, c);
    out
      .cross(out, corners === 3 ? b.read(own, facets[3 * facet + 2]).minus(b, c) : b.set(0, 0, 1))
      .normalize();
    return out;
  }

  vectorAt(vector: number, q: ArrayLike<number>, out: Point): Point {
    return this.changeOf(vector, q, out).sum(out, 1, c.read(this.constants, vector));
  }

  /** Adds the forces on the coordinates for one on a vector. */
  push(vector: number, { x, y, z }: Point, out: Float64Array): void {
    const { nodes, weights } = this;
    for (let part = this.starts[vector]; part < this.starts[vector + 1]; part++) {
      const node = nodes[part];
      const weight = weights[2 * part];
      const turned = weights[2 * part + 1];
      out[node] += weight * x + turned * y;
      out[node + 1] += weight * y - turned * x;
      if (this.dimension === 3) out[node + 2] += weight * z;
    }
  }

  changeOf(vector: number, change: ArrayLike<number>, out: Point): Point {
    const { nodes, weights } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let part = this.starts[vector]; part < this.starts[vector + 1]; part++) {
      const node = nodes[part];
      const weight = weights[2 * part];
      const turned = weights[2 * part + 1];
      x += weight * change[node] - turned * change[node + 1];
      y += weight * change[node + 1] + turned * change[node];
      if (this.dimension === 3) z += weight * change[node + 2];
    }
    return out.set(x, y, z);
  }

  private enclose(): void {
    const own = this.points;
    if (!own.length) return;
    b.copy(a.read(own, 0));
    for (let i = 3; i < own.length; i += 3) {
      a.set(Math.min(a.x, own[i]), Math.min(a.y, own[i + 1]), Math.min(a.z, own[i + 2]));
      b.set(Math.max(b.x, own[i]), Math.max(b.y, own[i + 1]), Math.max(b.z, own[i + 2]));
    }
    this.middle.sum(a, 1, b).scale(0.5);
    this.half.minus(b, a).scale(0.5);
  }

  /** Against the normals of the facets around each point, weighted by their angles there. */
  private findInwards(): void {
    const { form, inwards, facets, corners, points: own } = this;
    if (form !== 'hull' && form !== 'outline') return;
    inwards.fill(0);
    for (let first = 0; first < facets.length; first += corners) {
      this.normalOf(first / corners, a);
      for (let i = 0; i < corners; i++) {
        const vertex = facets[first + i];
        b.read(own, facets[first + ((i + 1) % corners)])
          .minus(b, c.read(own, vertex))
          .normalize();
        const { x, y, z } = c;
        c.read(own, facets[first + ((i + 2) % corners)])
          .set(c.x - x, c.y - y, c.z - z)
          .normalize();
        const angle = Math.acos(Math.max(-1, Math.min(b.dot(c), 1)));
        b.copy(a).scale(-angle).addTo(inwards, vertex);
      }
    }
  }
}
