import {
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  type BufferGeometry,
  type Color,
  type Matrix4,
  type Raycaster,
} from 'three';
import type { Blend } from '../../../results/points.js';
import { grown, upload } from './buffers.js';
import type { Pass } from './materials.js';

/** What a ray struck: the index of a scene item, and how far along the ray. */
export interface Hit {
  owner: number;
  distance: number;
  /** Where on a beam, a shell or a solid. */
  blend?: Blend;
  /** Of a solid with one colour for each cell. */
  cell?: number;
}

const SIZES = { matrix: 16, color: 3, velocity: 4, spin: 3, curl: 3 };
type Attributes = Record<keyof typeof SIZES, InstancedBufferAttribute>;

/** Any number of copies of one solid, in one draw call for each pass. It is filled anew for every picture. */
export class Batch extends Group {
  private attributes?: Attributes;
  private meshes: InstancedMesh[] = [];
  private readonly owners: number[] = [];
  private used = 0;

  constructor(
    private readonly solid: BufferGeometry,
    private readonly passes: readonly Pass[],
  ) {
    super();
  }

  begin(): void {
    this.used = 0;
  }

  /** `motion` is the shader's `velocity`, `spin` and `curl`. */
  put(owner: number, matrix: Matrix4, color: Color, motion: Float32Array): void {
    const index = this.used++;
    const attributes =
      this.attributes && index < this.attributes.matrix.count ? this.attributes : this.grow(16 + 4 * index);
    this.owners[index] = owner;
    matrix.toArray(attributes.matrix.array, 16 * index);
    color.toArray(attributes.color.array, 3 * index);
    attributes.velocity.setXYZW(index, motion[0], motion[1], motion[2], motion[3]);
    attributes.spin.setXYZ(index, motion[4], motion[5], motion[6]);
    attributes.curl.setXYZ(index, motion[7], motion[8], motion[9]);
  }

  end(): void {
    this.visible = this.used > 0;
    for (const mesh of this.meshes) mesh.count = this.used;
    for (const attribute of Object.values(this.attributes ?? {})) upload(attribute, this.used);
  }

  pick(raycaster: Raycaster): Hit[] {
    const [mesh] = this.meshes;
    if (!this.used) return [];
    mesh.computeBoundingSphere();
    return raycaster
      .intersectObject(mesh)
      .map(({ instanceId, distance }) => ({ owner: this.owners[instanceId!], distance }));
  }

  release(): void {
    for (const mesh of this.meshes) mesh.dispose();
    this.solid.dispose();
    this.clear();
  }

  private grow(capacity: number): Attributes {
    const entries = Object.entries(SIZES).map(([name, size]) => [
      name,
      new InstancedBufferAttribute(
        grown(this.attributes?.[name as keyof Attributes].array, size * capacity),
        size,
      ),
    ]);
    const attributes = (this.attributes = Object.fromEntries(entries) as Attributes);
    this.release();
    for (const name of ['velocity', 'spin', 'curl'] as const) this.solid.setAttribute(name, attributes[name]);
    this.meshes = this.passes.map(({ material, order }) =>
      Object.assign(new InstancedMesh(this.solid, material, 0), {
        instanceMatrix: attributes.matrix,
        instanceColor: attributes.color,
        renderOrder: order,
        frustumCulled: false,
      }),
    );
    this.add(...this.meshes);
    return attributes;
  }
}
