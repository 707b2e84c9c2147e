import { inverse, minus, over, plus, sum, times, type Scalar } from '../../kernel/scalar.js';
import { add, cross, dot, mapVector, scale, subtract, type Vector } from '../../kernel/vector.js';
import { diagonalMatrix } from '../../../model/dense.js';
import { endVectors, outlineOf, type BeamFormulation } from './formulation.js';
import type { Sides } from './mesh.js';
import type { SectionProperties } from './section.js';

/**
 * The strains of the helix that joins two nodes: Γ, and the length times K. With the relative rotation φ about n,
 * s = n sin φ and c = cos φ are linear in the directors' dot products, and φ ≈ 3 sin φ/(2 + cos φ) to φ⁵/180.
 * The mean directors see the chord shortened by sin φ/φ across n, which the last term undoes.
 */
function helixStrains([chord, ...directors]: readonly Vector[]): Scalar[] {
  const [A, B] = [directors.slice(0, 3), directors.slice(3)];
  const s = mapVector(chord, (_, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return times(0.5, minus(dot(A[k], B[j]), dot(A[j], B[k])));
  });
  const c = times(0.5, minus(sum(A.map((director, i) => dot(director, B[i]))), 1));
  const g = mapVector(chord, (_, i) => times(0.5, dot(add(A[i], B[i]), chord)));
  const k = inverse(plus(2, c));
  return [...subtract(g, scale(cross(s, cross(s, g)), over(k, plus(1, c)))), ...scale(s, times(3, k))];
}

/**
 * The geometrically exact beam by directors (Betsch and Steinmann, "Frame-indifferent beam finite elements based upon
 * the geometrically exact beam theory"). Its strains are constant in an element, so it cannot lock. MacNeal's residual
 * bending flexibility l²/12EI is added to that in shear, which makes the nodes of a linear beam exact.
 */
export function exactBeam({ stiffness }: SectionProperties, planar: boolean, sides: Sides): BeamFormulation {
  const [EA, GAy, GAz, GJ, EIy, EIz] = stiffness;
  return {
    kinematics: {
      ...outlineOf('exact', planar, sides),
      passes: 1,
      numberCount: 1,
      blocks: [1, 1, 1, 1, 1, 1],
      vectors: (nodes, [perLength]) => endVectors(nodes, perLength, sides),
      strains: helixStrains,
    },
    passes(l) {
      const shear = (GA: number, EI: number): number => l / (1 / GA + (l * l) / (12 * EI));
      const entries = [EA * l, shear(GAy, EIz), shear(GAz, EIy), GJ / l, EIy / l, EIz / l];
      return [{ numbers: [1 / l], stiffness: diagonalMatrix(entries) }];
    },
    resultants: ([stresses], l) => stresses.map((stress, i) => (i < 3 ? stress / l : stress)),
    deformation: ([[stretch, , , ...turn]], l) => [stretch, ...turn.map((angle) => angle / l)],
  };
}
