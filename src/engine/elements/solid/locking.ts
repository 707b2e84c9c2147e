import { boundaryOf } from '../../../model/geometry/boundary.js';
import type { Solid } from '../../../model/schema/solid.js';
import type { SolidLaw } from '../../materials/solid-law.js';
import { isEnhanced } from './assembly.js';
import type { SolidMesh } from './mesh.js';
import { sharesOf } from './region.js';

/** Of bulk to shear modulus: a Poisson ratio of about 0.48. */
const NEARLY_INCOMPRESSIBLE = 25;
/** A mesh this many times as long as it is thick is there to bend. */
const SLENDER = 4;

/** Why most of a solid's cells will be far too stiff, if they will. */
export function lockingOf(solid: Solid, law: SolidLaw, mesh: SolidMesh): string | undefined {
  const { cells, source, nodeCount, dimension } = mesh;
  const isMostly = (test: (cell: SolidMesh['cells'][number]) => boolean): boolean =>
    cells.filter(test).length > cells.length / 2;
  const isPlain = isMostly((cell) => cell.kind === cell.reference.linear && !isEnhanced(solid, cell));
  const isSimplex = isMostly(({ reference }) => reference.cornerCount === dimension + 1);
  const simplices = dimension === 3 ? 'tetrahedra' : 'triangles';
  if (law.key !== 'orthotropic' && law.bulk > NEARLY_INCOMPRESSIBLE * law.shear) {
    const start = 'its material is nearly incompressible, so it will lock and be far too stiff';
    if (isPlain && isSimplex)
      return `${start}: linear ${simplices} do in any formulation. Use quadratic cells or bricks, with "mixed".`;
    if (isPlain && solid.formulation !== 'mixed') return `${start}. Use "mixed".`;
  }
  if (!isPlain) return undefined;
  const faces = boundaryOf(source.blocks, nodeCount);
  const outer = new Set(faces.flatMap(({ nodes }) => nodes));
  const thickness = (): number =>
    mesh.volume / mesh.depth / [...sharesOf(mesh, faces).values()].reduce((sum, area) => sum + area);
  if (outer.size === nodeCount && mesh.size > SLENDER * 6 * thickness())
    return `has one linear cell through its thickness, so it will lock in bending and be far too stiff. Use ${isSimplex ? '' : '"enhanced", '}quadratic cells, or a finer mesh.`;
  return solid.formulation === 'enhanced'
    ? `only linear bricks and quadrilaterals have enhanced strains, and most of its cells are neither. Use quadratic cells instead.`
    : undefined;
}
