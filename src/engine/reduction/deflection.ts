import { inner } from '../../model/dense.js';

/** A movement x, with the load K·x that it takes. */
export interface Deflection {
  movement: Float64Array;
  load: Float64Array;
}

/** x += factor·y */
export function addTo(x: Float64Array, factor: number, y: Float64Array): void {
  if (factor) for (let j = 0; j < x.length; j++) x[j] += factor * y[j];
}

export function addDeflection(sum: Deflection, factor: number, { movement, load }: Deflection): void {
  addTo(sum.movement, factor, movement);
  addTo(sum.load, factor, load);
}

/** Made orthonormal under K in place, by Gram and Schmidt's process done twice. One whose energy falls to its floor is left out. */
export function orthonormal(shapes: readonly Deflection[], floors: readonly number[] = []): Deflection[] {
  const kept: Deflection[] = [];
  shapes.forEach((shape, k) => {
    for (const other of [...kept, ...kept]) addDeflection(shape, -inner(other.load, shape.movement), other);
    const energy = inner(shape.load, shape.movement);
    if (!(energy > (floors[k] ?? 0))) return;
    for (const vector of [shape.movement, shape.load])
      for (let j = 0; j < vector.length; j++) vector[j] /= Math.sqrt(energy);
    kept.push(shape);
  });
  return kept;
}
