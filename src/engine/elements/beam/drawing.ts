import { cross, norm, subtract } from '../../../model/vector.js';
import { SECTION, type SceneBeam } from '../../../results/scene.js';
import type { Drawing } from '../../system/body.js';
import { rateOf, valueOf } from '../../system/carried.js';
import type { Station } from '../hermite.js';
import type { BeamParts } from './spot.js';

const SMOOTH_STATIONS = 48;

/** A station on a node shows the mean of the elements that meet there, unless they meet in a corner. */
export function beamDrawing(
  item: Omit<SceneBeam, 'stations' | 'shares'>,
  { mesh, section, stateOf }: BeamParts,
): Drawing {
  const { poses, knots } = mesh;
  const segments = Math.ceil(SMOOTH_STATIONS / poses.length);
  const groups: Station[][] = [];
  poses.forEach(([from], element) => {
    if (from === poses[element - 1]?.[1]) groups.at(-1)!.push({ element, x: 0 });
    else groups.push([{ element, x: 0 }]);
    for (let i = 1; i <= segments; i++) groups.push([{ element, x: i / segments }]);
  });
  const vectors = groups.map(([station]) => [mesh.position(station), ...mesh.axes(station).slice(1)]);
  const shares = Float32Array.from(
    groups,
    ([{ element, x }]) => (knots[element] + x * mesh.lengthOf(element)) / item.length,
  );

  return {
    item: { ...item, stations: groups.length, shares },
    size: groups.length * SECTION.size,
    write(motion, origin, frame) {
      const { q, v, dimension } = motion;
      const states = poses.map((_, element) => stateOf(element, motion));
      groups.forEach((stations, i) => {
        const at = item.offset + i * SECTION.size;
        const [point, y, z] = vectors[i].map((vector) => valueOf(vector, q, dimension));
        const [first, second = first] = stations.map(({ element, x }) => states[element].resultantsAt(x));
        const resultants = first.map((value, k) => (value + second[k]) / 2);
        const [N, Qy, Qz, T, My, Mz] = resultants;
        const tangent = cross(y, z);
        const across = (side: typeof y): number => cross(tangent, side)[2];
        frame.set(subtract(point, origin), at + SECTION.position);
        frame.set(y, at + SECTION.yAxis);
        frame.set(z, at + SECTION.zAxis);
        frame[at + SECTION.axialForce] = N;
        frame[at + SECTION.shearForce] =
          dimension === 2 ? Qy * across(y) + Qz * across(z) : Math.hypot(Qy, Qz);
        frame[at + SECTION.torque] = T;
        frame[at + SECTION.bendingMoment] = dimension === 2 ? My * y[2] + Mz * z[2] : Math.hypot(My, Mz);
        frame[at + SECTION.stress] = section.stress?.(resultants) ?? 0;
        frame[at + SECTION.speed] = norm(rateOf(vectors[i][0], v, dimension));
      });
    },
  };
}
