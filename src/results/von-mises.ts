/** Of the stress xx, yy, zz, xy, yz and xz that starts at an index. */
export function vonMises(values: ArrayLike<number>, at: number): number {
  let twice = 0;
  for (let i = 0; i < 3; i++)
    twice += (values[at + i] - values[at + ((i + 1) % 3)]) ** 2 + 6 * values[at + 3 + i] ** 2;
  return Math.sqrt(twice / 2);
}
