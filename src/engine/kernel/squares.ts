import type { Element } from './element.js';
import { product, square, sum, times, type Scalar } from './scalar.js';

/** Stores ½·stiffness·Σ strain². In statics its tangent takes its stresses from `Element.linearized`. */
export function storeSquares(
  element: Element,
  stiffness: Scalar,
  strains: readonly Scalar[],
  isStatic: boolean,
): void {
  const energy = product(0.5, stiffness, sum(strains.map(square)));
  element.decay(strains, (changes) => changes.map((change) => times(stiffness, change)));
  if (!isStatic) return element.store(energy);
  element
    .linearized(strains)
    .forEach((felt, i) => element.resist(strains[i], times(stiffness, element.mean(felt))));
  element.hold(energy);
}
