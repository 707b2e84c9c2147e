import { referenceCell } from '../../../src/model/geometry/cells.js';
import { packMesh } from '../../../src/model/geometry/packed-mesh.js';

const [SQUARE, CUBE] = [referenceCell('quad4'), referenceCell('hex8')];
const CENTRE = 8;
/** The corners of the cells that a square or a cube is cut into. */
const CUTS = {
  tri3: ['012', '023'],
  quad4: ['0123'],
  tet4: ['0126', '0236', '0376', '0746', '0456', '0516'],
  wedge6: ['012456', '023467'],
  pyramid5: CUBE.faces.map(({ nodes }) => nodes.toReversed().join('') + CENTRE),
  hex8: ['01234567'],
};

/** The unit square or cube in 2 × 2 (× 2) blocks of cells of any kind, as a stored file. Its inner corners are pushed askew. */
export function meshOfKind(kind) {
  const { linear, dimension, middles } = referenceCell(kind);
  const { nodes: corners } = dimension === 2 ? SQUARE : CUBE;
  const [points, nodes, known] = [[], [], new Map()];
  function nodeAt(point) {
    const key = point.map((x) => Math.round(1e9 * x)).join();
    if (!known.has(key)) known.set(key, points.push(...point) / 3 - 1);
    return known.get(key);
  }
  const meanOf = (all) =>
    [0, 1, 2].map((axis) => all.reduce((sum, point) => sum + point[axis], 0) / all.length);
  for (const block of corners) {
    const own = corners.map((corner) => {
      const point = [0, 1, 2].map((axis) => (axis < dimension ? (block[axis] + corner[axis] + 2) / 4 : 0));
      return point.every((x, axis) => axis >= dimension || x === 0.5)
        ? [0.57, 0.46, dimension === 3 ? 0.55 : 0]
        : point;
    });
    own[CENTRE] = meanOf(own);
    for (const cut of CUTS[linear]) {
      const cell = [...cut].map((corner) => own[corner]);
      nodes.push(...[...cell, ...middles.map((between) => meanOf(between.map((i) => cell[i])))].map(nodeAt));
    }
  }
  const data = packMesh({
    points: Float64Array.from(points),
    blocks: [{ kind, nodes: Uint32Array.from(nodes) }],
    sets: new Map(),
  });
  return { type: 'file', path: `${kind}.msh`, data };
}
