import { KERNELS } from './kernels.generated.js';

type Routine = (...values: number[]) => void;
type Query = (...values: number[]) => number;

/** The functions of `assembly/`, where their arguments are described. Each has one caller, which wraps it. */
export interface Kernels {
  combine: Routine;
  combine3: Routine;
  largest: Query;

  startResidual: Routine;
  addAt: Routine;
  multiplyMass: Routine;
  updateDifferences: Routine;
  extrapolate: Routine;
  addConstraintForces: Routine;
  evaluateBilinear: Routine;
  addConstraintTangent: Routine;
  factorize: Query;
  substitute: Routine;
}

let compiled: WebAssembly.Module | undefined;

export function kernelModule(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNELS), (letter) => letter.charCodeAt(0)),
  ));
}
