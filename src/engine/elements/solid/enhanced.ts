import type { Natural } from '../../../model/geometry/cells.js';
import { unit } from '../../../model/vector.js';
import type { Element } from '../../kernel/element.js';
import { plus, sum, times, type Scalar } from '../../kernel/scalar.js';
import { PAIRS, type Strain } from '../../materials/strain.js';
import type { Mapping, Put } from './geometry.js';

/**
 * Strains that are added to Green's, and have no mean over the cell (Andelfinger and Ramm, "EAS-elements for
 * two-dimensional, three-dimensional, plate and shell structures and their equivalence to HR-elements"). The linear
 * ones let a brick bend. In space three bilinear changes of volume keep it from locking near incompressibility.
 */
export const modeCount = (dimension: number): number => (dimension === 3 ? 12 : 4);

const axesOf = (dimension: number): number[] => [0, 1, 2].slice(0, dimension);

export function putEnhanced(put: Put, at: Natural, here: Mapping, centre: Mapping): void {
  const ratio = centre.jacobian / here.jacobian;
  for (const k of axesOf(at.length)) {
    put(ratio * at[k], 'linear', k);
    if (at.length === 3) put(ratio * at[k] * at[(k + 1) % 3], 'bilinear', k);
    const dual = unit(centre.duals[k]);
    for (const axis of axesOf(at.length)) put(dual[axis], 'dual', k, axis);
  }
}

export function enhancedStrain(element: Element, amplitudes: readonly Scalar[]): Strain {
  const axes = axesOf(element.dimension);
  const modes = axes.map((k) =>
    axes.map((l) => times(element.parameter(`linear ${k}`), amplitudes[axes.length * k + l])),
  );
  const dual = (k: number, axis: number): Scalar => element.parameter(`dual ${k} ${axis}`);
  // The gradient of a displacement along the natural axes, as Wilson's incompatible modes would give it.
  const along = axes.map((k) =>
    [0, 1, 2].map((axis) => sum(axes.map((l) => times(modes[k][l], dual(l, axis))))),
  );
  const gradient = (i: number, j: number): Scalar => sum(axes.map((k) => times(dual(k, i), along[k][j])));
  const swelling = sum(
    amplitudes.slice(9).map((amplitude, k) => times(element.parameter(`bilinear ${k}`), amplitude)),
  );
  return PAIRS.map(([i, j]) =>
    i === j ? plus(gradient(i, i), swelling) : plus(gradient(i, j), gradient(j, i)),
  );
}
