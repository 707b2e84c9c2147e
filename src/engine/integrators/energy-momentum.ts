import type { SchemeKind } from './scheme.js';

/**
 * Gonzalez, "Exact energy and momentum conserving algorithms for general models in nonlinear elasticity":
 * Δq = h·(v₀ + v₁)/2 and M·(v₁ − v₀)/h + f + Gᵀλ = weight, with f and G as discrete gradients over the step.
 * Energy is kept only as well as these are solved, hence the tight tolerance.
 */
export const energyMomentum: SchemeKind = {
  rule: 'step',

  create(balance) {
    const { heap, coordinateCount: n } = balance.system;
    const { v } = balance.state;
    return {
      allowance: (movement) => 1e-12 * movement,
      restart() {},
      prepare(h, time) {
        heap.scale(n, balance.drift, h, v);
        balance.begin(time, 2 / (h * h), 1 / h);
      },
      finish(h) {
        heap.combine(n, v, 2 / h, balance.unknowns, -1, v);
      },
    };
  },
};
