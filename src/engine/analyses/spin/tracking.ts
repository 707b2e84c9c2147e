import { inner } from '../../../model/dense.js';
import type { ComplexVector } from '../../linalg/complex-eigen.js';
import type { Projected } from './basis.js';
import type { Root } from './gyroscopic.js';

/** A mode at an earlier speed. */
export interface Known {
  rate: number;
  /** M·x */
  momentum: ComplexVector;
}

/** How much a change of rate counts against a likeness of shape. It settles only what the shapes leave open. */
const JUMP = 0.05;

/** For each known mode, the root that is most like it by the modal assurance criterion. The surest pairs go first. */
export function follow(
  known: readonly Known[],
  { shapes, speed }: Projected,
  roots: readonly Root[],
): Root[] {
  const pairs = known.flatMap(({ rate, momentum }, k) => {
    const [re, im] = [momentum.re, momentum.im].map((part) =>
      shapes.map(({ vector }) => inner(vector, part)),
    );
    return roots.map((root) => {
      const { x } = root;
      const likeness = (inner(re, x.re) + inner(im, x.im)) ** 2 + (inner(re, x.im) - inner(im, x.re)) ** 2;
      const jump = Math.abs(root.rate - rate) / (Math.abs(root.rate) + Math.abs(rate) + speed || 1);
      return { k, root, score: likeness - JUMP * jump };
    });
  });
  const found = new Map<number, Root>();
  const taken = new Set<Root>();
  for (const { k, root } of pairs.sort((a, b) => b.score - a.score)) {
    if (found.has(k) || taken.has(root)) continue;
    found.set(k, root);
    taken.add(root);
  }
  // A mode of next to no mass may drop out of the basis.
  return known.map((_, k) => found.get(k) ?? roots.at(-1)!);
}
