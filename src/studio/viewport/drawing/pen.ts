import { Group, Matrix4, Quaternion, Vector3, type Color, type Raycaster } from 'three';
import type { HullShape } from '../../../results/scene.js';
import { Batch, type Hit } from './batch.js';
import type { Pass } from './materials.js';
import { SOLIDS, hullGeometry, type Solid } from './solids.js';
import { Tubes, type Path } from './tubes.js';

const Y = new Vector3(0, 1, 0);
const [centre, size, direction] = [new Vector3(), new Vector3(), new Vector3()];
const turn = new Quaternion();
const matrix = new Matrix4();

/** Draws solids and tubes. A picture is everything drawn between `begin` and `end`. */
export class Pen extends Group {
  /** The index of the scene item being drawn. */
  owner = 0;
  /** Added all round to what is drawn, in m. */
  margin = 0;
  /** Replaces every colour. */
  ink?: Color;
  /** See `Batch.put`. */
  readonly motion = new Float32Array(10);
  private readonly tubes: Tubes;
  private readonly batches: Partial<Record<Solid, Batch>> = {};
  private readonly hulls = new Map<string, Batch>();
  private readonly parts: (Batch | Tubes)[] = [];

  constructor(private readonly passes: readonly Pass[]) {
    super();
    this.tubes = this.adopt(new Tubes(passes));
  }

  begin(): void {
    for (const part of this.parts) part.begin();
  }

  solid(solid: Solid, at: Vector3, turned: Quaternion, x: number, y: number, z: number, color: Color): void {
    const batch = (this.batches[solid] ??= this.adopt(new Batch(SOLIDS[solid](), this.passes)));
    matrix.compose(at, turned, size.set(x, y, z).addScalar(2 * this.margin));
    batch.put(this.owner, matrix, this.ink ?? color, this.motion);
  }

  hull(shape: HullShape, at: Vector3, turned: Quaternion, color: Color): void {
    if (!this.hulls.has(shape.key))
      this.hulls.set(shape.key, this.adopt(new Batch(hullGeometry(shape), this.passes)));
    matrix.compose(at, turned, size.setScalar(shape.radius + this.margin));
    this.hulls.get(shape.key)!.put(this.owner, matrix, this.ink ?? color, this.motion);
  }

  /** A solid as wide as it is long. */
  knob(solid: Solid, at: Vector3, width: number, color: Color): void {
    this.solid(solid, at, turn.identity(), width, width, width, color);
  }

  /** A solid on the line through `at` along the unit vector `axis`, between two distances from `at`. */
  along(
    solid: Solid,
    at: Vector3,
    axis: Vector3,
    from: number,
    to: number,
    width: number,
    color: Color,
  ): void {
    centre.copy(at).addScaledVector(axis, (from + to) / 2);
    turn.setFromUnitVectors(Y, direction.copy(axis).multiplyScalar(Math.sign(to - from)));
    this.solid(solid, centre, turn, width, Math.abs(to - from), width, color);
  }

  between(solid: Solid, start: Vector3, end: Vector3, width: number, color: Color): void {
    const length = start.distanceTo(end);
    if (length > 0)
      this.along(
        solid,
        start,
        direction.subVectors(end, start).divideScalar(length),
        0,
        length,
        width,
        color,
      );
  }

  tube(path: Path, radius: number): void {
    const { ink } = this;
    this.tubes.put(this.owner, ink ? { ...path, color: () => ink } : path, radius + this.margin);
  }

  end(): void {
    for (const part of this.parts) part.end();
    for (const [key, batch] of this.hulls) {
      if (batch.visible) continue;
      batch.removeFromParent().release();
      this.parts.splice(this.parts.indexOf(batch), 1);
      this.hulls.delete(key);
    }
  }

  pick(raycaster: Raycaster): Hit[] {
    return this.parts.flatMap((part) => part.pick(raycaster));
  }

  release(): void {
    for (const part of this.parts) part.release();
  }

  private adopt<Part extends Batch | Tubes>(part: Part): Part {
    this.parts.push(part);
    this.add(part);
    return part;
  }
}
