import { BufferAttribute, BufferGeometry, InstancedBufferGeometry, Sphere, type Color } from 'three';
import type { Skin, Vertices } from './skin.js';

type Part = 'triangles' | 'edges' | 'meshLines';

/** The vertices of many skins in one set of buffers, so that each pass over them is one draw call. */
export class SkinSet {
  /** Views of the buffers, one for each skin. */
  readonly vertices: Vertices[];
  private readonly attributes: Record<'position' | 'normal' | 'level' | 'color' | 'spacing', BufferAttribute>;
  /** The first vertex of each skin, and the count of all. */
  private readonly firsts = [0];
  private readonly tints: (Color | undefined)[] = [];
  private readonly geometries: BufferGeometry[] = [];

  constructor(private readonly skins: readonly Skin[]) {
    const { firsts } = this;
    for (const { brightness } of skins) firsts.push(firsts.at(-1)! + brightness.length);
    const attribute = (size: number): BufferAttribute =>
      new BufferAttribute(new Float32Array(size * firsts.at(-1)!), size);
    this.attributes = {
      position: attribute(3),
      normal: attribute(3),
      level: attribute(1),
      color: attribute(3),
      spacing: attribute(1),
    };
    this.vertices = skins.map(({ spacing }, index) => {
      this.view('spacing', index).set(spacing);
      return {
        positions: this.view('position', index),
        normals: this.view('normal', index),
        levels: this.view('level', index),
      };
    });
  }

  /** A part of every skin. */
  geometryOf(part: Part): BufferGeometry {
    return this.gather(new BufferGeometry(), part, [...this.skins.keys()]);
  }

  /** The faces of one skin, to be drawn several times over. */
  copiesOf(index: number, instanceCount: number): BufferGeometry {
    return this.gather(Object.assign(new InstancedBufferGeometry(), { instanceCount }), 'triangles', [index]);
  }

  tint(index: number, color: Color): void {
    if (this.tints[index] === color) return;
    this.tints[index] = color;
    const colors = this.view('color', index);
    this.skins[index].brightness.forEach((brightness, vertex) => {
      colors[3 * vertex] = brightness * color.r;
      colors[3 * vertex + 1] = brightness * color.g;
      colors[3 * vertex + 2] = brightness * color.b;
    });
    this.attributes.color.needsUpdate = true;
  }

  /** Sends `vertices` to the graphics card. */
  upload(): void {
    const { position, normal, level } = this.attributes;
    position.needsUpdate = normal.needsUpdate = level.needsUpdate = true;
  }

  release(): void {
    for (const geometry of this.geometries) geometry.dispose();
  }

  private view(name: keyof SkinSet['attributes'], index: number): Float32Array {
    const { array, itemSize } = this.attributes[name];
    return (array as Float32Array).subarray(itemSize * this.firsts[index], itemSize * this.firsts[index + 1]);
  }

  private gather(geometry: BufferGeometry, part: Part, indices: number[]): BufferGeometry {
    const all = new Uint32Array(indices.reduce((sum, index) => sum + this.skins[index][part].length, 0));
    let at = 0;
    for (const index of indices) {
      const [own, first] = [this.skins[index][part], this.firsts[index]];
      for (let i = 0; i < own.length; i++) all[at++] = first + own[i];
    }
    geometry.setIndex(new BufferAttribute(all, 1)).boundingSphere = new Sphere();
    for (const [name, attribute] of Object.entries(this.attributes)) geometry.setAttribute(name, attribute);
    this.geometries.push(geometry);
    return geometry;
  }
}
