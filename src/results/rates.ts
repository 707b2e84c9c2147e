/** The derivative at each sample, of the parabola through it and its neighbours. Fewer than three samples give none. */
export function ratesOf(times: readonly number[], values: readonly number[]): number[] {
  if (times.length < 3) return [];
  const slope = (i: number): number => (values[i + 1] - values[i]) / (times[i + 1] - times[i]);
  return times.map((time, index) => {
    const i = Math.max(0, Math.min(index - 1, times.length - 3));
    const bend = (slope(i + 1) - slope(i)) / (times[i + 2] - times[i]);
    return slope(i) + bend * (2 * time - times[i] - times[i + 1]);
  });
}
