import { Box2, Matrix4, Quaternion, Vector2, Vector3 } from 'three';
import type { Motion } from '../motion.js';
import type { ViewName } from '../store.js';
import { NARROW, type Size } from '../tiles.js';

/** Where a parallel camera looks, from which side, and how closely. */
export interface Framing {
  target: Vector3;
  turn: Quaternion;
  pixelsPerMetre: number;
}

/** From the model to the camera, with y up. The top view leans a hair, so that its x axis points right. */
const DIRECTIONS: Record<ViewName, [number, number, number]> = {
  front: [0, 0, 1],
  side: [1, 0, 0],
  top: [0, 1, 1e-5],
  oblique: [0.62, 0.48, 1],
};

/** Pixels left free around the motion, for symbols and overlays. */
const MARGIN = { x: 64, y: 54 };
/** The same in the tile of one run, where there is only its caption. */
const TILE_MARGIN = { x: 20, y: 30 };

/** In pixels. The legend stands in the bottom right corner. */
const LEGEND_WIDTH = 240;

export function turnOf(view: ViewName, up: Vector3): Quaternion {
  const [x, y, z] = DIRECTIONS[view];
  const eye = up.z ? new Vector3(x, -z, y) : new Vector3(x, y, z);
  return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(eye, new Vector3(), up));
}

export function viewAt(turn: Quaternion, up: Vector3): ViewName | undefined {
  return (Object.keys(DIRECTIONS) as ViewName[]).find((view) => turnOf(view, up).angleTo(turn) < 1e-3);
}

/** The pixels that a motion is fitted into. */
export interface Room extends Size {
  isTile?: boolean;
}

/** The closest framing from one side that shows all of a motion. */
export function frame(
  { balls, box, radius, legendHeight = 0 }: Motion,
  turn: Quaternion,
  { width, height, isTile }: Room,
): Framing {
  const centre = box.getCenter(new Vector3());
  const toCamera = turn.clone().invert();
  const [point, corner, seen] = [new Vector3(), new Vector2(), new Box2()];
  const inView = (at: number): Vector3 => point.fromArray(balls, at).sub(centre).applyQuaternion(toCamera);
  for (let at = 0; at < balls.length; at += 4) {
    const { x, y } = inView(at);
    seen.expandByPoint(corner.set(x, y).addScalar(balls[at + 3]));
    seen.expandByPoint(corner.set(x, y).subScalar(balls[at + 3]));
  }
  const middle = seen.getCenter(new Vector2());
  const size = seen.getSize(new Vector2()).max(corner.setScalar(radius / 5));
  const { x: marginX, y: marginY } = isTile
    ? TILE_MARGIN
    : { ...MARGIN, y: MARGIN.y + (width < NARROW.width ? NARROW.row : 0) };
  const room = (pixels: number, margin: number): number => Math.max(pixels - 2 * margin, pixels * 0.6, 1);

  /** With that many more pixels left free at the right and at the bottom. */
  function fit(right: number, bottom: number): Framing {
    const pixelsPerMetre = Math.min(
      room(width - right, marginX) / size.x,
      room(height - bottom, marginY) / size.y,
    );
    const shift = new Vector3(right, -bottom, 0).divideScalar(2 * pixelsPerMetre);
    return {
      target: shift
        .add({ ...middle, z: 0 })
        .applyQuaternion(turn)
        .add(centre),
      turn,
      pixelsPerMetre,
    };
  }

  const centred = fit(0, 0);
  const { pixelsPerMetre: zoom } = centred;
  let isCovered = false;
  for (let at = 0; legendHeight && !isTile && !isCovered && at < balls.length; at += 4) {
    const { x, y } = inView(at);
    isCovered =
      (x + balls[at + 3] - middle.x) * zoom > width / 2 - LEGEND_WIDTH &&
      (middle.y - y + balls[at + 3]) * zoom > height / 2 - legendHeight;
  }
  if (!isCovered) return centred;
  const [beside, above] = [fit(LEGEND_WIDTH - MARGIN.x, 0), fit(0, legendHeight - marginY)];
  return beside.pixelsPerMetre > above.pixelsPerMetre ? beside : above;
}
