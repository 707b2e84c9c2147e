import { distanceTo, isPoint } from '../../model/geometry/regions.js';
import type { Place } from '../../model/schema/place.js';
import { distance, type Vec3 } from '../../model/vector.js';
import { nodesIn } from '../viewport/skins/holdings.js';
import { CATCH } from './borders.js';
import type { Drawing } from './drawing.js';
import type { Figure } from './figures.js';
import { between } from './segments.js';
import type { Facet } from './skin.js';
import type { Placed } from './surroundings.js';

/** What a place holds of a body. */
export interface Highlight {
  facets: readonly Facet[];
  lines: readonly (readonly Vec3[])[];
}

const NOTHING: Highlight = { facets: [], lines: [] };
const SAMPLES = 96;

/** The nodes of a mesh, points all along a cable or a beam, or else the centre. */
export function samplesOf({ type, skin, edges, centre }: Figure): readonly Vec3[] {
  if (skin) return skin.points;
  if (type === 'rigid' || type === 'mass') return [centre];
  const [line] = edges;
  const steps = Math.ceil(SAMPLES / line.length);
  const inner = line
    .slice(1)
    .flatMap((to, i) => Array.from({ length: steps }, (_, k) => between(line[i], to, (k + 1) / steps)));
  return [line[0], ...inner];
}

/** The lines by which a body can be sewn to a shell: its own borders, or a beam's axis. */
export const hemsOf = (figure: Figure): (readonly Vec3[])[] =>
  figure.skin ? figure.edges : [samplesOf(figure)];

/** The stretches of a line between points that are in. One that stands alone is a stretch of no length. */
const stretchesOf = (line: readonly Vec3[], isIn: (point: Vec3) => boolean): Vec3[][] =>
  line.flatMap((point, i) =>
    isIn(point) ? [[point, line[i + 1] && isIn(line[i + 1]) ? line[i + 1] : point]] : [],
  );

/** The nodes that a region holds of a shell or a solid. */
export function nodesAt({ skin, crust, size }: Figure, at: Place): Vec3[] {
  if (!skin || isPoint(at)) return [];
  if (crust) return nodesIn(crust.mesh, at).map((node) => crust.points[node]);
  return 'set' in at
    ? skin.pointsOfSet(at.set)
    : skin.points.filter((point) => distanceTo(at, point) <= CATCH * size);
}

export function highlightOf(figure: Figure, at: Place | undefined): Highlight {
  const { type, skin, crust, edges, size } = figure;
  if (type === 'rigid' || type === 'mass' || (at && isPoint(at))) return NOTHING;
  if (!at) return { facets: skin?.facets ?? [], lines: edges };
  if (crust) return crust.highlight(at);
  const members = 'set' in at && new Set(skin?.pointsOfSet(at.set));
  const isIn = (point: Vec3): boolean =>
    members ? members.has(point) : distanceTo(at, point) <= CATCH * size;
  if (!skin) return { facets: [], lines: stretchesOf(samplesOf(figure), isIn) };
  const touched = skin.facets.filter(({ corners }) => corners.some(isIn));
  const isWhole = ({ corners }: Facet): boolean => corners.every(isIn);
  return {
    facets: touched.filter(isWhole),
    lines: [
      ...touched.flatMap((facet) =>
        isWhole(facet) ? [] : stretchesOf([...facet.corners, facet.corners[0]], isIn),
      ),
      ...edges.flatMap((edge) => stretchesOf(edge, isIn)),
    ],
  };
}

/** How far a point is from a place on one of some bodies. */
export function gaugeTo(
  figures: readonly Figure[],
  { bodies, at }: Placed & { at: Place },
): (point: Vec3) => number {
  if (isPoint(at)) return (point) => distance(at, point);
  if (!('set' in at)) return (point) => distanceTo(at, point);
  const members = figures.flatMap(({ name, skin }) =>
    skin && bodies.includes(name) ? skin.pointsOfSet(at.set) : [],
  );
  return (point) => members.reduce((least, member) => Math.min(least, distance(member, point)), Infinity);
}

/** What an item holds of its bodies. A seam without a place is where its second body lies on its first. */
export function highlightsOf({ figures }: Drawing, { bodies, at, isSeam, isTie }: Placed): Highlight[] {
  // The run shows the segments that it has found.
  if (isTie && !at) return [];
  const [a, b] = bodies.map((name) => figures.find((figure) => figure.name === name));
  if (isSeam && !at)
    return a && b ? [{ facets: [], lines: hemsOf(b).flatMap((edge) => stretchesOf(edge, a.holds)) }] : [];
  return [a, b].flatMap((figure) => (figure ? [highlightOf(figure, at)] : []));
}
