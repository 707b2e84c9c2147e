import { distanceTo } from '../../model/geometry/regions.js';
import type { Region } from '../../model/schema/place.js';
import {
  ZERO,
  addScaled,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vec3,
} from '../../model/vector.js';
import { sidesOf, type Exterior } from '../viewport/skins/exterior.js';
import { sidesAround } from '../viewport/skins/holdings.js';
import { cylinderThrough, type Cylinder } from './cylinder-fit.js';
import { tidy, tidyAxis, tidyDirection } from './rounding.js';

/** The surface of a solid, with all its nodes. */
export interface Ground {
  exterior: Exterior;
  points: readonly Vec3[];
  size: number;
}

export type Round = Cylinder & { length: number };

/** What a user would call one face of a part: the faces of its cells, and a region that holds them. */
export interface Found {
  faces: number[];
  /** Left out: it reaches all round the body. */
  region?: Region;
  /** Of a bore or a shaft. Its point is halfway along it. */
  round?: Round;
  /** Whether the region holds more of the body than a click there can have meant. */
  isLoose?: boolean;
}

/** How far a node may stand off its face, as a share of the size. Files round their numbers. */
const ROUGH = 1e-5;
/** A cylinder is fitted to this many faces about the one that is pointed at. */
const SAMPLE = 40;

/** The faces that can be reached from one without crossing a crease, through those that pass a test. */
export function spread(
  { opposite, isSharp }: Exterior,
  seed: number,
  passes: (face: number) => boolean = () => true,
  most = Infinity,
): number[] {
  const reached = new Set([seed]);
  for (const face of reached) {
    if (reached.size >= most) break;
    for (const side of sidesOf(face)) {
      const next = opposite[side] >> 2;
      if (next >= 0 && !isSharp[side] && !reached.has(next) && passes(next)) reached.add(next);
    }
  }
  return [...reached];
}

export const nodesOf = ({ faces }: Exterior, some: readonly number[]): Set<number> =>
  new Set(some.flatMap((face) => faces[face].nodes));

const pointsOf = ({ exterior, points }: Ground, faces: readonly number[]): Vec3[] =>
  [...nodesOf(exterior, faces)].map((node) => points[node]);

/** Whether all the corners of a face are in a region. */
const within =
  ({ exterior, points, size }: Ground, region: Region, slack = 1) =>
  (face: number): boolean =>
    sidesOf(face).every((side) => distanceTo(region, points[exterior.corners[side]]) <= slack * ROUGH * size);

/** The plane through the centroid of faces that are flat. */
export function planeOf(
  { exterior: { corners }, points, size }: Ground,
  faces: readonly number[],
): { point: Vec3; normal: Vec3 } {
  let [moment, normal, total] = [ZERO, ZERO, 0];
  for (const face of faces) {
    const [a, ...others] = sidesOf(face).map((side) => points[corners[side]]);
    for (const [b, c] of [others.slice(0, 2), others.slice(1)]) {
      const area = cross(subtract(b, a), subtract(c, a));
      moment = [a, b, c].reduce((sum, corner) => addScaled(sum, corner, norm(area) / 3), moment);
      [normal, total] = [addScaled(normal, area, 1), total + norm(area)];
    }
  }
  return {
    point: tidy(scale(moment, 1 / total), size / 1000),
    normal: tidyDirection(scale(normal, 1 / norm(normal))),
  };
}

function boxOf(ground: Ground, faces: readonly number[]): Region {
  const [low, high] = boundsOf(pointsOf(ground, faces)).map((corner) => tidy(corner, ground.size / 1000));
  return { box: [low, high] };
}

function singlesOut({ exterior, points, size }: Ground, region: Region, faces: readonly number[]): boolean {
  const own = nodesOf(exterior, faces);
  return points.every((point, node) => own.has(node) || distanceTo(region, point) > ROUGH * size);
}

/** Other faces may lie in the same plane, and a box may then tell this one from them. */
function flatFace(ground: Ground, faces: number[]): Found {
  const { point, normal } = planeOf(ground, faces);
  const plane = { plane: { point, normal: tidyAxis(normal) } };
  return {
    faces,
    region: [plane, boxOf(ground, faces)].find((region) => singlesOut(ground, region, faces)) ?? plane,
  };
}

function roundFace(ground: Ground, seed: number, sample: number[]): Found | undefined {
  const { exterior, size } = ground;
  const turns = sample.map((face) => cross(exterior.normals[seed], exterior.normals[face]));
  const guess = turns.reduce((most, turn) => (norm(turn) > norm(most) ? turn : most));
  const fit = (faces: number[], axis: Vec3): Cylinder | undefined =>
    cylinderThrough(
      [...new Set(faces.flatMap(sidesOf).map((side) => ground.points[exterior.corners[side]]))],
      axis,
    );
  const rough = norm(guess) > 1e-3 ? fit(sample, guess) : undefined;
  if (!rough || !sample.every(within(ground, { cylinder: rough }, 10))) return undefined;
  const whole = fit(spread(exterior, seed, within(ground, { cylinder: rough }, 10)), rough.axis) ?? rough;
  const [radius] = tidy([whole.radius, 0, 0], size / 100);
  const region = { cylinder: { point: tidy(whole.point, size / 100), axis: tidyAxis(whole.axis), radius } };
  if (!sample.every(within(ground, region))) return undefined;
  const faces = spread(exterior, seed, within(ground, region));
  const heights = pointsOf(ground, faces).map((point): Vec3 => [
    dot(subtract(point, whole.point), whole.axis),
    0,
    0,
  ]);
  const [length] = tidy([distance(...boundsOf(heights)), 0, 0], size / 100);
  const round = { ...region.cylinder, length };
  // Another bore may lie on the same axis.
  return { faces, round, region: singlesOut(ground, region, faces) ? region : { cylinder: round } };
}

/** The flat face or the bore that a cell's face is part of, or else all that is smooth about it. */
export function faceAbout(ground: Ground, seed: number): Found {
  const { exterior, points, size } = ground;
  const { nodes } = exterior.faces[seed];
  const tangent = { plane: { point: points[nodes[0]], normal: exterior.normals[seed] } };
  const isParallel = (face: number): boolean =>
    dot(exterior.normals[face], exterior.normals[seed]) > 1 - 1e-7;
  if (within(ground, tangent)(seed)) {
    const flat = spread(exterior, seed, isParallel);
    const rim = sidesAround(exterior, flat);
    // One facet of a curved face is flat too, but has no corner of a cell within it.
    const isBroad = new Set(flat.flatMap(sidesOf).map((side) => exterior.corners[side])).size > rim.length;
    if (isBroad || rim.every((side) => exterior.isSharp[side])) return flatFace(ground, flat);
  }
  // Beside a fillet only the nearest faces are of one cylinder.
  for (const count of [SAMPLE, SAMPLE / 4]) {
    const round = roundFace(ground, seed, spread(exterior, seed, undefined, count));
    if (round) return round;
  }
  const faces = spread(exterior, seed);
  if (distance(...boundsOf(pointsOf(ground, faces))) > (1 - ROUGH) * size) return { faces };
  const region = boxOf(ground, faces);
  return { faces, region, isLoose: !singlesOut(ground, region, faces) };
}
