import type * as z from 'zod';
import type { Scope } from '../../model/expression.js';
import { bricksOf } from '../../model/geometry/bricks.js';
import { curveOf } from '../../model/geometry/curve.js';
import { meshBounds } from '../../model/geometry/mesh.js';
import { patchesOf } from '../../model/geometry/patches.js';
import { surfaceOf } from '../../model/geometry/surface.js';
import { volumeOf } from '../../model/geometry/volume.js';
import { ModelError } from '../../model/problems.js';
import { beam } from '../../model/schema/beam.js';
import { withParameters, type Written } from '../../model/schema/fields.js';
import { material, moduliOf } from '../../model/schema/materials.js';
import { surfaceMesh } from '../../model/schema/mesh.js';
import { beamPath } from '../../model/schema/path.js';
import { volumeMesh } from '../../model/schema/volume.js';
import { AXES, ZERO, add, boundsOf, distance, scale, subtract, type Vec3 } from '../../model/vector.js';
import { valueAt } from '../document/paths.js';
import { numberOf, scopeOf } from '../document/scope.js';
import { momentsOf } from '../document/sections.js';
import { isWrittenVector, writeSum, writeVectorSum } from '../document/sums.js';
import type { Variant } from './forms.js';
import { pointOf } from './whereabouts.js';

/** Values for the keys of a new variant, by which it comes near the one that it replaces. */
type Likeness = Partial<Record<string, unknown>>;

const rounded = (value: number, digits = 6): number =>
  Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(digits));
const roundedPoint = (point: Vec3): number[] => point.map((part) => rounded(part));

/** What `make` makes of a value, if that is a valid one. */
export function given<T, R>(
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

/** The middle and the edges of the box about a shell's or a solid's mesh. */
function extentOf(before: unknown, scope: Scope): { center: readonly Written[]; edges?: Vec3 } {
  const samples = (
    given(volumeMesh, before, scope, (mesh) =>
      mesh.type === 'file'
        ? meshBounds(volumeOf(mesh, []))
        : bricksOf(mesh, []).flatMap(({ point }) =>
            SHARES.flatMap((u) => SHARES.flatMap((v) => SHARES.map((w) => point(u, v, w)))),
          ),
    ) ??
    given(surfaceMesh, before, scope, (mesh) =>
      mesh.type === 'file'
        ? surfaceOf(mesh, []).points
        : patchesOf(mesh, []).flatMap(({ point }) => SHARES.flatMap((u) => SHARES.map((v) => point(u, v)))),
    )
  )?.filter((point) => Number.isFinite(distance(point, ZERO)));
  if (!samples?.length) return { center: pointOf(before) ?? ZERO };
  const [low, high] = boundsOf(samples);
  return { center: roundedPoint(scale(add(low, high), 0.5)), edges: subtract(high, low) };
}

function meshLike(to: string, isSolid: boolean, before: unknown, scope: Scope): Likeness {
  const { center, edges: spans = [1, 0.2, 0.2] } = extentOf(before, scope);
  const size = rounded(Math.max(...spans), 3) || 1;
  const along = (share: number): Written[] => writeVectorSum([1, center], [share * size, AXES[0]]);
  const ends = { from: along(-0.5), to: along(0.5) };
  const radius = to === 'cylinder' || to === 'tube' ? size / 4 : size / 2;
  if (!isSolid) {
    const position = writeVectorSum(
      [1, center],
      [size, ['u - 0.5', 'v - 0.5', 0]],
      [size / 10, [0, 0, 'sin(pi*u)']],
    );
    return { center, size: [size, size], radius, ...ends, position };
  }
  const share = (part: number): number => rounded(part * size);
  if (to === 'shaft') {
    const journal = { length: share(0.45), radius: share(0.04) };
    const disc = { length: share(0.1), radius: share(0.2) };
    return { ...ends, axis: AXES[0], sections: [journal, disc, journal] };
  }
  if (to === 'link') {
    const [fromEnd, toEnd] = [0.12, 0.08].map((part) => ({
      radius: share(part),
      innerRadius: share(0.6 * part),
    }));
    return { from: along(-0.38), to: along(0.42), width: share(0.08), depth: share(0.06), fromEnd, toEnd };
  }
  const edges = spans.map((span) => rounded(span, 3) || rounded(size / 10));
  const [min, max] = [-0.5, 0.5].map((side) => writeVectorSum([1, center], [side, edges]));
  const kept = numberOf(valueAt(before, ['radius']), scope) ?? radius;
  const isBrick = to === 'box' || to === 'mapped';
  return {
    center,
    radius,
    ...ends,
    min,
    max,
    corner: min,
    size: edges,
    width: rounded(Math.min(edges[0], edges[1]) / 3, 2),
    innerRadius: to === 'tube' ? rounded(kept / 2) : undefined,
    sectionRadius: rounded(kept / 4),
    position:
      to === 'mapped'
        ? min.map((low, i) =>
            writeSum([
              [1, low],
              [edges[i], 'uvw'[i]],
            ]),
          )
        : undefined,
    divisions: isBrick ? edges.map((edge) => Math.max(2, Math.round((8 * edge) / size))) : undefined,
  };
}

const inPascals = (value: number): string =>
  value < 1e8 ? `${rounded(value / 1e6, 4)} MPa` : `${rounded(value / 1e9, 4)} GPa`;

/** It has the same stiffness at small strain. */
function materialLike(to: string, before: unknown, scope: Scope): Likeness {
  const moduli = given(material, before, scope, moduliOf);
  if (!moduli) return {};
  const first = (key: string): unknown => [valueAt(before, [key])].flat()[0];
  const [[E], [nu], [G]] = [moduli.youngsModulus, moduli.poissonRatio, moduli.shearModulus];
  const [modulus, ratio] = [first('youngsModulus') ?? inPascals(E), first('poissonRatio') ?? rounded(nu, 4)];
  if (to === 'orthotropic')
    return {
      youngsModulus: [modulus, modulus, modulus],
      poissonRatio: Array(3).fill(nu < 0.4995 ? ratio : 0.499),
      shearModulus: moduli.shearModulus.map((part) => `${rounded(part / 1e9, 4)} GPa`),
    };
  return {
    youngsModulus: modulus,
    poissonRatio: ratio,
    c1: inPascals(G / 2),
    mu: [inPascals(G)],
    alpha: [2],
    bulkModulus: nu < 0.5 - 1e-9 ? inPascals(E / (3 * (1 - 2 * nu))) : undefined,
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

/** A restitution that leaves no rebound to be seen. */
const DEAD = 0.01;

const MATERIAL_TYPES: readonly string[] = material.options.map(({ shape }) => shape.type.value);

export function likenessOf({ name: to, form }: Variant, before: unknown, document: unknown): Likeness {
  const scope = scopeOf(valueAt(document, ['parameters']));
  const { key } = form;
  if (key === 'path') return pathLike(before, scope);
  if (key === 'mesh')
    return meshLike(to, 'parts' in form && form.parts.some((part) => part.key === 'order'), before, scope);
  if (key === 'section')
    return to === 'properties' ? propertiesLike(before, document, scope) : sectionLike(before, scope);
  if (to === 'quasi-static') return { step: '0.1 s' };
  // Left out, the restitution is 0 in an impulsive contact and 1 in a compliant one, which cannot have 0.
  const type = valueAt(before, ['type']);
  if (to === 'compliant' && type === 'impulsive') return { restitution: DEAD };
  if (to === 'impulsive' && type === 'compliant') return { restitution: 1 };
  return MATERIAL_TYPES.includes(to) ? materialLike(to, before, scope) : {};
}
