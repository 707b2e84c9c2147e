import { refuse, type Path } from '../../model/problems.js';
import { normalCompliance, type Moduli } from '../../model/schema/materials.js';
import { inverseOf, type Matrix } from '../../model/dense.js';

export const IMPOSSIBLE =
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
