import type * as z from 'zod';
import type { Model } from '../../model/schema/model.js';
import type { volumeMesh } from '../../model/schema/volume.js';
import { AXES, boundsOf, norm, subtract, type Vec3 } from '../../model/vector.js';
import { ROUND, radiusOf } from './body-tools.js';
import { DAMPING, withPlastic } from './defaults.js';
import { mapVector, tidy, toDigits } from './rounding.js';
import { RADIUS, cellsFor, round } from './shell-tools.js';
import { added, type Made, type Stroke, type Tool } from './tool.js';

/** About so many cells still run as fast as they are played. */
const CELLS = 160;
/** Shares of the outer radius, and of the shorter leg of an L. */
const [BORE, SECTION, LEG] = [0.6, 0.25, 1 / 3];
const NOT_SPANNED = 'The corners must be apart in both directions.';

const needsSpace = ({ planar }: Model): string | undefined =>
  planar ? 'In a planar model a solid is a rectangle. Switch off Planar in the model settings.' : undefined;

/** Plain bricks would lock in bending. */
const solid = ({ drawing }: Stroke, name: string, mesh: z.input<typeof volumeMesh>, more = {}): Made =>
  added(withPlastic(drawing), 'bodies', name, {
    type: 'solid',
    formulation: 'enhanced',
    mesh,
    material: 'plastic',
    ...more,
    damping: DAMPING,
  });

/** The box between the first and the last point. Where they are level it is as deep as its shortest side. */
function boxOf({ from, to }: Stroke): { min: Vec3; max: Vec3; size: Vec3 } | undefined {
  const [low, high] = boundsOf([from, to]);
  const spans = subtract(high, low);
  const isSpanned = (span: number): boolean => span > 1e-4 * norm(spans);
  if (spans.filter(isSpanned).length < 2) return undefined;
  const depth = Math.min(...spans.filter(isSpanned));
  const neat = (point: Vec3): Vec3 => tidy(point, depth / 1000);
  const [min, max] = [low, high].map((corner, side) =>
    neat(mapVector(corner, (part, axis) => part + (isSpanned(spans[axis]) ? 0 : (side - 0.5) * depth))),
  );
  return { min, max, size: neat(subtract(max, min)) };
}

function block(stroke: Stroke): Made | string {
  const box = boxOf(stroke);
  if (!box) return NOT_SPANNED;
  const dimension = stroke.drawing.model.planar ? 2 : 3;
  const [min, max, size] = [box.min, box.max, box.size].map((vector) => vector.slice(0, dimension));
  const cell = Math.max(
    (size.reduce((a, b) => a * b) / CELLS) ** (1 / dimension),
    Math.min(...size) / 2 ** (5 - dimension),
  );
  const divisions = size.map((edge) => cellsFor(edge, cell, 2));
  return solid(
    stroke,
    'block',
    { type: 'box', min, max, divisions },
    dimension === 2 ? { thickness: box.size[2] } : {},
  );
}

function angle(stroke: Stroke): Made | string {
  const box = boxOf(stroke);
  if (!box) return NOT_SPANNED;
  const { min, size } = box;
  const width = toDigits(LEG * Math.min(size[0], size[1]), 2);
  const depth = stroke.from[2] === stroke.to[2] ? width : size[2];
  const corner = tidy([min[0], min[1], min[2] + (size[2] - depth) / 2], width / 1000);
  return solid(stroke, 'angle', {
    type: 'l-block',
    corner,
    size: [size[0], size[1], depth],
    width,
    divisions: 2,
  });
}

const rod = round((stroke, radius, length) =>
  solid(stroke, 'rod', {
    type: 'cylinder',
    from: stroke.from,
    to: stroke.to,
    radius,
    divisions: [16, 3, Math.min(8, cellsFor(length, radius / 2))],
  }),
);

const pipe = round((stroke, radius, length) =>
  solid(stroke, 'pipe', {
    type: 'tube',
    from: stroke.from,
    to: stroke.to,
    radius,
    innerRadius: toDigits(BORE * radius, 2),
    divisions: [16, 2, Math.min(8, cellsFor(length, radius / 2))],
  }),
);

const ball = (stroke: Stroke): Made =>
  solid(stroke, 'ball', { type: 'ball', center: stroke.from, radius: radiusOf(stroke), divisions: [16, 3] });

const torus = (stroke: Stroke): Made =>
  solid(stroke, 'torus', {
    type: 'torus',
    center: stroke.from,
    axis: AXES[stroke.normal],
    radius: radiusOf(stroke),
    sectionRadius: toDigits(SECTION * radiusOf(stroke), 2),
    divisions: [8, 2, 20],
  });

const CORNERS = ['Click a corner', 'Click the opposite corner'];
const ABOUT_AN_AXIS = ['Click one end of its axis', 'Click the other end', RADIUS];

export const SOLID_TOOLS = {
  solidBox: { title: 'Solid box', prompts: CORNERS, make: block },
  solidCylinder: { title: 'Solid cylinder', prompts: ABOUT_AN_AXIS, unfit: needsSpace, make: rod },
  solidTube: { title: 'Thick tube', prompts: ABOUT_AN_AXIS, unfit: needsSpace, make: pipe },
  solidBall: { title: 'Solid ball', prompts: ROUND, unfit: needsSpace, make: ball },
  torus: {
    title: 'Torus',
    prompts: ['Click its centre', 'Click the middle of its section'],
    unfit: needsSpace,
    make: torus,
  },
  lBlock: { title: 'L-block', prompts: CORNERS, unfit: needsSpace, make: angle },
} satisfies Record<string, Tool>;
