/** The cubic Hermite weights of r₀, r₀′, r₁ and r₁′ at x in [0, 1], for an element of length l. */
export function positionWeights(x: number, l: number): number[] {
  const rise = x * x * (3 - 2 * x);
  return [1 - rise, l * x * (1 - x) ** 2, rise, l * x * x * (x - 1)];
}

/** The weights in r′ of the chord (r₁ − r₀)/l and of the two slopes. */
export const slopeWeights = (x: number): number[] => [
  6 * x * (1 - x),
  (1 - x) * (1 - 3 * x),
  x * (3 * x - 2),
];

/** The same for l·r″. */
export const bendWeights = (x: number): number[] => [6 - 12 * x, 6 * x - 4, 6 * x - 2];

/** A place along a cable or a beam: an element, and x in [0, 1] within it. */
export interface Station {
  element: number;
  x: number;
}
