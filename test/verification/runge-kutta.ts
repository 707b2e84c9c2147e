/** The classical Runge-Kutta scheme, as a reference that shares nothing with the engine. */
export function rungeKutta(
  rates: (y: number[]) => number[],
  y: number[],
  end: number,
  steps: number,
): number[] {
  const h = end / steps;
  const ahead = (share: number, k: number[]) => rates(y.map((value, i) => value + share * h * k[i]));
  for (let step = 0; step < steps; step++) {
    const a = rates(y);
    const b = ahead(0.5, a);
    const c = ahead(0.5, b);
    const d = ahead(1, c);
    y = y.map((value, i) => value + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
  }
  return y;
}
