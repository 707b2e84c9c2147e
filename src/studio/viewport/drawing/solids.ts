import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  ConeGeometry,
  CylinderGeometry,
  OctahedronGeometry,
  SphereGeometry,
} from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type { HullShape } from '../../../results/scene.js';

/** Gives each face a brightness from where its centre lies. */
function shaded(
  source: BufferGeometry,
  brightness: (x: number, y: number, z: number) => number = () => 1,
): BufferGeometry {
  const geometry = source.index ? source.toNonIndexed() : source;
  const { array } = geometry.attributes.position;
  const colors = new Float32Array(array.length);
  for (let at = 0; at < array.length; at += 9) {
    const [x, y, z] = [at, at + 1, at + 2].map((i) => array[i] + array[i + 3] + array[i + 6]);
    colors.fill(brightness(x, y, z), at, at + 9);
  }
  return geometry.setAttribute('color', new BufferAttribute(colors, 3));
}

function pyramid(): BufferGeometry {
  const geometry = new ConeGeometry(Math.SQRT1_2, 1, 4, 1, false, Math.PI / 4).toNonIndexed();
  geometry.computeVertexNormals();
  return geometry;
}

const quartered = (x: number, _: number, z: number): number => (x * z > 0 ? 1 : 0.72);

const globe = (meridians: number, parallels: number): BufferGeometry =>
  shaded(new SphereGeometry(0.5, meridians, parallels), (x, y, z) => (x * y * z > 0 ? 1 : 0.72));

/** Each fills the unit cube, with its axis along y. Round bodies have darker quarters, so that their spin shows. */
export const SOLIDS = {
  box: () => shaded(new BoxGeometry()),
  wheel: () => shaded(new CylinderGeometry(0.5, 0.5, 1, 48), quartered),
  globe: () => globe(32, 20),
  /** For a globe that is small on screen, as those of a pile are. */
  pebble: () => globe(16, 10),
  /** A capsule's middle, and the upper half of a globe for its ends. No part of one lies in another, where it would be outlined. */
  pipe: () => shaded(new CylinderGeometry(0.5, 0.5, 1, 32, 1, true), quartered),
  dome: () => shaded(new SphereGeometry(0.5, 32, 10, 0, 2 * Math.PI, 0, Math.PI / 2), quartered),
  rod: () => shaded(new CylinderGeometry(0.5, 0.5, 1, 16)),
  ball: () => shaded(new SphereGeometry(0.5, 18, 12)),
  cone: () => shaded(new ConeGeometry(0.5, 1, 16)),
  pyramid: () => shaded(pyramid()),
  diamond: () => shaded(new OctahedronGeometry(0.5)),
} satisfies Record<string, () => BufferGeometry>;

export type Solid = keyof typeof SOLIDS;

/** `toCreasedNormals` joins the corners that are within 0.01, so it is given the shape at this radius. */
const WELDING_RADIUS = 1000;

/** It fills the unit ball. Edges of more than 30° stay sharp. */
export function hullGeometry({ points, triangles, radius }: HullShape): BufferGeometry {
  const position = new BufferAttribute(
    points.map((value) => (value * WELDING_RADIUS) / radius),
    3,
  );
  const indexed = new BufferGeometry()
    .setAttribute('position', position)
    .setIndex(new BufferAttribute(triangles, 1));
  const shrunk = 1 / WELDING_RADIUS;
  return shaded(toCreasedNormals(indexed, 0.53).scale(shrunk, shrunk, shrunk));
}
