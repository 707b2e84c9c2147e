/** Points in [0, 1], with weights that sum to 1. */
export type Quadrature = readonly { place: number; weight: number }[];

/** The Gauss-Legendre rule, by Newton's iteration on the Legendre polynomial of degree n. */
export function gauss(n: number): Quadrature {
  return Array.from({ length: n }, (_, i) => {
    let x = 2 * i + 1 === n ? 0 : -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [value, before] = [x, 1];
      for (let k = 2; k <= n; k++)
        [value, before] = [((2 * k - 1) * x * value - (k - 1) * before) / k, value];
      slope = (n * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { place: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

export const LOBATTO_3: Quadrature = [
  { place: 0, weight: 1 / 6 },
  { place: 0.5, weight: 2 / 3 },
  { place: 1, weight: 1 / 6 },
];
