import { expect } from 'vitest';
import { ModelError, formatProblem, simulate } from '../src/index.js';

export const ORIGIN = [0, 0, 0];
export const X = [1, 0, 0];
export const Y = [0, 1, 0];
export const Z = [0, 0, 1];
export const G = 9.81;
export const DOWN = [0, -G, 0];
export const INTEGRATORS = ['energy-momentum', 'generalized-alpha'];

/** All other integrators are of second order. */
export const FIRST_ORDER = ['newmark', 'newmark-si2', 'euler-newmark', 'symplectic-euler', 'dvi'];

export const line = (from, to) => ({ type: 'line', from, to });
export const arc = (center, from, angle, axis = Z) => ({ type: 'arc', center, from, angle, axis });
export const section = (massPerLength, axialStiffness, bendingStiffness) => ({
  massPerLength,
  axialStiffness,
  bendingStiffness,
});
export const cable = (more = {}) => ({
  type: 'cable',
  path: line(ORIGIN, X),
  elements: 16,
  section: section(1, 1e6, 1),
  ...more,
});
export const BEAMS = ['exact', 'ancf', 'ancf-continuum'];
export const SHELLS = ['exact', 'ancf', 'ancf-plate'];
export const elastic = (youngsModulus, density, poissonRatio = 0.3) => ({
  type: 'elastic',
  youngsModulus,
  density,
  poissonRatio,
});
export const rectangle = (width, height) => ({ shape: 'rectangle', width, height, material: 'm' });
/** Beams and shells are of the material `m`. */
export const beam = (more = {}) => ({
  type: 'beam',
  path: line(ORIGIN, X),
  elements: 16,
  section: rectangle(0.1, 0.05),
  ...more,
});
export const plate = (center, size, divisions, more = {}) => ({
  type: 'plate',
  center,
  size,
  divisions,
  ...more,
});
export const shell = (mesh, more = {}) => ({
  type: 'shell',
  mesh,
  ...('layers' in more ? {} : { thickness: 0.05, material: 'm' }),
  ...more,
});
export const box = (min, max, divisions, more = {}) => ({ type: 'box', min, max, divisions, ...more });
export const solid = (mesh, more = {}) => ({ type: 'solid', mesh, material: 'm', ...more });
export const freeFree = (modes, more = {}) => ({ type: 'free-free', modes, ...more });
/** Each interface is its place and its coupling. */
export const craigBampton = (modes, interfaces, more = {}) => ({
  type: 'craig-bampton',
  modes,
  interfaces: Object.fromEntries(interfaces.map(([at, coupling], i) => [`i${i}`, { at, coupling }])),
  ...more,
});
/** A solid or a shell, reduced. */
export const reduced = (body, reduction, more = {}) => ({
  ...body,
  type: body.type === 'shell' ? 'reduced-shell' : 'reduced',
  reduction,
  ...more,
});
export const plane = (point, normal) => ({ plane: { point, normal } });
export const block = (position, more = {}) => ({
  type: 'rigid',
  position,
  mass: 2,
  shape: { type: 'box', size: [0.3, 0.2, 0.1] },
  ...more,
});
export const bob = (position, mass = 1, more = {}) => ({ type: 'mass', position, mass, ...more });
export const hinge = (a, b, at, axis = Z, more = {}) => ({
  type: 'revolute',
  between: [a, b],
  at,
  axis,
  ...more,
});
export const dynamic = (integrator, step, end, more = {}) => ({
  type: 'dynamic',
  integrator,
  step,
  end,
  ...more,
});
export const statics = (steps = 1) => ({ type: 'static', steps });

/** Sensors named after their types, all at one place. */
export const sensorsAt = (on, at, ...types) =>
  Object.fromEntries(types.map((type) => [type, { type, on, at }]));

export const attempt = (model, overrides?) => simulate({ format: 1, ...model }, overrides);

/** Runs a model that has to reach its end. `last` holds the final reading of each sensor. */
export function run(model, overrides?) {
  const result = attempt(model, overrides);
  expect(result.failure).toBeUndefined();
  const last = Object.fromEntries(
    Object.entries(result.sensors).map(([name, values]) => [name, values.at(-1)]),
  );
  return { ...result, last, said: result.notices.map(formatProblem).join('\n') };
}

/** The message that a model is refused with. */
export function refusal(model, overrides?) {
  try {
    attempt(model, overrides);
  } catch (error) {
    if (error instanceof ModelError) return error.message;
    throw error;
  }
  throw new Error('The model was not refused.');
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const gap = (a, b) => Math.hypot(...[b].flat().map((value, i) => [a].flat()[i] - value));
export const drift = (history) => largest(history.map((value) => gap(value, history[0])));
export const imbalance = ({ energy }) => largest(energy.error) / largest(energy.kinetic);

export function expectNear(actual, expected, tolerance) {
  expect(
    gap(actual, expected),
    `${JSON.stringify(actual)} should be ${JSON.stringify(expected)}`,
  ).toBeLessThanOrEqual(tolerance);
}

export const expectShare = (actual, expected, share) =>
  expectNear(actual, expected, Math.abs(expected) * share);

/** Repeatable numbers in (−1, 1). */
export function randomNumbers(seed) {
  return () => (2 * (seed = (seed * 48271) % 2147483647)) / 2147483647 - 1;
}
