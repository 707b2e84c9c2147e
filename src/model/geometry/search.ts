const REFINEMENTS = 90;

/** Where a function with one dip between two places is lowest. */
export function lowestBetween(value: (x: number) => number, low: number, high: number): number {
  for (let i = 0; i < REFINEMENTS; i++) {
    const third = (high - low) / 3;
    if (value(low + third) <= value(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

/** The last place from `inside` towards `outside` that is still inside. */
export function edgeBetween(isInside: (x: number) => boolean, inside: number, outside: number): number {
  for (let i = 0; i < REFINEMENTS; i++) {
    const middle = (inside + outside) / 2;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The last index of an ascending list whose entry is at most `value`, but not the list's last. */
export function intervalOf(ascending: readonly number[], value: number): number {
  let low = 0;
  for (let high = ascending.length - 2; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
