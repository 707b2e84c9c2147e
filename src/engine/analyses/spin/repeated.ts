import { inner } from '../../../model/dense.js';
import type { ComplexVector } from '../../linalg/complex-eigen.js';
import { denseEigenpairs } from '../../linalg/dense-eigen.js';
import { combination } from './basis.js';
import type { Root } from './gyroscopic.js';

/** Rates are one, repeated, if they differ by less than this share of their size and the speed. A mesh may split them so far. */
const REPEATED = 2e-3;
/** How much the order of their rates counts, so that modes which only happen to cross stay apart. */
const KEEP_APART = 0.01;

/** ā·b */
const product = (a: ComplexVector, b: ComplexVector): [re: number, im: number] => [
  inner(a.re, b.re) + inner(a.im, b.im),
  inner(a.re, b.im) - inner(a.im, b.re),
];

/** Σ weights[k]·vectors[k] */
function blend(vectors: readonly ComplexVector[], { re, im }: ComplexVector): ComplexVector {
  const parts = [...vectors.map((vector) => vector.re), ...vectors.map((vector) => vector.im)];
  return {
    re: combination(parts, [...re, ...im.map((weight) => -weight)]),
    im: combination(parts, [...im, ...re]),
  };
}

/** By Gram and Schmidt. A vector that adds less than `least` to those before it is left out. */
function orthonormal(vectors: readonly ComplexVector[], least: number): ComplexVector[] {
  const kept: ComplexVector[] = [];
  for (const vector of vectors) {
    const shares = kept.map((other) => product(other, vector));
    const [re, im] = [0, 1].map((part) =>
      Float64Array.from([1 - part, ...shares.map((share) => -share[part])]),
    );
    const rest = blend([vector, ...kept], { re, im });
    const size = Math.sqrt(product(rest, rest)[0]);
    if (size > least)
      kept.push({ re: rest.re.map((part) => part / size), im: rest.im.map((part) => part / size) });
  }
  return kept;
}

function groupsOf(roots: readonly Root[], speed: number): Root[][] {
  const groups: Root[][] = [];
  for (const root of roots.filter(({ growth }) => !growth).sort((a, b) => a.rate - b.rate)) {
    const first = groups.at(-1)?.[0];
    if (first && root.rate - first.rate <= REPEATED * (Math.abs(root.rate) + speed))
      groups.at(-1)!.push(root);
    else groups.push([root]);
  }
  return groups.filter(({ length }) => length > 1);
}

/**
 * Any combination of modes with one rate is a mode too, as among the blades of a fan. This turns them among themselves
 * until each has one number of waves: to the eigenvectors of the form whose factors `signature` gives. Only groups with
 * one of the first `count` roots are changed.
 */
export function separateWaves(
  roots: readonly Root[],
  count: number,
  speed: number,
  signature: (x: ComplexVector) => ComplexVector,
): void {
  for (const group of groupsOf(roots, speed)) {
    if (group.every((root) => roots.indexOf(root) >= count)) continue;
    const n = group.length;
    const shapes = orthonormal(
      group.map(({ x }) => x),
      1e-6,
    );
    if (shapes.length < n) continue;
    const signatures = shapes.map(signature);
    const form = signatures.map((a) => signatures.map((b) => product(a, b)));
    form.forEach((row, k) => (row[k][0] += (KEEP_APART * k) / n));
    // A Hermitian matrix as a real one, which has each eigenvector twice.
    const real = [
      ...form.map((row) => Float64Array.from([...row.map(([re]) => re), ...row.map(([, im]) => -im)])),
      ...form.map((row) => Float64Array.from([...row.map(([, im]) => im), ...row.map(([re]) => re)])),
    ];
    const vectors = denseEigenpairs(real).map(({ vector }) => ({
      re: vector.slice(0, n),
      im: vector.slice(n),
    }));
    const rates = group.map(({ rate }) => rate);
    orthonormal(vectors, 0.1).forEach((weights, k) => {
      group[k].x = blend(shapes, weights);
      group[k].rate = rates.reduce(
        (sum, rate, j) => sum + rate * (weights.re[j] ** 2 + weights.im[j] ** 2),
        0,
      );
    });
  }
}
