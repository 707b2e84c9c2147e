import { evaluate } from '../formula.js';
import { refuse, type Path } from '../problems.js';
import type { ShapedSurface } from '../schema/mesh.js';
import { AXES, across, addScaled, cross, distance, norm, scale, subtract, turnedAlong } from '../vector.js';
import { unit, type Vec3 } from '../vector.js';

/** A part of a surface as a map of the unit square, cut into a grid of cells. */
export interface Patch {
  point(u: number, v: number): Vec3;
  divisions: readonly [number, number];
  /** The mesh's first direction where it has this normal. Missing if that is the direction of u. */
  direction?(normal: Vec3): Vec3;
}

type MeshOf<Type extends ShapedSurface['type']> = Extract<ShapedSurface, { type: Type }>;

export const TURN = 2 * Math.PI;

/** A unit vector across an axis: towards the given one, or else towards the first fallback that serves. */
export function acrossAxis(
  axis: Vec3,
  given: Vec3 | undefined,
  fallbacks: readonly Vec3[],
  path: Path,
): Vec3 {
  const found = (given ? [given] : fallbacks)
    .map((vector) => across(vector, axis))
    .find((part) => norm(part) > 1e-3);
  return found
    ? unit(found)
    : refuse(path, 'is parallel to the axis or normal, so it gives no direction across it.');
}

/** An angle typed with few digits closes a ring. */
export const upTo = (whole: number, angle: number): number => (angle > whole * (1 - 2e-5) ? whole : angle);

/** The half side of the square in the middle of a full disc, as a share of the radius. */
const CORE = 0.45;

/**
 * The unit disc from `hole` outwards, carried onto a surface by `place`. Without a hole it is a bulged square inside
 * four blocks, which spares it the collapsed cells of a polar grid.
 */
export function roundPatches(
  place: (x: number, y: number) => Vec3,
  hole: number,
  [around, outwards]: readonly [number, number],
  direction: Patch['direction'],
): Patch[] {
  if (hole) {
    const point = (u: number, v: number): Vec3 => {
      const radius = 1 + (hole - 1) * v;
      return place(radius * Math.cos(TURN * u), radius * Math.sin(TURN * u));
    };
    return [{ point, divisions: [around, outwards], direction }];
  }
  const side = 2 * Math.ceil(around / 8);
  const core = (a: number, b: number): number[] => [
    CORE * a * (1 - (b * b) / 6),
    CORE * b * (1 - (a * a) / 6),
  ];
  const middle = (u: number, v: number): Vec3 => {
    const [x, y] = core(2 * u - 1, 2 * v - 1);
    return place(x, y);
  };
  const blocks = [0, 1, 2, 3].map((quarter): Patch => {
    const [cos, sin] = [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
    return {
      point(u, v) {
        const [inner, bearing] = [core(1, 2 * v - 1), (TURN / 8) * (2 * v - 1)];
        const [x, y] = [Math.cos(bearing), Math.sin(bearing)].map((rim, i) => inner[i] * (1 - u) + rim * u);
        return place(cos * x - sin * y, sin * x + cos * y);
      },
      divisions: [Math.max(outwards - side / 2, 1), side],
      direction,
    };
  });
  return [{ point: middle, divisions: [side, side], direction }, ...blocks];
}

function plate({ center, size, normal, along, divisions }: MeshOf<'plate'>, path: Path): Patch[] {
  const first = acrossAxis(normal, along, AXES, [...path, 'along']);
  const second = cross(normal, first);
  const point = (u: number, v: number): Vec3 =>
    addScaled(addScaled(center, first, (u - 0.5) * size[0]), second, (v - 0.5) * size[1]);
  return [{ point, divisions }];
}

function disc(
  { center, radius, innerRadius, normal, along, divisions }: MeshOf<'disc'>,
  path: Path,
): Patch[] {
  if (innerRadius >= radius) refuse([...path, 'innerRadius'], 'must be less than the radius.');
  const first = acrossAxis(normal, along, AXES, [...path, 'along']);
  const second = cross(normal, first);
  const place = (x: number, y: number): Vec3 =>
    addScaled(addScaled(center, first, radius * x), second, radius * y);
  return roundPatches(place, innerRadius / radius, divisions, () => first);
}

function tube(mesh: MeshOf<'cylinder' | 'cone'>, path: Path): Patch[] {
  const { from, to, radius, divisions } = mesh;
  if (!distance(from, to)) refuse(path, 'has no length. Give its axis two different ends.');
  const span = subtract(to, from);
  const crown = acrossAxis(unit(span), mesh.crown, [AXES[2], AXES[0]], [...path, 'crown']);
  const side = cross(unit(span), crown);
  const [angle, taper] = [upTo(TURN, mesh.angle ?? TURN), 'endRadius' in mesh ? mesh.endRadius - radius : 0];
  const point = (u: number, v: number): Vec3 => {
    const spoke = addScaled(scale(crown, Math.cos(angle * (u - 0.5))), side, Math.sin(angle * (u - 0.5)));
    return addScaled(addScaled(from, span, v), spoke, radius + taper * v);
  };
  return [{ point, divisions }];
}

function cap(mesh: MeshOf<'sphere-cap'>, path: Path): Patch[] {
  const { center, radius, axis, holeAngle, divisions } = mesh;
  const angle = upTo(Math.PI, mesh.angle ?? Math.PI / 2);
  if (holeAngle >= angle) refuse([...path, 'holeAngle'], 'must be less than the angle to the rim.');
  const first = acrossAxis(axis, mesh.along, AXES, [...path, 'along']);
  const second = cross(axis, first);
  const place = (x: number, y: number): Vec3 => {
    const share = Math.hypot(x, y);
    const spoke = addScaled(scale(first, x), second, y);
    const top = addScaled(center, axis, radius * Math.cos(angle * share));
    return share ? addScaled(top, spoke, (radius * Math.sin(angle * share)) / share) : top;
  };
  return roundPatches(place, holeAngle / angle, divisions, (normal) => turnedAlong(first, axis, normal));
}

export function patchesOf(mesh: ShapedSurface, path: Path): Patch[] {
  switch (mesh.type) {
    case 'plate':
      return plate(mesh, path);
    case 'disc':
      return disc(mesh, path);
    case 'cylinder':
    case 'cone':
      return tube(mesh, path);
    case 'sphere-cap':
      return cap(mesh, path);
    case 'mapped': {
      const [x, y, z] = mesh.position;
      const point = (u: number, v: number): Vec3 => {
        const at = { u, v };
        return [evaluate(x, at), evaluate(y, at), evaluate(z, at)];
      };
      return [{ point, divisions: mesh.divisions }];
    }
  }
}

export const cellCount = (patches: readonly Patch[]): number =>
  patches.reduce((sum, { divisions }) => sum + divisions[0] * divisions[1], 0);
