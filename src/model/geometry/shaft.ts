import { brief, refuse, type Path } from '../problems.js';
import type { RoundSection } from '../schema/volume.js';
import { AXES, addScaled, cross, type Vec3 } from '../vector.js';
import { cellsIn, inPlane, swept, type Brick, type Shape } from './brick.js';
import { acrossAxis, roundPatches } from './patches.js';

/** Radii that differ by less than this share are one, as they would leave a sliver between them. */
const SAME_RADIUS = 1e-4;

export function checkBore({ radius, innerRadius }: Omit<RoundSection, 'length'>, path: Path): void {
  if (innerRadius >= radius * (1 - 2 * SAME_RADIUS))
    refuse([...path, 'innerRadius'], 'must be less than the radius.');
}

/** Each section needs a wall, and a ring of its face in common with the one before. */
export function checkSections(sections: readonly RoundSection[], path: Path, base?: RoundSection): void {
  sections.forEach((section, i) => {
    checkBore(section, [...path, i]);
    const before = sections[i - 1] ?? base;
    if (!before) return;
    const bore = Math.max(section.innerRadius, before.innerRadius);
    const radius = Math.min(section.radius, before.radius);
    if (bore >= radius * (1 - 2 * SAME_RADIUS))
      refuse(
        [...path, i],
        `does not touch what comes before it: a radius of ${brief(radius)} m fits in a bore of ${brief(bore)} m. Make the bore smaller, or the radius larger.`,
      );
  });
}

export interface Spacing {
  /** The number of cells round the axis: a multiple of 8. */
  around: number;
  /** About how thick a cell is at a radius. */
  outwards(radius: number): number;
  /** About how long a cell is. */
  along: number;
}

/**
 * Round sections one after the other along z, from 0. Every radius of any section parts the rings of all, so that
 * their cells meet.
 */
export function stepped(
  sections: readonly RoundSection[],
  { around, outwards, along }: Spacing,
  place: (x: number, y: number, z: number) => Vec3,
): Brick[] {
  const radii: number[] = [];
  for (const radius of sections.flatMap((each) => [each.innerRadius, each.radius]).sort((a, b) => a - b))
    if (!radii.length || radii.at(-1)! < radius * (1 - SAME_RADIUS)) radii.push(radius);
  const ringAt = (radius: number): number => radii.findLastIndex((each) => each <= radius);
  const rings = radii
    .slice(1)
    .map((outer, i) =>
      roundPatches(
        (x, y) => inPlane(outer * x, outer * y),
        radii[i] / outer,
        [around, cellsIn(outer - radii[i], outwards((radii[i] + outer) / 2))],
        undefined,
      ),
    );
  let reached = 0;
  return sections.flatMap(({ length, radius, innerRadius }) => {
    const start = reached;
    reached += length;
    const own = rings.slice(ringAt(innerRadius), ringAt(radius)).flat();
    return swept(own, cellsIn(length, along), (x, y, w) => place(x, y, start + w * length));
  });
}

export function shaft({ from, axis, along, sections, divisions }: Shape<'shaft'>, path: Path): Brick[] {
  checkSections(sections, [...path, 'sections']);
  const first = acrossAxis(axis, along, AXES, [...path, 'along']);
  const second = cross(axis, first);
  const largest = Math.max(...sections.map(({ radius }) => radius));
  const spacing: Spacing = {
    around: 8 * Math.ceil(divisions[0] / 8),
    outwards: () => largest / divisions[1],
    along: sections.reduce((sum, { length }) => sum + length, 0) / divisions[2],
  };
  return stepped(sections, spacing, (x, y, z) =>
    addScaled(addScaled(addScaled(from, axis, z), first, x), second, y),
  );
}
