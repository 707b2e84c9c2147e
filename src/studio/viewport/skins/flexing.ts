import { Matrix3, Matrix4, Vector3 } from 'three';
import { isPoint } from '../../../model/geometry/regions.js';
import type { Model } from '../../../model/schema/model.js';
import { isFlexible, pointCount, pointOffset, type Flexible } from '../../../results/points.js';
import { VERTEX, type Scene } from '../../../results/scene.js';
import type { Look } from '../drawing/look.js';
import { pointsOver } from './spread-forces.js';

const at = (frame: Float32Array, offset: number): Vector3 => new Vector3().fromArray(frame, offset);

const farthest = (offsets: number[], gap: (offset: number) => number): number =>
  offsets.reduce((best, offset) => (gap(offset) > gap(best) ? offset : best));

/** The matrix of v ↦ a × v. */
const crossing = ({ x, y, z }: Vector3): Matrix3 => new Matrix3(0, -z, y, z, 0, -x, -y, x, 0);

function addTo(sum: Matrix3, { elements }: Matrix3, factor: number): Matrix3 {
  elements.forEach((part, i) => (sum.elements[i] += factor * part));
  return sum;
}

/** The points of a body whose mean motion counts as its rigid motion, if they are not all in one line. */
class Bearing {
  readonly isSound: boolean;
  private readonly centre: Vector3;
  private readonly corners: number[];
  private readonly compliance: Matrix3;

  constructor(
    private readonly offsets: number[],
    private readonly rest: Float32Array,
  ) {
    this.centre = this.meanIn(rest);
    const arm = (offset: number): Vector3 => at(rest, offset).sub(this.centre);
    const first = farthest(offsets, (offset) => arm(offset).length());
    const second = farthest(offsets, (offset) => arm(offset).distanceTo(arm(first)));
    const span = arm(second).sub(arm(first));
    const aside = (offset: number): number => arm(offset).sub(arm(first)).cross(span).length();
    this.corners = [first, second, farthest(offsets, aside)];
    this.isSound = aside(this.corners[2]) > 1e-3 * span.lengthSq();
    const inertia = new Matrix3().multiplyScalar(0);
    for (const offset of offsets) addTo(inertia, crossing(arm(offset)).multiply(crossing(arm(offset))), -1);
    this.compliance = inertia.invert();
  }

  /** The rigid motion from rest that fits best. Three corners give its turn but for a small one, which is linear. */
  motionIn(frame: Float32Array): Matrix4 {
    const { offsets, rest, centre } = this;
    const mean = this.meanIn(frame);
    const turn = this.triadIn(frame).multiply(this.triadIn(rest).transpose());
    const undo = turn.clone().transpose();
    const moment = new Vector3();
    for (const offset of offsets)
      moment.add(at(rest, offset).sub(centre).cross(at(frame, offset).sub(mean).applyMatrix4(undo)));
    const slight = moment.applyMatrix3(this.compliance);
    const angle = slight.length();
    turn.multiply(new Matrix4().makeRotationAxis(slight.normalize(), angle));
    return turn.setPosition(mean.sub(centre.clone().applyMatrix4(turn)));
  }

  private meanIn(frame: Float32Array): Vector3 {
    const { offsets } = this;
    return offsets
      .reduce((sum, offset) => sum.add(at(frame, offset)), new Vector3())
      .divideScalar(offsets.length);
  }

  private triadIn(frame: Float32Array): Matrix4 {
    const [a, b, c] = this.corners.map((offset) => at(frame, offset));
    const along = b.sub(a).normalize();
    const normal = c.sub(a).cross(along).normalize();
    return new Matrix4().makeBasis(along, normal, along.clone().cross(normal));
  }
}

/** A body is measured from its joints and supports, so that it is seen to stay on them. A free one is measured from all of itself. */
function bearingOf(body: Flexible, scene: Scene, { joints, supports }: Model): Bearing {
  const held = [...Object.values(joints), ...Object.values(supports)].flatMap((tie) => {
    const isOn = 'on' in tie ? tie.on === body.name : tie.between.includes(body.name);
    return isOn && 'at' in tie && tie.at && !isPoint(tie.at) ? pointsOver(body, tie.at, scene) : [];
  });
  const bearing = held.length ? new Bearing(held, scene.rest) : undefined;
  return bearing?.isSound ? bearing : new Bearing(pointsOver(body, undefined, scene), scene.rest);
}

const known = new WeakMap<Scene, { bodies: [Flexible, Bearing][]; drawn: Float32Array }>();

/**
 * A copy of the frame at `time`, in which reduced bodies deform `flexing` times as much. It holds until the next call.
 * The deformation is that of the recorded frames on either side: a blend of two poses is shrunk, which would be magnified too.
 */
export function flexed(
  { recording, model, time, flexing }: Pick<Look, 'recording' | 'model' | 'time' | 'flexing'>,
  frame: Float32Array,
): Float32Array {
  const { scene } = recording.outline;
  const { rest } = scene;
  if (!known.has(scene)) {
    const reduced = scene.items.filter(isFlexible).filter(({ name }) => 'reduction' in model.bodies[name]);
    const bodies = reduced.map((body): [Flexible, Bearing] => [body, bearingOf(body, scene, model)]);
    known.set(scene, { bodies, drawn: new Float32Array(scene.frameSize) });
  }
  const { bodies, drawn } = known.get(scene)!;
  const [index, share] = recording.between(time);
  const rigid = new Vector3();
  drawn.set(frame);
  for (const [side, weight] of [1 - share, share].entries()) {
    if (!weight) continue;
    const solved = recording.frames.row(index + side);
    const stretch = (offset: number): void => {
      for (let i = 0; i < 3; i++)
        drawn[offset + i] += weight * (flexing - 1) * (solved[offset + i] - rigid.getComponent(i));
    };
    for (const [body, bearing] of bodies) {
      const motion = bearing.motionIn(solved);
      for (let point = 0; point < pointCount(body); point++) {
        const offset = pointOffset(body, point);
        rigid.fromArray(rest, offset).applyMatrix4(motion);
        stretch(offset);
        if (body.kind !== 'shell') continue;
        rigid.fromArray(rest, offset + VERTEX.director).transformDirection(motion);
        stretch(offset + VERTEX.director);
      }
    }
  }
  for (const [body] of bodies)
    for (let point = 0; body.kind === 'shell' && point < body.vertices; point++) {
      const offset = pointOffset(body, point) + VERTEX.director;
      rigid.fromArray(drawn, offset).normalize().toArray(drawn, offset);
    }
  return drawn;
}
