import { cellsOf, pointOf } from '../../src/model/geometry/mesh.js';
import { volumeOf } from '../../src/model/geometry/volume.js';
import { resolveModel } from '../../src/model/resolve.js';

/** A connecting rod along x, in mm: the centres of its eyes are `length` apart. */
export const ROD = { length: 200, big: { outer: 24, bore: 16 }, small: { outer: 16, bore: 10 } };

const STEEL = { type: 'elastic', density: 7850, youngsModulus: 210e9, poissonRatio: 0.3 };

/** The rod as a free reduced body, with so many cells across its shank. */
export function rodModel(cells = 1, order = 1) {
  const [fromEnd, toEnd] = [ROD.big, ROD.small].map(({ outer, bore }) => ({
    radius: outer / 1000,
    innerRadius: bore / 1000,
  }));
  const ends = { from: [0, 0, 0], to: [ROD.length / 1000, 0, 0], fromEnd, toEnd };
  const mesh = {
    type: 'link',
    ...ends,
    width: 0.012,
    depth: 0.008,
    divisions: [12 * cells, cells, cells],
    order,
  };
  return {
    format: 1,
    materials: { steel: STEEL },
    bodies: { rod: { type: 'reduced', material: 'steel', mesh, reduction: { type: 'free-free', modes: 4 } } },
    analysis: { type: 'dynamic', step: 0.01, end: 0.02 },
  };
}

/** The rod as an Abaqus deck in mm, without sets. */
export function rodDeck(): string {
  const mesh = volumeOf(Reflect.get(resolveModel(rodModel(2)).bodies.rod, 'mesh'), []);
  return [
    '*NODE',
    ...Array.from({ length: mesh.points.length / 3 }, (_, i) =>
      [i + 1, ...pointOf(mesh, i).map((part) => (1000 * part).toFixed(5))].join(', '),
    ),
    '*ELEMENT, TYPE=C3D8',
    ...cellsOf(mesh.blocks).map(({ nodes }, i) => [i, ...nodes].map((index) => index + 1).join(', ')),
  ].join('\n');
}
