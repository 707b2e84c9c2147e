import {
  BufferAttribute,
  BufferGeometry,
  LineBasicMaterial,
  LineSegments,
  Sphere,
  type Vector3,
} from 'three';
import { upload } from './buffers.js';

/** Thin lines of one colour, whose opacity varies along them. */
export class FadingLines extends LineSegments<BufferGeometry, LineBasicMaterial> {
  private readonly points: BufferAttribute;
  private readonly shades: BufferAttribute;
  private used = 0;

  constructor(segments: number) {
    super(
      new BufferGeometry(),
      new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
    );
    this.points = new BufferAttribute(new Float32Array(6 * segments), 3);
    this.shades = new BufferAttribute(new Float32Array(8 * segments).fill(1), 4);
    this.geometry.setAttribute('position', this.points).setAttribute('color', this.shades);
    this.geometry.boundingSphere = new Sphere();
    this.frustumCulled = false;
  }

  /** Every two vertices make a segment. */
  protected vertex({ x, y, z }: Vector3, opacity: number): void {
    this.points.setXYZ(this.used, x, y, z);
    this.shades.setW(this.used++, opacity);
  }

  /** Shows the vertices given since the last call, in place of those before. */
  protected flush(): void {
    this.geometry.setDrawRange(0, this.used);
    upload(this.points, this.used);
    upload(this.shades, this.used);
    this.used = 0;
  }

  release(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
