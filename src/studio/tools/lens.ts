import { Quaternion, Vector3 } from 'three';
import { AXES, addScaled, dot, subtract, type Vec3 } from '../../model/vector.js';
import type { CameraReport } from '../viewport/store.js';

/** From the top left corner of the viewport. */
export type Pixel = readonly [number, number];

export const pixelsApart = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The camera's parallel projection, both ways. */
export class Lens {
  readonly right: Vec3;
  readonly up: Vec3;
  /** The unit vector towards the viewer. */
  readonly sight: Vec3;
  /** The size of a pixel, in m. */
  readonly pixel: number;
  /** The size of a grid cell, in m. */
  readonly cell: number;
  /** Of the viewport, in pixels. */
  readonly width: number;

  constructor(private readonly camera: CameraReport) {
    const turn = new Quaternion(...camera.turn);
    [this.right, this.up, this.sight] = AXES.map((axis) =>
      new Vector3(...axis).applyQuaternion(turn).toArray(),
    );
    this.pixel = 1 / camera.pixelsPerMetre;
    this.cell = camera.spacing;
    this.width = camera.width;
  }

  project(point: Vec3): Pixel {
    const { target, width, height } = this.camera;
    const offset = subtract(point, target);
    return [width / 2 + dot(offset, this.right) / this.pixel, height / 2 - dot(offset, this.up) / this.pixel];
  }

  /** The point under a pixel, in the plane with this normal that goes through `through`. */
  onPlane([x, y]: Pixel, through: Vec3, normal: Vec3): Vec3 {
    const { target, width, height } = this.camera;
    const level = addScaled(target, this.right, (x - width / 2) * this.pixel);
    const point = addScaled(level, this.up, (height / 2 - y) * this.pixel);
    return addScaled(point, this.sight, dot(subtract(through, point), normal) / dot(this.sight, normal));
  }

  /** Where the line from `from` to `to` passes nearest to a pixel: 0 at `from`, 1 at `to`. */
  shareAlong([x, y]: Pixel, from: Vec3, to: Vec3): number {
    const [[ax, ay], [bx, by]] = [this.project(from), this.project(to)];
    const square = (bx - ax) ** 2 + (by - ay) ** 2;
    return square > 1e-6 ? ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / square : 0;
  }

  /** An SVG path through the points of each line. */
  path(lines: readonly (readonly Vec3[])[]): string {
    const written = (point: Vec3): string[] => this.project(point).map((part) => part.toFixed(1));
    return lines.map((line) => `M${line.map(written).join('L')}`).join('');
  }
}

export function pixelOf({ clientX, clientY }: MouseEvent, viewport: Element): Pixel {
  const { left, top } = viewport.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
