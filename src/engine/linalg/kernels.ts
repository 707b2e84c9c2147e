import { KERNELS, SYMBOLIC } from './kernels.generated.js';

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
  dotColumns: Routine;
  addColumns: Routine;
  addSymmetricProduct: Routine;
  addConstraintForces: Routine;
  evaluateBilinear: Routine;
  addConstraintTangent: Routine;
  orthonormalize: Routine;
  findBases: Routine;
  reduceBlocks: Routine;
  restrict: Routine;
  expand: Routine;
  factorize: Query;
  substitute: Routine;
  substituteBlock: Routine;
}

/** Compiles on first use. */
export function moduleOf(base64: string): () => WebAssembly.Module {
  let compiled: WebAssembly.Module | undefined;
  function decode(): Uint8Array<ArrayBuffer> {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  }
  return () => (compiled ??= new WebAssembly.Module(decode()));
}

export const kernelModule = moduleOf(KERNELS);
/** See `ordering.ts`. */
export const symbolicModule = moduleOf(SYMBOLIC);
