import type { Carried } from './carried.js';

/** Stands for the number 1 in place of a coordinate's index. */
export const ONE = -1;

/** coefficient·q[j]·q[k] */
export interface Monomial {
  coefficient: number;
  j: number;
  k: number;
}

/** A polynomial of at most second degree in the coordinates. Like terms may be repeated until it is `collected`. */
export type Polynomial = readonly Monomial[];

export const constant = (coefficient: number): Polynomial => [{ coefficient, j: ONE, k: ONE }];
export const coordinate = (j: number): Polynomial => [{ coefficient: 1, j, k: ONE }];

export const scaled = (a: Polynomial, factor: number): Polynomial =>
  a.map(({ coefficient, j, k }) => ({ coefficient: coefficient * factor, j, k }));

export const less = (a: Polynomial, b: Polynomial): Polynomial => [...a, ...scaled(b, -1)];

/** The product of two polynomials of first degree. */
export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const result: Monomial[] = [];
  for (const x of a) {
    for (const y of b) {
      result.push({
        coefficient: x.coefficient * y.coefficient,
        j: Math.max(x.j, y.j),
        k: Math.min(x.j, y.j),
      });
    }
  }
  return result;
}

export function component(vector: Carried, axis: number, dimension: number): Polynomial {
  const result: Monomial[] = [];
  const include = (coefficient: number, j: number): unknown =>
    coefficient && result.push({ coefficient, j, k: ONE });
  include(vector.constant[axis], ONE);
  if (axis === dimension) return result;
  for (const { node, weight, turned } of vector.parts) {
    include(weight, node + axis);
    if (axis < 2) include(axis ? turned : -turned, node + 1 - axis);
  }
  return result;
}

export function dotProduct(a: Carried, b: Carried, dimension: number): Polynomial {
  const along = (axis: number): Polynomial =>
    multiply(component(a, axis, dimension), component(b, axis, dimension));
  return along(0).concat(along(1), along(2));
}

/** With like terms added up, and those that cancel left out. */
export function collected(a: Polynomial): Polynomial {
  const result: Monomial[] = [];
  for (const monomial of a.toSorted((x, y) => x.j - y.j || x.k - y.k)) {
    const last = result.at(-1);
    if (last?.j === monomial.j && last.k === monomial.k) last.coefficient += monomial.coefficient;
    else result.push({ ...monomial });
  }
  return result.filter(({ coefficient }) => coefficient !== 0);
}

/** The coordinates that it depends on. */
export function coordinatesOf(a: Polynomial): number[] {
  const found: number[] = [];
  for (const { j, k } of a) {
    if (j !== ONE && !found.includes(j)) found.push(j);
    if (k !== ONE && !found.includes(k)) found.push(k);
  }
  return found;
}
