// AssemblyScript. Every array is passed as its address, and every index table holds byte offsets.
// `../kernels.ts` describes these functions to TypeScript.
export {
  addAt,
  combine,
  combine3,
  extrapolate,
  largest,
  multiplyMass,
  startResidual,
  updateDifferences,
} from './vector';
export { addColumns, addSymmetricProduct, dotColumns } from './basis';
export { addConstraintForces, addConstraintTangent, evaluateBilinear } from './constraints';
export { orthonormalize } from './directors';
export { findBases } from './null-basis';
export { expand, reduceBlocks, restrict } from './null-space';
export { factorize } from './factorize';
export { substitute } from './substitute';
export { substituteBlock } from './substitute-block';
