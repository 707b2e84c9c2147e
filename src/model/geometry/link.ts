import { brief, refuse, type Path } from '../problems.js';
import { across, addScaled, cross, distance, norm, subtract, unit, type Vec3 } from '../vector.js';
import type { Brick, Shape } from './brick.js';
import { TURN } from './patches.js';
import { checkBore, checkSections, stepped } from './shaft.js';

type Link = Shape<'link'>;
type End = Link['fromEnd'];

/** The widest shank as a share of an end's diameter. A wider one would meet the end in a sliver. */
const WIDEST = 0.95;

/** Half the angle that the shank takes of an end's rim. */
const neckOf = ({ radius }: End, width: number): number => Math.asin(width / 2 / radius);

/**
 * An end about the origin, with the shank along x. Its cells are those of a shaft, turned a little about the axis so
 * that a whole number of them face the shank.
 */
function roundEnd(
  link: Link,
  end: End,
  path: Path,
  place: (x: number, y: number, z: number) => Vec3,
): Brick[] {
  const { width, depth, divisions } = link;
  const { radius, innerRadius, depth: whole = depth, sections = [] } = end;
  checkBore(end, path);
  if (width > 2 * radius * WIDEST)
    refuse(
      [...path, 'radius'],
      `is too small for a shank ${brief(width)} m wide. Make it at least ${brief(width / 2 / WIDEST)} m, or the shank narrower.`,
    );
  const proud = (whole - depth) / 2;
  if (proud < -1e-6 * depth)
    refuse([...path, 'depth'], `is less than the shank’s ${brief(depth)} m. Make it more, or leave it out.`);
  const middle = { radius, innerRadius, length: depth };
  checkSections(sections, [...path, 'sections'], middle);
  const cheek = proud > 1e-6 * depth ? [{ ...middle, length: proud }] : [];

  const neck = neckOf(end, width);
  const around = 8 * Math.ceil((divisions[1] * Math.PI) / neck / 8 - 0.25);
  const step = TURN / around;
  const evenNeck = (divisions[1] * step) / 2;
  const bearingOf = (x: number, y: number): number => {
    // An odd number of cells has one of them, and not a node, in its middle.
    const [cos, sin] = divisions[1] % 2 ? [Math.cos(step / 2), Math.sin(step / 2)] : [1, 0];
    const even = Math.atan2(sin * x + cos * y, cos * x - sin * y);
    const size = Math.abs(even);
    const rest = (Math.PI - neck) / (Math.PI - evenNeck);
    return Math.sign(even) * (size < evenNeck ? (size * neck) / evenNeck : neck + (size - evenNeck) * rest);
  };
  return stepped(
    [...cheek, middle, ...cheek, ...sections],
    { around, outwards: (at) => step * Math.max(at, radius / 2), along: depth / divisions[2] },
    (x, y, z) => {
      const [reach, bearing] = [Math.hypot(x, y), bearingOf(x, y)];
      return place(
        reach * Math.cos(bearing),
        reach * Math.sin(bearing),
        z - depth / 2 - (cheek[0]?.length ?? 0),
      );
    },
  );
}

export function link(shape: Link, path: Path): Brick[] {
  const { from, to, width, depth, fromEnd, toEnd, divisions } = shape;
  const length = distance(from, to);
  if (length <= 1.01 * (fromEnd.radius + toEnd.radius))
    refuse(
      path,
      `has no room for a shank: its ends are ${brief(length)} m apart, and their radii come to ${brief(fromEnd.radius + toEnd.radius)} m. Move them apart, or make them smaller.`,
    );
  const along = unit(subtract(to, from));
  if (norm(cross(along, shape.axis)) <= 1e-3)
    refuse(
      [...path, 'axis'],
      'runs along the shank. Give a direction across the line between "from" and "to".',
    );
  const axis = unit(across(shape.axis, along));
  const side = cross(axis, along);
  const place = (x: number, y: number, z: number): Vec3 =>
    addScaled(addScaled(addScaled(from, along, x), side, y), axis, z);

  const ends = [
    ...roundEnd(shape, fromEnd, [...path, 'fromEnd'], place),
    ...roundEnd(shape, toEnd, [...path, 'toEnd'], (x, y, z) => place(length - x, -y, z)),
  ];
  const shank: Brick = {
    point(u, v, w) {
      const [[x0, y0], [x1, y1]] = [fromEnd, toEnd].map((end) => {
        const bearing = neckOf(end, width) * (2 * v - 1);
        return [end.radius * Math.cos(bearing), end.radius * Math.sin(bearing)];
      });
      return place(x0 * (1 - u) + (length - x1) * u, y0 * (1 - u) + y1 * u, depth * (w - 0.5));
    },
    divisions,
  };
  return [shank, ...ends];
}
