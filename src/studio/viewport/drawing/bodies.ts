import { Color, Quaternion, Vector3 } from 'three';
import { gaugeOf, isMotion } from '../../../results/fields.js';
import { POSE, STATION, type SceneCable, type SceneMass, type SceneRigid } from '../../../results/scene.js';
import { PoseField } from '../pose-field.js';
import type { Look } from './look.js';
import { RAMP_SHADES, SHADES } from './palette.js';
import type { Pen } from './pen.js';

const WHITE = new Color('white');
const Y = new Vector3(0, 1, 0);
/** It turns y over, and the darker quarters of a round solid onto each other. */
const HALF_TURN = new Quaternion(Math.SQRT1_2, 0, Math.SQRT1_2, 0);
const [centre, point, axis, middle] = Array.from({ length: 4 }, () => new Vector3());
const [turn, tilt] = [new Quaternion(), new Quaternion()];

const field = new PoseField();

const FEWEST_RINGS = 9;
/** In pixels: up to this width, fewer faces make a ball look as round. */
const PEBBLE = 48;

export function drawCable(pen: Pen, cable: SceneCable, look: Look): void {
  const { frame, trueFrame, scale, stride, pixel, unit } = look;
  const { offset, stations } = cable;
  const count = Math.min(stations, Math.max(FEWEST_RINGS, Math.ceil(stations / stride)));
  const stationOf = (ring: number): number =>
    Math.min(stations - 1, Math.round((ring * (stations - 1)) / (count - 1)));
  const gauge = scale && gaugeOf(cable, scale, look.scene.rest);
  const own = scale && !gauge ? look.palette.ground : look.colors[pen.owner];

  function color(ring: number): Color {
    if (!scale || !gauge) return own;
    // A ring that stands for several stations shows the most extreme of them.
    let value = gauge(trueFrame, offset + STATION.size * stationOf(ring));
    for (let station = stationOf(ring) + 1, next = stationOf(ring + 1); station < next; station++) {
      const other = gauge(trueFrame, offset + STATION.size * station);
      if (Math.abs(other) > Math.abs(value)) value = other;
    }
    return (
      SHADES[scale.ramp][Math.round(((RAMP_SHADES - 1) * (value - scale.min)) / (scale.max - scale.min))] ??
      own
    );
  }

  const radius =
    cable.radius === undefined ? Math.max(0.45 * unit, pixel) : Math.max(cable.radius, 0.45 * unit, pixel);
  pen.tube(
    { count, color, point: (ring, into) => into.fromArray(frame, offset + STATION.size * stationOf(ring)) },
    radius,
  );
}

/** Readies the pen for a body's colouring, and returns the colour to draw it in. */
function dip(pen: Pen, offset: number, look: Look): Color {
  const { scale } = look;
  if (!scale) return look.colors[pen.owner];
  if (!isMotion(scale.field)) return look.palette.ground;
  field.read(scale.field, offset, look).divide(scale.max);
  field.centre.toArray(pen.motion, 0);
  pen.motion[3] = 1;
  field.spin.toArray(pen.motion, 4);
  field.curl.toArray(pen.motion, 7);
  return WHITE;
}

export function drawMass(pen: Pen, { offset, mass }: SceneMass, look: Look): void {
  const width = look.unit * Math.max(2, 4 * Math.cbrt(mass / look.heaviestMass));
  pen.knob('ball', centre.fromArray(look.frame, offset), width, dip(pen, offset, look));
}

export function drawRigid(pen: Pen, { offset, shape, fixed, handles }: SceneRigid, look: Look): void {
  const { frame, pixel, unit } = look;
  centre.fromArray(frame, offset + POSE.position);
  turn.fromArray(frame, offset + POSE.quaternion).normalize();
  const color = fixed ? look.palette.ground : dip(pen, offset, look);
  const least = 2 * pixel;
  let holds: (handle: Vector3) => boolean = () => true;

  if (shape.type === 'box') {
    const { size } = shape;
    pen.solid(
      'box',
      centre,
      turn,
      Math.max(size[0], least),
      Math.max(size[1], least),
      Math.max(size[2], least),
      color,
    );
    holds = ({ x, y, z }) =>
      2 * Math.max(Math.abs(x) / size[0], Math.abs(y) / size[1], Math.abs(z) / size[2]) < 1.001;
  } else if (shape.type === 'sphere') {
    const width = Math.max(2 * shape.radius, least);
    pen.solid(width > PEBBLE * pixel ? 'globe' : 'pebble', centre, turn, width, width, width, color);
    holds = (handle) => handle.length() < 1.001 * shape.radius;
  } else if (shape.type === 'cylinder' || shape.type === 'capsule') {
    const width = Math.max(2 * shape.radius, least);
    tilt.setFromUnitVectors(Y, axis.fromArray(shape.axis)).premultiply(turn);
    const isRound = shape.type === 'capsule';
    pen.solid(isRound ? 'pipe' : 'wheel', centre, tilt, width, Math.max(shape.length, least), width, color);
    for (let end = 0; isRound && end < 2; end++, tilt.multiply(HALF_TURN)) {
      point
        .copy(Y)
        .applyQuaternion(tilt)
        .multiplyScalar(shape.length / 2);
      if (pen.motion[3]) field.at(middle.copy(point)).toArray(pen.motion);
      pen.solid('dome', point.add(centre), tilt, width, width, width, color);
    }
    holds = (handle) => {
      const height = Math.abs(handle.dot(axis));
      const beyond = Math.max(0, height - 0.501 * shape.length);
      const isWithin = handle.lengthSq() - height ** 2 + beyond ** 2 < 1.001 * shape.radius ** 2;
      return isWithin && (!beyond || isRound);
    };
  } else if (shape.type === 'hull') {
    pen.hull(shape, centre, turn, color);
    holds = (handle) => handle.length() < 1.001 * shape.radius;
  }

  for (const handle of handles) {
    if (holds(point.fromArray(handle))) continue;
    point.applyQuaternion(turn);
    // An arm is a solid of its own, whose centre is its middle.
    if (pen.motion[3]) field.at(middle.copy(point).multiplyScalar(0.5)).toArray(pen.motion);
    pen.between('rod', centre, point.add(centre), 0.7 * unit, color);
  }
}
