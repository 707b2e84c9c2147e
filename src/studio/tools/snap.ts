import { AXES, distance, dot, scale, type Vec3 } from '../../model/vector.js';
import type { Border } from './borders.js';
import { MISS, type Feature, type Figure } from './figures.js';
import { pixelsApart, type Lens, type Pixel } from './lens.js';
import { mapVector, tidy, toMultiple } from './rounding.js';
import { between, nearestOf, shareOf } from './segments.js';
import type { WorkPlane } from './store.js';
import type { Pick } from './tool.js';

export interface Snap extends Pick {
  kind: Feature['kind'] | 'joint' | 'edge' | 'axis' | 'face' | 'grid' | 'free';
}

/** What there is to snap to. */
export interface Surroundings {
  lens: Lens;
  plane: WorkPlane;
  figures: readonly Figure[];
  /** Where joints and supports are. */
  joints: readonly Vec3[];
}

interface Candidate extends Snap {
  figure?: Figure;
  border?: Border;
}

/** How near the pointer must come, in pixels. */
export const REACH = { point: 12, line: 8 };
/** Pixels counted against a kind. On a thin bar corners and edges crowd the end and the axis, which are what is meant. */
const HANDICAP: Partial<Record<Snap['kind'], number>> = { joint: 1, corner: 7, edge: 5 };

/** Points snap to half a cell. */
export const gridStep = (lens: Lens): number => lens.cell / 2;

const planePoint = (pixel: Pixel, { lens, plane }: Surroundings): Vec3 =>
  lens.onPlane(pixel, scale(AXES[plane.normal], plane.offset), AXES[plane.normal]);

const rounded = (point: Vec3, step: number, { normal, offset }: WorkPlane): Vec3 =>
  mapVector(point, (part, axis) => (axis === normal ? offset : toMultiple(part, step)));

/** Of candidates that lie behind one another, the one nearest to the work plane wins. */
function nearest(
  candidates: Candidate[],
  pixel: Pixel,
  reach: number,
  { lens, plane }: Surroundings,
  toFaces: boolean,
): Candidate | undefined {
  let best: Candidate | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const gap = pixelsApart(lens.project(candidate.point), pixel);
    const depth = Math.abs(candidate.point[plane.normal] - plane.offset) / lens.pixel;
    const score = gap + (HANDICAP[candidate.kind] ?? 0) + 1e-3 * depth;
    if (!(gap <= reach && score < least)) continue;
    // The centre of a solid is a place to draw from, though it is out of sight.
    const maySink = candidate.kind === 'centre' && !toFaces;
    if (maySink || !candidate.figure?.crust?.hides(candidate.point, lens.sight))
      [best, least] = [candidate, score];
  }
  return best;
}

function onLines(figure: Figure, pixel: Pixel, grid: Vec3, lens: Lens): Candidate[] {
  const along = (line: Vec3[], kind: Snap['kind'], border?: Border): Candidate[] =>
    line.slice(1).map((to, i) => {
      const from = line[i];
      const point = between(from, to, Math.min(1, Math.max(0, lens.shareAlong(pixel, from, to))));
      const crossing = between(from, to, shareOf(grid, from, to));
      const meetsGrid =
        pixelsApart(lens.project(crossing), lens.project(grid)) < 0.01 &&
        distance(crossing, point) < 6 * lens.pixel;
      return { kind, figure, border, point: meetsGrid ? crossing : point };
    });
  const kind = figure.type === 'cable' || figure.type === 'beam' ? 'axis' : 'edge';
  return [
    ...along(figure.spine ?? [], 'axis'),
    ...figure.edges.flatMap((edge, i) => along(edge, kind, figure.skin?.borders[i])),
  ];
}

/** Seen head on, the corner of a block is a whole edge. Its point in the work plane keeps a flat mechanism flat. */
function ontoPlane({ kind, point, figure }: Candidate, around: Surroundings): Snap {
  const { lens, plane } = around;
  const flat = mapVector(point, (part, axis) => (axis === plane.normal ? plane.offset : part));
  const looksSame = pixelsApart(lens.project(flat), lens.project(point)) < 0.5;
  return {
    kind,
    point: looksSame && (figure?.type === 'rigid' || figure?.crust) && figure.holds(flat) ? flat : point,
  };
}

/** A curved edge is true only at its nodes. */
function ontoBorder({ kind, point, figure }: Candidate, { nodes, line, region }: Border): Snap {
  const exact = region && 'line' in region ? point : tidy(nearestOf(line, point), figure!.size / 1000);
  return {
    kind,
    point: exact,
    part: {
      body: figure!.name,
      at: region ?? figure!.skin!.setOf(new Set(nodes)) ?? exact,
      set: figure!.skin!.setWith(nodes),
    },
  };
}

/** A corner of a solid is taken as a point, and the centre of a face as that face. */
function ontoSolid(candidate: Candidate, around: Surroundings): Snap {
  const { kind, figure, border } = candidate;
  const [{ name: body, size }, crust, { sight }] = [figure!, figure!.crust!, around.lens];
  const found = border ? ontoBorder(candidate, border).point : candidate.point;
  const { point } = ontoPlane({ ...candidate, point: found }, around);
  if (border) return { kind, point, part: { body, ...crust.partAlong(border, found, sight) } };
  const facet = crust.hit(found, sight)?.facet ?? crust.facetAt(found, MISS * size);
  const face = facet && crust.partOn(crust.facets.indexOf(facet), found);
  const isFace = kind === 'centre' && !crust.isPlane;
  return { kind, point: isFace ? found : point, part: { body, ...face, ...(!isFace && { at: point }) } };
}

/** The shell or solid in front under a pixel: at a point of the grid if that is on it, or else at a node. */
function ontoSkin(pixel: Pixel, grid: Vec3, figures: readonly Figure[], lens: Lens): Snap | undefined {
  const through = lens.onPlane(pixel, grid, lens.sight);
  const [front] = figures
    .flatMap((figure) => {
      const hit = figure.skin?.hit(through, lens.sight);
      return hit ? [{ ...hit, figure }] : [];
    })
    .sort((a, b) => dot(b.point, lens.sight) - dot(a.point, lens.sight));
  if (!front) return undefined;
  const { point, facet, figure } = front;
  const isOnGrid =
    facet.sag < 1e-6 * figure.size && distance(grid, point) < gridStep(lens) && figure.holds(grid);
  const exact = isOnGrid ? grid : tidy(nearestOf(facet.corners, point), figure.size / 1000);
  const face = figure.crust?.partOn(figure.crust.facets.indexOf(facet), exact);
  return {
    kind: 'face',
    point: exact,
    part: { body: figure.name, normal: facet.normal, set: figure.skin!.setWith(facet.nodes), ...face },
  };
}

/** The point under a pixel in the work plane, to the nearest round number that a pixel can tell apart. */
export function freePoint(pixel: Pixel, around: Surroundings): Snap {
  const step = 10 ** Math.floor(Math.log10(around.lens.pixel));
  return { kind: 'free', point: rounded(planePoint(pixel, around), step, around.plane) };
}

/** What a pixel means: a feature, else a line, else (if `toFaces`) a surface or the inside of a rigid body, else the grid. */
export function snap(pixel: Pixel, around: Surroundings, toFaces = false): Snap {
  const { lens, plane, figures, joints } = around;
  const points = [
    ...figures.flatMap((figure) => figure.features.map((each): Candidate => ({ ...each, figure }))),
    ...joints.map((point): Candidate => ({ kind: 'joint', point })),
  ];
  // The centre of a rim is a place to draw from, but nothing can be attached there.
  const isInAir = ({ kind, point, figure }: Candidate): boolean =>
    toFaces &&
    kind === 'centre' &&
    pixelsApart(lens.project(point), pixel) <= REACH.point &&
    figure?.skin !== undefined &&
    !figure.holds(point);
  const feature = nearest(
    points.filter((point) => !isInAir(point)),
    pixel,
    REACH.point,
    around,
    toFaces,
  );
  if (feature?.figure?.crust) return toFaces ? ontoSolid(feature, around) : ontoPlane(feature, around);
  if (feature?.figure?.skin) {
    const { kind, point, figure } = feature;
    return { kind, point, part: { body: figure.name, at: point } };
  }
  if (feature) return ontoPlane(feature, around);

  const grid = rounded(planePoint(pixel, around), gridStep(lens), plane);
  const near = figures.filter(
    ({ centre, size }) => pixelsApart(lens.project(centre), pixel) < size / lens.pixel + REACH.line,
  );
  const line = nearest(
    near.flatMap((figure) => onLines(figure, pixel, grid, lens)),
    pixel,
    REACH.line,
    around,
    toFaces,
  );
  if (line?.figure!.crust) return ontoSolid({ ...line, point: tidy(line.point, line.figure!.size) }, around);
  if (line?.border) return ontoBorder({ ...line, point: tidy(line.point, line.figure!.size) }, line.border);
  if (line) return ontoPlane({ ...line, point: tidy(line.point, 10 * line.figure!.size) }, around);

  const face = toFaces ? ontoSkin(pixel, grid, near, lens) : undefined;
  if (face) return face;

  for (const { holds, centre, size } of toFaces ? near.filter(({ skin }) => !skin) : []) {
    const inside = [AXES[plane.normal], lens.sight].map((normal) =>
      tidy(lens.onPlane(pixel, centre, normal), 100 * size),
    );
    if (!inside.some(holds)) continue;
    return { kind: 'face', point: [grid, ...inside].find(holds)! };
  }
  return { kind: 'grid', point: grid };
}
