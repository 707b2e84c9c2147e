import { evaluate } from '../formula.js';
import { brief, refuse, type Path } from '../problems.js';
import type { ShapedVolume } from '../schema/volume.js';
import {
  AXES,
  add,
  addScaled,
  cross,
  distance,
  norm,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../vector.js';
import { inPlane, swept, type Brick, type Shape } from './brick.js';
import { link } from './link.js';
import { TURN, acrossAxis, roundPatches, upTo } from './patches.js';
import { shaft } from './shaft.js';

function box(min: readonly number[], max: readonly number[], divisions: readonly number[]): Brick {
  const at = (axis: number, share: number): number =>
    (min[axis] ?? 0) * (1 - share) + (max[axis] ?? 0) * share;
  return { point: (u, v, w) => [at(0, u), at(1, v), at(2, w)], divisions };
}

function rod(shape: Shape<'cylinder' | 'tube'>, path: Path): Brick[] {
  const {
    from,
    to,
    radius,
    divisions: [around, outwards, along],
  } = shape;
  if (!distance(from, to)) refuse(path, 'has no length. Give its axis two different ends.');
  const span = subtract(to, from);
  const first = acrossAxis(unit(span), shape.along, AXES, path);
  const second = cross(unit(span), first);
  const place = (x: number, y: number, w: number): Vec3 =>
    addScaled(addScaled(addScaled(from, span, w), first, radius * x), second, radius * y);
  if (shape.type === 'cylinder')
    return swept(roundPatches(inPlane, 0, [around, outwards], undefined), along, place);
  if (shape.innerRadius >= radius) refuse([...path, 'innerRadius'], 'must be less than the radius.');
  return swept(
    roundPatches(inPlane, shape.innerRadius / radius, [around, outwards], undefined),
    along,
    place,
  );
}

function torus(
  { center, axis, along, radius, sectionRadius, angle = TURN, divisions }: Shape<'torus'>,
  path: Path,
): Brick[] {
  if (sectionRadius >= radius) refuse([...path, 'sectionRadius'], 'must be less than the radius.');
  const first = acrossAxis(axis, along, AXES, path);
  const second = cross(axis, first);
  return swept(roundPatches(inPlane, 0, [divisions[0], divisions[1]], undefined), divisions[2], (x, y, w) => {
    const bearing = w * upTo(TURN, angle);
    const spoke = addScaled(scale(first, Math.cos(bearing)), second, Math.sin(bearing));
    return addScaled(addScaled(center, spoke, radius + sectionRadius * x), axis, sectionRadius * y);
  });
}

/** A bulged cube inside six blocks. A hollow ball has the blocks alone. */
function ball(
  { center, radius, innerRadius, divisions: [around, outwards] }: Shape<'ball'>,
  path: Path,
): Brick[] {
  if (innerRadius >= radius) refuse([...path, 'innerRadius'], 'must be less than the radius.');
  const side = 2 * Math.ceil(around / 8);
  const core = (at: Vec3): Vec3 => {
    const part = (i: number): number => at[i] * (1 - (at[(i + 1) % 3] ** 2 + at[(i + 2) % 3] ** 2) / 9);
    return scale([part(0), part(1), part(2)], 0.45 * radius);
  };
  const outwardsOf = ([x, y, z]: Vec3): Vec3 =>
    unit([Math.tan((x * TURN) / 8), Math.tan((y * TURN) / 8), Math.tan((z * TURN) / 8)]);
  const blocks = [0, 1, 2, 3, 4, 5].map((face): Brick => ({
    point(u, v, w) {
      const [out, first, second] = [0, 1, 2].map((turn) => AXES[(face + turn) % 3]);
      const at = addScaled(addScaled(scale(out, face < 3 ? 1 : -1), first, 2 * u - 1), second, 2 * v - 1);
      const inner = innerRadius ? scale(outwardsOf(at), innerRadius) : core(at);
      return addScaled(addScaled(center, inner, 1 - w), outwardsOf(at), radius * w);
    },
    divisions: [side, side, innerRadius ? outwards : Math.max(outwards - side / 2, 1)],
  }));
  if (innerRadius) return blocks;
  return [
    {
      point: (u, v, w) => add(center, core([2 * u - 1, 2 * v - 1, 2 * w - 1])),
      divisions: [side, side, side],
    },
    ...blocks,
  ];
}

function lBlock({ corner, size, width, divisions }: Shape<'l-block'>, path: Path): Brick[] {
  if (width >= Math.min(size[0], size[1]))
    refuse([...path, 'width'], 'must be less than the length of each leg.');
  const part = (low: Vec3, high: Vec3): Brick =>
    box(
      add(corner, low),
      add(corner, high),
      subtract(high, low).map((edge) => Math.max(Math.round((divisions * edge) / width), 1)),
    );
  return [
    part([0, 0, 0], [width, width, size[2]]),
    part([width, 0, 0], [size[0], width, size[2]]),
    part([0, width, 0], [width, size[1], size[2]]),
  ];
}

/** The shape with each of its counts of cells changed. */
export const redivided = (shape: ShapedVolume, change: (count: number) => number): ShapedVolume =>
  ({
    ...shape,
    divisions: typeof shape.divisions === 'number' ? change(shape.divisions) : shape.divisions.map(change),
  }) as ShapedVolume;

/** How many hexahedra or quadrilaterals a shape has, before any is split. */
export function gridSizeOf(shape: ShapedVolume): { cells: number; dimension: number } {
  const counts = bricksOf(shape, []).map(({ divisions }) => divisions);
  return {
    cells: counts.reduce((sum, each) => sum + each.reduce((a, b) => a * b), 0),
    dimension: counts[0].length,
  };
}

/** Turns bricks about a point, which in the plane may lack its z. */
function turned(bricks: Brick[], [x, y, z = 0]: readonly number[], rotation: Vec3 | undefined): Brick[] {
  if (!rotation) return bricks;
  return bricks.map(({ point, divisions }) => ({
    point: (u, v, w) => add([x, y, z], rotate(subtract(point(u, v, w), [x, y, z]), rotation)),
    divisions,
  }));
}

export function bricksOf(shape: ShapedVolume, path: Path): Brick[] {
  switch (shape.type) {
    case 'box':
      if (shape.min.length !== shape.max.length || shape.min.length !== shape.divisions.length)
        refuse(path, '"min", "max" and "divisions" need three entries each, or two each for plane strain.');
      return turned([box(shape.min, shape.max, shape.divisions)], shape.min, shape.rotation);
    case 'cylinder':
    case 'tube':
      return rod(shape, path);
    case 'torus':
      return torus(shape, path);
    case 'ball':
      return turned(ball(shape, path), shape.center, shape.rotation);
    case 'l-block':
      return turned(lBlock(shape, path), shape.corner, shape.rotation);
    case 'shaft':
      return shaft(shape, path);
    case 'link':
      return link(shape, path);
    case 'mapped': {
      const [x, y, z = 0] = shape.position;
      const point = (u: number, v: number, w: number): Vec3 => {
        const at = { u, v, w };
        const place: Vec3 = [evaluate(x, at), evaluate(y, at), evaluate(z, at)];
        if (Number.isFinite(norm(place))) return place;
        return refuse(
          path,
          `has no finite position at u = ${brief(u)}, v = ${brief(v)}, w = ${brief(w)}. Check its expressions.`,
        );
      };
      return [{ point, divisions: shape.divisions }];
    }
  }
}
