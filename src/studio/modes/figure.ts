/** Five digits with their trailing zeros, so that a column reads evenly. */
export function figure(value: number): string {
  const size = Math.abs(value);
  const text =
    size < 1e-3 || size >= 1e7
      ? value.toExponential(4)
      : size >= 99_999.5
        ? value.toFixed(0)
        : value.toPrecision(5);
  return value ? text.replace('e+', 'e').replaceAll('-', '−') : '0';
}
