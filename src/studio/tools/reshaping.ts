import type { Brick } from '../../model/geometry/brick.js';
import { bricksOf } from '../../model/geometry/bricks.js';
import { curveOf, type Curve } from '../../model/geometry/curve.js';
import { patchesOf } from '../../model/geometry/patches.js';
import { intervalOf } from '../../model/geometry/search.js';
import type { Body } from '../../model/schema/model.js';
import type { CentreLine } from '../../model/schema/path.js';
import { ZERO, across, add, addScaled, distance, dot, norm, subtract, unit } from '../../model/vector.js';
import type { Vec3 } from '../../model/vector.js';
import type { Carry } from './carries.js';
import type { Figure } from './figures.js';

/** A point by which the shape of a body can be changed. No carry: the body cannot take that shape. */
export interface Knob {
  id: string;
  point: Vec3;
  to(point: Vec3): Carry | undefined;
}

/** A path of more points than this has no knobs. */
const MOST_KNOBS = 64;
/** A size cannot shrink by more than this factor in one drag. */
const LEAST = 1e-3;

const mapping = (point: Carry['point']): Carry => ({ point, rotation: ZERO });

/** The arc lengths of the points that a curve passes through. */
const knotsOf = (curve: Curve, points: readonly Vec3[]): number[] =>
  points.map((point, i) => (!i ? 0 : i === points.length - 1 ? curve.length : curve.nearest(point)));

/** Moves one point of a path, and any other in the same place. What is on it keeps its share of its leg. */
function bend(path: Extract<CentreLine, { points: unknown }>, from: Vec3, to: Vec3): Carry | undefined {
  const points = path.points.map((point) => (distance(point, from) ? point : to));
  if (points.some((point, i) => i && !distance(point, points[i - 1]))) return undefined;
  const [before, after] = [curveOf(path, []), curveOf({ ...path, points }, [])];
  const [knots, movedKnots] = [knotsOf(before, path.points), knotsOf(after, points)];
  return mapping((point) => {
    const own = path.points.findIndex((each) => !distance(each, point));
    if (own >= 0) return points[own];
    const s = before.nearest(point);
    const i = intervalOf(knots, s);
    const share = (s - knots[i]) / (knots[i + 1] - knots[i]) || 0;
    const moved = after.point(movedKnots[i] + share * (movedKnots[i + 1] - movedKnots[i]));
    return add(moved, subtract(point, before.point(s)));
  });
}

/** Each stretches a plate or a box along its edges, about the opposite corner. */
function cornerKnobs({ point: map, divisions: { length } }: Brick): Knob[] {
  const at = (corner: number): Vec3 => map(corner & 1, (corner >> 1) & 1, corner >> 2);
  return Array.from({ length: 2 ** length }, (_, corner) => {
    const opposite = 2 ** length - 1 - corner;
    const fixed = at(opposite);
    const edges = Array.from({ length }, (_, axis) => subtract(at(opposite ^ (1 << axis)), fixed));
    const sharesOf = (point: Vec3): number[] =>
      edges.map((edge) => dot(subtract(point, fixed), edge) / dot(edge, edge));
    return {
      id: `corner ${corner + 1}`,
      point: at(corner),
      to(target) {
        const factors = sharesOf(target);
        if (Math.min(...factors) < LEAST) return undefined;
        return mapping((point) =>
          sharesOf(point).reduce(
            (moved, share, i) => addScaled(moved, edges[i], share * (factors[i] - 1)),
            point,
          ),
        );
      },
    };
  });
}

/** Scales about an axis, or without one about the centre. */
function radiusKnob(point: Vec3, centre: Vec3, axis: Vec3 = ZERO): Knob {
  const spokeOf = (each: Vec3): Vec3 => across(subtract(each, centre), axis);
  return {
    id: 'radius',
    point,
    to(target) {
      const factor = norm(spokeOf(target)) / norm(spokeOf(point));
      return factor < LEAST ? undefined : mapping((each) => addScaled(each, spokeOf(each), factor - 1));
    },
  };
}

/** Of the rim at `radius` from the centre, the node that seems farthest out to one who looks along `sight`. */
function rimPoint({ skin }: Figure, centre: Vec3, sight: Vec3, radius: number): Vec3 {
  const all = skin!.borders.length ? skin!.borders.flatMap(({ line }) => line) : skin!.points;
  const rim = all.filter((point) => Math.abs(distance(point, centre) - radius) < 1e-6 * radius);
  // The small term settles ties.
  const reach = (point: Vec3): number =>
    norm(across(subtract(point, centre), sight)) + 1e-6 * dot(point, [1, 0.5, 0.25]);
  return rim.reduce((best, point) => (reach(point) > reach(best) ? point : best), rim[0] ?? all[0]);
}

export function knobsOf(body: Body, figure: Figure, sight: Vec3): Knob[] {
  if (body.type === 'beam' && 'points' in body.path && body.path.points.length <= MOST_KNOBS) {
    const { path } = body;
    return path.points.map((point, i) => ({
      id: `point ${i + 1}`,
      point,
      to: (to) => bend(path, point, to),
    }));
  }
  if (!('mesh' in body)) return [];
  const { mesh } = body;
  if (mesh.type === 'box') return cornerKnobs(bricksOf(mesh, [])[0]);
  if (mesh.type === 'plate') return cornerKnobs(patchesOf(mesh, [])[0]);
  if (!('radius' in mesh)) return [];
  const centre = 'from' in mesh ? mesh.from : mesh.center;
  const axis =
    'from' in mesh ? unit(subtract(mesh.to, mesh.from)) : mesh.type === 'disc' ? mesh.normal : undefined;
  return [
    radiusKnob(
      rimPoint(figure, centre, sight, mesh.radius + ('sectionRadius' in mesh ? mesh.sectionRadius : 0)),
      centre,
      axis,
    ),
  ];
}
