import type * as z from 'zod';
import type { Model } from '../../model/schema/model.js';
import type { surfaceMesh } from '../../model/schema/mesh.js';
import { AXES, across, addScaled, cross, distance, norm, scale, subtract, unit } from '../../model/vector.js';
import { DAMPING, inMillimetres, withPlastic } from './defaults.js';
import { tidy, tidyDirection, toDigits } from './rounding.js';
import { between, footOn } from './segments.js';
import { added, type Made, type Stroke, type Tool } from './tool.js';

/** A shell is this many times as wide as it is thick. */
const SLENDERNESS = 100;
/** Cells along a plate's longer edge, and round a rim. */
const [ALONG, AROUND] = [12, 24];

export const needsSpace = ({ planar }: Model): string | undefined =>
  planar ? 'A planar model cannot have shells. Switch off Planar in the model settings.' : undefined;

const shell = ({ drawing }: Stroke, name: string, width: number, mesh: z.input<typeof surfaceMesh>): Made =>
  added(withPlastic(drawing), 'bodies', name, {
    type: 'shell',
    mesh,
    thickness: inMillimetres(width / SLENDERNESS),
    material: 'plastic',
    damping: DAMPING,
  });

/** An even count, which puts a node in the middle. */
export const cellsFor = (length: number, cell: number, least = 4): number =>
  2 * Math.min(12, Math.max(least / 2, Math.round(length / cell / 2)));

/** Its first edge lies along a world axis, so corners at different depths give a slanted plate. */
function plate(stroke: Stroke): Made | string {
  const { from, to, normal: facing } = stroke;
  const span = subtract(to, from);
  const isSpanned = (axis: number): boolean => Math.abs(span[axis]) > 1e-4 * norm(span);
  const first = [0, 1, 2].find((axis) => axis !== facing && isSpanned(axis));
  const rest = first === undefined ? span : across(span, AXES[first]);
  if (first === undefined || norm(rest) < 1e-4 * norm(span))
    return 'The corners must be apart in both directions.';
  const size = [toDigits(Math.abs(span[first]), 9), toDigits(norm(rest), 9)] as const;
  const either = unit(cross(AXES[first], rest));
  const normal = tidyDirection(
    scale(either, Math.sign(either[facing]) || Math.sign(either[0] + either[1] + either[2])),
  );
  const width = Math.max(...size);
  return shell(stroke, 'plate', width, {
    type: 'plate',
    center: tidy(between(from, to, 0.5), width / 1000),
    size,
    normal,
    ...(first > 0 && { along: AXES[first] }),
    divisions: [cellsFor(size[0], width / ALONG), cellsFor(size[1], width / ALONG)],
  });
}

function disc(stroke: Stroke): Made {
  const { from, to, normal } = stroke;
  const radius = toDigits(distance(from, to), 7);
  return shell(stroke, 'disc', 2 * radius, {
    type: 'disc',
    center: from,
    radius,
    normal: AXES[normal],
    divisions: [AROUND, 6],
  });
}

/** A shape about the axis from the first point to the second. The third gives its radius. */
export const round =
  (make: (stroke: Stroke, radius: number, length: number) => Made) =>
  (stroke: Stroke): Made | string => {
    const [from, to, rim] = stroke.picks.map(({ point }) => point);
    const radius = toDigits(distance(rim, footOn(from, to, rim)), 7);
    const length = distance(from, to);
    return radius > 1e-3 * length
      ? make({ ...stroke, to }, radius, length)
      : 'Click a point beside the axis.';
  };

const tube = (type: 'cylinder' | 'cone', name: string): Tool['make'] =>
  round((stroke, radius, length) =>
    shell(stroke, name, 2 * radius, {
      type,
      from: stroke.from,
      to: stroke.to,
      radius,
      divisions: [AROUND, Math.min(ALONG, cellsFor(length, (2 * Math.PI * radius) / AROUND))],
    }),
  );

const cap = round((stroke, rim, height) => {
  const axis = unit(subtract(stroke.to, stroke.from));
  const radius = (rim ** 2 + height ** 2) / (2 * height);
  const degrees = (Math.atan2(rim, radius - height) * 180) / Math.PI;
  return shell(stroke, 'cap', 2 * rim, {
    type: 'sphere-cap',
    center: tidy(addScaled(stroke.to, axis, -radius), radius / 1000),
    radius: toDigits(radius, 9),
    axis: tidyDirection(axis),
    angle: `${toDigits(degrees, 9)} deg`,
    divisions: [AROUND, degrees > 60 ? 8 : 6],
  });
});

export const RADIUS = 'Click a point as far from the axis as its rim';

export const SHELL_TOOLS = {
  plate: {
    title: 'Plate',
    prompts: ['Click a corner', 'Click the opposite corner'],
    unfit: needsSpace,
    make: plate,
  },
  disc: {
    title: 'Disc',
    prompts: ['Click its centre', 'Click a point of its rim'],
    unfit: needsSpace,
    make: disc,
  },
  tube: {
    title: 'Cylindrical shell',
    prompts: ['Click one end of its axis', 'Click the other end', RADIUS],
    unfit: needsSpace,
    make: tube('cylinder', 'tube'),
  },
  cone: {
    title: 'Cone',
    prompts: ['Click the centre of its base', 'Click its tip', RADIUS],
    unfit: needsSpace,
    make: tube('cone', 'cone'),
  },
  cap: {
    title: 'Sphere cap',
    prompts: ['Click the centre of its base', 'Click its pole', RADIUS],
    unfit: needsSpace,
    make: cap,
  },
} satisfies Record<string, Tool>;
