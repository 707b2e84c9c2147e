import { inner } from '../../model/dense.js';
import type { Model } from '../../model/schema/model.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import type { ReductionProgress } from '../../results/reduction.js';
import { denseEigenpairs } from '../linalg/dense-eigen.js';
import { REACH, type Basis } from './basis.js';
import type { Component } from './component.js';
import { addTo, orthonormal, type Deflection } from './deflection.js';
import { Flexibility, type Vibration } from './flexibility.js';
import { HeldBody } from './held-body.js';
import { importMatrices } from './imported.js';
import { boundariesOf } from './interfaces.js';
import { Labels } from './labels.js';
import { inertiaShapesOf } from './inertia-shapes.js';

// Component mode synthesis (Craig and Bampton, "Coupling of substructures for dynamic analyses"), from nodes and the
// matrices alone.

/** The whole mesh is asked for so many more frequencies than the basis has modes. */
const COMPARED = 6;

type Work<T> = Generator<ReductionProgress, T>;

/** The free modes within the span of some shapes, which are orthonormal under K, and of the rigid motions. */
function* freeModesIn(
  held: HeldBody,
  shapes: Float64Array[],
  rigid: Float64Array[],
): Generator<void, Vibration[]> {
  const all = [...rigid.map((motion) => motion.slice()), ...shapes];
  for (const [k, motion] of all.slice(0, rigid.length).entries()) {
    const momentum = held.momentumOf(motion);
    const mass = inner(momentum, motion);
    for (const later of all.slice(k + 1)) addTo(later, -inner(momentum, later) / mass, motion);
  }
  const masses = shapes.map(() => new Float64Array(shapes.length));
  for (const [k, shape] of shapes.entries()) {
    const momentum = held.momentumOf(shape);
    for (let l = 0; l <= k; l++) masses[k][l] = masses[l][k] = inner(momentum, shapes[l]);
    yield;
  }
  const modes: Vibration[] = [];
  for (const { vector: shares } of denseEigenpairs(masses)) {
    const vector = new Float64Array(shapes[0].length);
    shapes.forEach((shape, k) => addTo(vector, shares[k], shape));
    modes.push({ value: 1 / inner(held.momentumOf(vector), vector), vector });
    yield;
  }
  return modes;
}

/** `Basis.inertia` of some fields. The mass matrix is the same along every axis, so one product serves all components. */
function* inertiaOf(
  held: HeldBody,
  { nodes, blueprint }: Component,
  fields: Float64Array[],
): Generator<void, Float64Array> {
  const { dimension } = blueprint;
  const size = dimension * fields.length;
  const split = (field: Float64Array): Float64Array[] =>
    Array.from({ length: dimension }, (_, axis) => Float64Array.from(nodes, (node) => field[node + axis]));
  const components: Float64Array[] = [];
  const inertia = new Float64Array(size * size);
  for (const field of fields) {
    components.push(...split(field));
    split(held.momentumOf(field)).forEach((momentum, axis) => {
      const i = components.length - dimension + axis;
      for (let j = 0; j <= i; j++)
        inertia[i * size + j] = inertia[j * size + i] = inner(momentum, components[j]);
    });
    yield;
  }
  return inertia;
}

/** The largest movement in a shape, with its sign. */
function peakOf(shape: Float64Array, { blueprint: { measures } }: Component): number {
  let peak = 0;
  measures.forEach(({ length, auxiliary, field }, j) => {
    if (!auxiliary && !field && Math.abs(length * shape[j]) > (1 + 1e-6) * Math.abs(peak))
      peak = length * shape[j];
  });
  return peak;
}

/**
 * Reduces a component, which is then held at its interfaces for good.
 * @throws ModelError
 */
export function* reduce(component: Component, key: string, model: Model): Work<Basis> {
  const { name: body, entry, blueprint: own } = component;
  /** Spreads about so many steps over a span of the whole work. */
  function* during<T>(
    stage: string,
    from: number,
    to: number,
    steps: number,
    work: Generator<void, T>,
  ): Work<T> {
    for (let step = 0; ; step++) {
      yield { body, stage, share: from + (to - from) * Math.min(step / steps, 1) };
      const { done, value } = work.next();
      if (done) return value;
    }
  }
  const solvesFor = (modes: number): number => 6 + 0.7 * modes;

  const boundaries = boundariesOf(component);
  const [solid, soft] = [true, false].map((isRigid) => boundaries.filter((each) => each.isRigid === isRigid));
  const middle = component.drawn(component.nodes[0]);
  const rigid = component.rigidMotions(middle);
  const { blueprint, doubts } = entry.matrices
    ? importMatrices(component, rigid, model)
    : { blueprint: own, doubts: [] };
  const held = new HeldBody(
    component,
    blueprint,
    solid.map(({ blocks }) => blocks),
    rigid,
  );
  yield { body, stage: 'Factoring the stiffness', share: 0.1 };
  held.factorize();

  // The first interface needs no static shapes: with the others' they would only add up to the rigid motions.
  const noLoad = new Float64Array(own.positions.length);
  const shifted = rigid.map((movement) => ({ movement, load: noLoad }));
  let moved: Deflection[] = [];
  for (const [region, { mean }] of [...solid.entries()].slice(1)) {
    yield { body, stage: 'Finding static shapes', share: 0.35 };
    moved.push(...held.moving(region, component.rigidMotions(mean.centre)));
  }
  moved = orthonormal(moved);
  const momenta = rigid.map((motion) => held.momentumOf(motion));
  const mass = inner(momenta[0], rigid[0]);
  const places = component.field((node) => component.armOf(node, ZERO));
  const centre = middle.map((value, axis) =>
    axis < own.dimension ? inner(momenta[axis], places) / mass : value,
  ) as unknown as Vec3;
  const arms = component.field((node) => component.armOf(node, centre));
  const free = new Flexibility(held, [...shifted, ...moved], momenta);
  const gauges = soft.flatMap(({ mean }) => mean.rows());
  const fixed = boundaries.length ? new Flexibility(held, solid.length ? [] : shifted, gauges) : free;
  const statics = orthonormal([
    ...moved,
    ...(soft.length ? fixed.raised().slice(solid.length ? 0 : rigid.length) : []),
  ]);

  const wanted = 'modes' in entry.reduction ? entry.reduction.modes : 0;
  const normal = yield* during('Finding modes', 0.4, 0.65, solvesFor(wanted), fixed.vibrations(wanted));
  const vectors = normal.map(({ vector }) => vector);
  const residual =
    'inertiaShapes' in entry.reduction && entry.reduction.inertiaShapes
      ? inertiaShapesOf(
          component,
          held,
          fixed,
          arms,
          fixed === free ? [] : component.rigidMotions(centre),
          vectors,
        )
      : [];
  const span = [...[...statics, ...residual].map(({ movement }) => movement.slice()), ...vectors];
  const modes = yield* during(
    'Combining the shapes',
    0.65,
    0.68,
    2 * span.length,
    freeModesIn(held, span, rigid),
  );
  const compared = Math.min(span.length, wanted + COMPARED);
  const full =
    fixed === free
      ? normal
      : yield* during(
          'Comparing with the whole mesh',
          0.68,
          0.97,
          solvesFor(compared),
          free.vibrations(compared),
        );

  const reach = REACH * component.size;
  const factors = modes.map(({ vector }) => reach / peakOf(vector, component));
  const shapes = modes.map(({ vector }, k) => vector.map((value) => factors[k] * value));
  const inertia = yield* during(
    'Finding the inertia',
    0.97,
    1,
    span.length,
    inertiaOf(held, component, [arms, ...shapes]),
  );
  held.system.heap.release();

  const labels = new Labels(component, centre);
  const hertz = (squared: number): number => Math.sqrt(squared) / (2 * Math.PI);
  return {
    key,
    fullFreedoms: free.freedoms + rigid.length,
    modes: modes.map(({ value }, k) => ({
      frequency: hertz(value),
      fullFrequency: full[k] && hertz(full[k].value),
      label: labels.of(shapes[k]),
    })),
    mass,
    centre,
    shapes,
    reach,
    stiffnesses: factors.map((factor) => factor ** 2),
    inertia,
    fingerprint: component.fingerprint,
    doubts,
  };
}
