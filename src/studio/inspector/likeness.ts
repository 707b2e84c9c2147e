import type * as z from 'zod';
import type { Scope } from '../../model/expression.js';
import { curveOf } from '../../model/geometry/curve.js';
import { patchesOf } from '../../model/geometry/patches.js';
import { surfaceOf } from '../../model/geometry/surface.js';
import { ModelError } from '../../model/problems.js';
import { beam } from '../../model/schema/beam.js';
import { withParameters, type Written } from '../../model/schema/fields.js';
import { material, moduliOf } from '../../model/schema/materials.js';
import { surfaceMesh } from '../../model/schema/mesh.js';
import { beamPath } from '../../model/schema/path.js';
import { AXES, ZERO, add, boundsOf, distance, scale, subtract, type Vec3 } from '../../model/vector.js';
import { valueAt } from '../document/paths.js';
import { numberOf, scopeOf } from '../document/scope.js';
import { momentsOf } from '../document/sections.js';
import { isWrittenVector, writeVectorSum } from '../document/sums.js';
import { pointOf } from './whereabouts.js';

/** Values for the keys of a new variant, by which it comes near the one that it replaces. */
type Likeness = Partial<Record<string, unknown>>;

const rounded = (value: number, digits = 6): number =>
  Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(digits));
const roundedPoint = (point: Vec3): number[] => point.map((part) => rounded(part));

/** What `make` makes of a value, if that is a valid one. */
function given<T, R>(
  schema: z.ZodType<T>,
  value: unknown,
  scope: Scope,
  make: (read: T) => R,
): R | undefined {
  const { data } = withParameters(scope, () => schema.safeParse(value, { jitless: true }));
  try {
    return data && make(data);
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

function pathLike(before: unknown, scope: Scope): Likeness {
  const [from, to, written] = ['from', 'to', 'points'].map((key) => valueAt(before, [key]));
  if (isWrittenVector(from) && isWrittenVector(to))
    return { points: [from, writeVectorSum([0.5, from], [0.5, to]), to] };
  const points = given(beamPath, before, scope, (path) => {
    const { length, point } = curveOf(path, []);
    if ('points' in path) return written as Written[][];
    return Array.from({ length: 7 }, (_, i) => roundedPoint(point((length * i) / 6)));
  });
  if (!points) return {};
  const isClosed = String(points[0]) === String(points.at(-1));
  return { points, from: points[0], to: points.at(isClosed ? points.length >> 1 : -1) };
}

const SHARES = [0, 0.25, 0.5, 0.75, 1];

function meshLike(to: string, before: unknown, scope: Scope): Likeness {
  const samples = given(surfaceMesh, before, scope, (mesh) =>
    mesh.type === 'file'
      ? surfaceOf(mesh, []).points
      : patchesOf(mesh, []).flatMap(({ point }) => SHARES.flatMap((u) => SHARES.map((v) => point(u, v)))),
  )?.filter((point) => Number.isFinite(distance(point, ZERO)));
  const [low, high] = samples?.length ? boundsOf(samples) : [];
  const center = low && high ? roundedPoint(scale(add(low, high), 0.5)) : (pointOf(before) ?? ZERO);
  const size = (low && high && rounded(Math.max(...subtract(high, low)), 3)) || 1;
  const along = (share: number): Written[] => writeVectorSum([1, center], [share * size, AXES[0]]);
  return {
    center,
    size: [size, size],
    radius: to === 'cylinder' ? size / 4 : size / 2,
    from: along(-0.5),
    to: along(0.5),
    position: writeVectorSum(
      [1, center],
      [size, ['u - 0.5', 'v - 0.5', 0]],
      [size / 10, [0, 0, 'sin(pi*u)']],
    ),
  };
}

function materialLike(to: string, before: unknown, scope: Scope): Likeness {
  const [modulus, ratio = 0.3] = ['youngsModulus', 'poissonRatio'].map((key) => valueAt(before, [key]));
  if (to === 'elastic') return { youngsModulus: valueAt(modulus, [0]), poissonRatio: valueAt(ratio, [0]) };
  const moduli = given(material, before, scope, moduliOf);
  return {
    youngsModulus: moduli && [modulus, modulus, modulus],
    poissonRatio: [ratio, ratio, ratio],
    shearModulus: moduli?.shearModulus.map((part) => `${rounded(part / 1e9, 4)} GPa`),
  };
}

function sectionLike(before: unknown, scope: Scope): Likeness {
  const [radius, width, height] = ['radius', 'width', 'height'].map((key) =>
    numberOf(valueAt(before, [key]), scope),
  );
  const inMillimetres = (size: number): string => `${rounded(1000 * size, 3)} mm`;
  const [wide, high] = [width ?? 2 * (radius ?? 0.01), height ?? 2 * (radius ?? 0.0025)];
  const round = radius ?? (height ?? 0.01) / 2;
  return {
    radius: inMillimetres(round),
    width: inMillimetres(wide),
    height: inMillimetres(high),
    thickness: inMillimetres(round / 5),
    flangeThickness: inMillimetres(high / 10),
    webThickness: inMillimetres(wide / 10),
  };
}

function propertiesLike(before: unknown, document: unknown, scope: Scope): Likeness {
  const section = given(beam.shape.section, before, scope, (read) => ('shape' in read ? read : undefined));
  const moduli =
    section && given(material, valueAt(document, ['materials', section.material]), scope, moduliOf);
  if (!moduli) return {};
  const [area, ...moments] = momentsOf(section);
  const [modulus] = moduli.youngsModulus;
  const [aboutY, aboutZ] = moments.map((moment) => rounded(modulus * moment, 4));
  return {
    massPerLength: rounded(moduli.density * area, 4),
    axialStiffness: rounded(modulus * area, 4),
    bendingStiffness: aboutY === aboutZ ? aboutY : [aboutY, aboutZ],
  };
}

/** For the variant `to` of the union at `key`. */
export function likenessOf(key: string, to: string, before: unknown, document: unknown): Likeness {
  const scope = scopeOf(valueAt(document, ['parameters']));
  if (key === 'path') return pathLike(before, scope);
  if (key === 'mesh') return meshLike(to, before, scope);
  if (key === 'section')
    return to === 'properties' ? propertiesLike(before, document, scope) : sectionLike(before, scope);
  return to === 'elastic' || to === 'orthotropic' ? materialLike(to, before, scope) : {};
}
