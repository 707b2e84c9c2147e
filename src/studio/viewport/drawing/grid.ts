import { Vector3 } from 'three';
import type { WorkPlane } from '../../tools/store.js';
import type { Motion } from '../motion.js';
import { FadingLines } from './fading-lines.js';

/** Cells from the middle to the rim, where the grid has faded away. */
const REACH = 16;

/** Stands behind a flat motion, and lies under any other. Its lines fall on round world coordinates. */
export class Grid extends FadingLines {
  constructor() {
    super(2 * (2 * REACH + 1) * 2 * REACH);
    const point = new Vector3();
    const add = (x: number, y: number): void =>
      this.vertex(point.set(x, y, 0), 0.2 * Math.max(0, 1 - Math.hypot(x, y) / REACH) ** 1.3);
    for (let line = -REACH; line <= REACH; line++) {
      for (let cell = -REACH; cell < REACH; cell++) {
        for (const end of [cell, cell + 1]) add(line, end);
        for (const end of [cell, cell + 1]) add(end, line);
      }
    }
    this.flush();
  }

  place({ box, isFlat, up }: Motion, target: Vector3, spacing: number): void {
    const isUpright = isFlat || up.z === 1;
    const normal = isUpright ? 2 : 1;
    this.lay({ normal, offset: box.min.getComponent(normal) - (isFlat ? spacing : 0) }, target, spacing);
  }

  lay({ normal, offset }: WorkPlane, target: Vector3, spacing: number): void {
    this.rotation.set(normal === 1 ? Math.PI / 2 : 0, normal === 0 ? Math.PI / 2 : 0, 0);
    this.scale.setScalar(spacing);
    this.position.copy(target).divideScalar(spacing).round().multiplyScalar(spacing);
    this.position.setComponent(normal, offset);
  }
}
