import type { Cable } from '../../../model/schema/cable.js';
import { norm } from '../../../model/vector.js';
import { STATION, type SceneCable } from '../../../results/scene.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import type { Drawing } from '../../system/body.js';
import { rateOf, valueOf } from '../../system/carried.js';
import { QUADRATURES } from './measures.js';
import type { CableMesh } from './mesh.js';
import type { CableSections } from './section.js';

const SMOOTH_STATIONS = 96;
const MOMENT_POINTS = gauss(2);

/** The broken line through samples at ascending places, carried on straight past both ends. */
function interpolate(places: number[], samples: Float64Array, near: number, place: number): number {
  if (samples.length === 1) return samples[0];
  const i = Math.min(Math.max(near, 0), samples.length - 2);
  return samples[i] + ((samples[i + 1] - samples[i]) * (place - places[i])) / (places[i + 1] - places[i]);
}

/**
 * The axial force of a bent element swings about its mean, and its moment is best at the two Gauss points.
 * So the colours join those values, where a sensor gives the value at its own point.
 */
export function cableDrawing(
  item: Omit<SceneCable, 'stations'>,
  cable: Cable,
  mesh: CableMesh,
  sections: CableSections,
): Drawing {
  const { count } = mesh;
  const segments = count * Math.ceil(SMOOTH_STATIONS / count);
  const places = Array.from({ length: segments + 1 }, (_, i) => (i * count) / segments);
  const points = places.map((place) => mesh.position(mesh.stationAt(place * mesh.elementLength)));
  const elements = Array.from({ length: count }, (_, element) => element);
  const { axial } = QUADRATURES[cable.quadrature];
  const forceReaders = elements.map((element) =>
    axial.map(({ place }) => sections.reader({ element, x: place })),
  );
  const momentReaders = elements.flatMap((element) =>
    MOMENT_POINTS.map(({ place }) => sections.reader({ element, x: place })),
  );
  const forcePlaces = elements.map((element) => element + 0.5);
  const momentPlaces = elements.flatMap((element) => MOMENT_POINTS.map(({ place }) => element + place));
  const [forces, moments] = [new Float64Array(count), new Float64Array(2 * count)];

  return {
    item: { ...item, stations: places.length },
    size: places.length * STATION.size,
    write(motion, origin, frame) {
      const { q, v, dimension } = motion;
      forceReaders.forEach((readers, i) => {
        forces[i] = readers.reduce((mean, read, p) => mean + axial[p].weight * read(motion).axialForce, 0);
      });
      momentReaders.forEach((read, i) => {
        const moment = read(motion).bendingMoment;
        moments[i] = dimension === 2 ? moment[2] : norm(moment);
      });
      places.forEach((place, i) => {
        const at = item.offset + i * STATION.size;
        const position = valueOf(points[i], q, dimension);
        for (let axis = 0; axis < 3; axis++)
          frame[at + STATION.position + axis] = position[axis] - origin[axis];
        const element = Math.floor(place);
        const passed = MOMENT_POINTS.filter((point) => point.place <= place - element).length;
        const moment = interpolate(momentPlaces, moments, 2 * element + passed - 1, place);
        frame[at + STATION.axialForce] = interpolate(forcePlaces, forces, Math.floor(place - 0.5), place);
        frame[at + STATION.bendingMoment] = dimension === 2 ? moment : Math.max(moment, 0);
        frame[at + STATION.speed] = norm(rateOf(points[i], v, dimension));
      });
    },
  };
}
