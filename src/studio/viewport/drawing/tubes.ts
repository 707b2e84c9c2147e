import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  Sphere,
  Vector3,
  type Color,
  type Raycaster,
} from 'three';
import type { Hit } from './batch.js';
import { grown, upload } from './buffers.js';
import type { Pass } from './materials.js';

const SIDES = 10;
const COSINES = Float64Array.from({ length: SIDES }, (_, side) => Math.cos((2 * Math.PI * side) / SIDES));
const SINES = Float64Array.from({ length: SIDES }, (_, side) => Math.sin((2 * Math.PI * side) / SIDES));
const ATTRIBUTES = ['position', 'normal', 'color'];

/** A curve through `count` points, given one at a time. */
export interface Path {
  count: number;
  point(index: number, into: Vector3): void;
  color(index: number): Color;
}

const [before, here, after, tangent, normal, binormal] = Array.from({ length: 6 }, () => new Vector3());

function ringIndices(rings: number): Uint32Array {
  const indices = new Uint32Array(6 * SIDES * (rings - 1));
  for (let a = 0; a < SIDES * (rings - 1); a++) {
    const b = a + ((a + 1) % SIDES ? 1 : 1 - SIDES);
    indices.set([a, b, a + SIDES, b, b + SIDES, a + SIDES], 6 * a);
  }
  return indices;
}

/**
 * Any number of tubes as one string of rings. Each starts and ends with a ring of no radius, which caps it and
 * makes the stretch to the next tube invisible. It is filled anew for every picture.
 */
export class Tubes extends Group {
  private geometry = new BufferGeometry();
  private arrays: Float32Array[] = [];
  private readonly owners: number[] = [];
  private capacity = 0;
  private used = 0;

  constructor(private readonly passes: readonly Pass[]) {
    super();
  }

  begin(): void {
    this.used = 0;
  }

  put(owner: number, path: Path, radius: number): void {
    const { count } = path;
    if (this.used + count + 2 > this.capacity) this.grow(2 * (this.used + count + 2));
    path.point(0, here);
    before.copy(here);
    tangent.set(1, 0, 0);
    normal.set(0, 0, 1);
    for (let i = 0; i < count; i++) {
      path.point(Math.min(i + 1, count - 1), after);
      if (!after.equals(before)) tangent.subVectors(after, before).normalize();
      // Carrying the normal along the curve keeps the tube from twisting.
      normal.addScaledVector(tangent, -normal.dot(tangent));
      if (normal.lengthSq() < 1e-6) normal.set(tangent.z, 0.5, -tangent.x).cross(tangent);
      binormal.crossVectors(tangent, normal.normalize());
      const color = path.color(i);
      if (i === 0) this.ring(owner, 0, color);
      this.ring(owner, radius, color);
      if (i === count - 1) this.ring(owner, 0, color);
      before.copy(here);
      here.copy(after);
    }
  }

  end(): void {
    this.visible = this.used > 0;
    if (!this.visible) return;
    this.geometry.setDrawRange(0, 6 * SIDES * (this.used - 1));
    for (const name of ATTRIBUTES)
      upload(this.geometry.attributes[name] as BufferAttribute, SIDES * this.used);
  }

  pick(raycaster: Raycaster): Hit[] {
    const hits = this.used ? raycaster.intersectObject(this.children[0]) : [];
    return hits.map(({ face, distance }) => ({ owner: this.owners[Math.floor(face!.a / SIDES)], distance }));
  }

  release(): void {
    this.geometry.dispose();
    this.clear();
  }

  private ring(owner: number, radius: number, { r, g, b }: Color): void {
    const [positions, normals, colors] = this.arrays;
    for (let side = 0, at = 3 * SIDES * this.used; side < SIDES; side++, at += 3) {
      const x = COSINES[side] * normal.x + SINES[side] * binormal.x;
      const y = COSINES[side] * normal.y + SINES[side] * binormal.y;
      const z = COSINES[side] * normal.z + SINES[side] * binormal.z;
      normals[at] = x;
      normals[at + 1] = y;
      normals[at + 2] = z;
      positions[at] = here.x + radius * x;
      positions[at + 1] = here.y + radius * y;
      positions[at + 2] = here.z + radius * z;
      colors[at] = r;
      colors[at + 1] = g;
      colors[at + 2] = b;
    }
    this.owners[this.used++] = owner;
  }

  private grow(capacity: number): void {
    this.release();
    this.capacity = capacity;
    this.arrays = ATTRIBUTES.map((_, i) => grown(this.arrays[i], 3 * SIDES * capacity));
    this.geometry = new BufferGeometry().setIndex(new BufferAttribute(ringIndices(capacity), 1));
    this.geometry.boundingSphere = new Sphere(new Vector3(), Infinity);
    ATTRIBUTES.forEach((name, i) => this.geometry.setAttribute(name, new BufferAttribute(this.arrays[i], 3)));
    for (const { material, order } of this.passes) {
      this.add(
        Object.assign(new Mesh(this.geometry, material), { renderOrder: order, frustumCulled: false }),
      );
    }
  }
}
