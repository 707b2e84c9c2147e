import { boundaryOf } from '../src/model/geometry/boundary.js';
import { referenceCell } from '../src/model/geometry/cells.js';
import { partOf } from '../src/model/geometry/file-mesh.js';
import {
  cellsOf,
  dimensionOf,
  meshBounds,
  pointOf,
  type Mesh,
  type MeshCell,
} from '../src/model/geometry/mesh.js';
import { AXES, cross, dot, rotate, subtract, unit, type Vec3 } from '../src/model/vector.js';

const [WIDTH, HEIGHT, MARGIN] = [560, 480, 28];
const LIGHT = unit([-0.15, 0.7, 0.7]);
/** With more faces than this, their edges would hide the shape. */
const MOST_OUTLINED = 12_000;

/** The nodes round a face, with those in the middle of its edges. */
function ringOf({ kind, nodes }: MeshCell): number[] {
  const { faces } = referenceCell(kind);
  return faces.length
    ? faces.flatMap(({ nodes: [from, , ...middle] }) => [from, ...middle].map((i) => nodes[i]))
    : [...nodes];
}

/** The outside of a mesh, seen from the front if it is flat and else from above at a slant. It paints from back to front. */
export function pictureOf(whole: Mesh, isFlat: boolean): ImageBitmap {
  const dimension = dimensionOf(whole);
  const mesh = partOf(whole, dimension);
  const [a, b, c] = AXES.map((axis) => (isFlat ? axis : rotate(rotate(axis, [0, -0.6, 0]), [0.42, 0, 0])));
  const points = mesh.points.map((_, i, all) => {
    const [axis, x] = [i % 3, i - (i % 3)];
    return a[axis] * all[x] + b[axis] * all[x + 1] + c[axis] * all[x + 2];
  });
  const [low, high] = meshBounds({ points });
  const zoom = Math.min(...[WIDTH, HEIGHT].map((size, i) => (size - 2 * MARGIN) / (high[i] - low[i])));
  const cells = dimension === 3 ? boundaryOf(mesh.blocks, points.length / 3) : cellsOf(mesh.blocks);
  const faces = cells
    .map((cell) => ringOf(cell).map((node) => pointOf({ points }, node)))
    .map((ring) => ({ ring, depth: ring.reduce((sum, point) => sum + point[2], 0) / ring.length }))
    .sort((first, second) => first.depth - second.depth);

  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.lineJoin = 'round';
  for (const { ring } of faces) {
    const at = (share: number): Vec3 => ring[Math.floor(share * ring.length)];
    const normal = unit(cross(subtract(at(0.5), at(0)), subtract(at(0.75), at(ring.length > 3 ? 0.25 : 0))));
    const lightness = 42 + 30 * Math.max(dot(normal, LIGHT) * Math.sign(normal[2]) || 0, 0);
    context.fillStyle = `hsl(214 58% ${lightness}%)`;
    context.strokeStyle = `hsl(214 58% ${lightness - (faces.length > MOST_OUTLINED ? 0 : 18)}%)`;
    context.beginPath();
    for (const [x, y] of ring)
      context.lineTo(
        WIDTH / 2 + zoom * (x - (low[0] + high[0]) / 2),
        HEIGHT / 2 - zoom * (y - (low[1] + high[1]) / 2),
      );
    context.closePath();
    context.fill();
    context.stroke();
  }
  return canvas.transferToImageBitmap();
}
