import { refuse, type Path } from '../../model/problems.js';
import type { Moduli } from '../../model/schema/materials.js';
import { inverseOf, type Matrix } from '../../model/dense.js';

/** The strains along a material's three axes per stress along them. */
export function normalCompliance({
  youngsModulus: [E1, E2, E3],
  poissonRatio: [v12, v13, v23],
}: Moduli): Matrix {
  return [
    [1 / E1, -v12 / E1, -v13 / E1],
    [-v12 / E1, 1 / E2, -v23 / E2],
    [-v13 / E1, -v23 / E2, 1 / E3],
  ];
}

const IMPOSSIBLE =
  'has Poisson ratios that no solid with these moduli has. Each νᵢⱼ must be well below √(Eᵢ/Eⱼ).';

/** σ₁₁, σ₂₂ and σ₁₂ per ε₁₁, ε₂₂ and γ₁₂, where σ₃₃ = 0. */
export function planeStress(moduli: Moduli, material: string): Matrix {
  const [first, second] = normalCompliance(moduli);
  const compliance = [
    [first[0], first[1], 0],
    [second[0], second[1], 0],
    [0, 0, 1 / moduli.shearModulus[0]],
  ];
  return inverseOf(compliance) ?? refuse(['materials', material], IMPOSSIBLE);
}

/** The three normal stresses per normal strain. `user` is the item whose formulation needs all three. */
export function normalStiffness(moduli: Moduli, material: string, user: Path): Matrix {
  return (
    inverseOf(normalCompliance(moduli)) ??
    refuse(
      [...user, 'formulation'],
      `needs a compressible material, and the Poisson ratios of "${material}" are too large for that. Lower them, or use "exact".`,
    )
  );
}
