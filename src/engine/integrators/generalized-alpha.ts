import type { SchemeKind } from './scheme.js';

/**
 * Generalized-α in the form of Arnold and Brüls, which meets the equations of motion at the end of each step.
 * Newmark's formulas use accelerations a of their own: (1 − αm)·a₁ + αm·a₀ = (1 − αf)·q̈₁ + αf·q̈₀.
 */
export const generalizedAlpha: SchemeKind = {
  rule: 'point',

  create(balance, { spectralRadius: rho }) {
    const { system, unknowns, drift, baseVelocity } = balance;
    const { heap, coordinateCount: n } = system;
    const { v } = balance.state;
    const alphaM = (2 * rho - 1) / (rho + 1);
    const alphaF = rho / (rho + 1);
    const gamma = 0.5 + alphaF - alphaM;
    const beta = (gamma + 0.5) ** 2 / 4;
    // a₁ = carried + share·q̈₁
    const share = (1 - alphaF) / (1 - alphaM);
    const [a, carried, acceleration] = [system.vector(), system.vector(), system.vector()];
    let bend = 0;
    const carry = (): void =>
      heap.combine(n, carried, alphaF / (1 - alphaM), acceleration, -alphaM / (1 - alphaM), a);

    return {
      // The scheme's own error in a step is about (ω·h)² of the bend in the path, with ω·h ≈ bend/movement.
      // Solving as well as that, and no better, keeps the order of convergence at any step.
      allowance: (movement) => Math.min(bend * (bend / movement) ** 2 || 0, 1e-6 * movement),
      restart(accelerations) {
        heap.scale(n, a, 1, accelerations);
        heap.scale(n, acceleration, 1, accelerations);
        carry();
      },
      prepare(h, time) {
        const velocityGain = gamma / (beta * h);
        bend = (h * h * heap.largest(n, a, system.lengths)) / 2;
        heap.combine3(n, drift, h, v, h * h * (0.5 - beta), a, h * h * beta, carried);
        heap.combine(n, baseVelocity, 1 - gamma / beta, v, h * (1 - gamma / (2 * beta)), a);
        balance.begin(time, 1 / (h * h * beta * share), velocityGain);
      },
      finish(h) {
        heap.combine(n, v, 1, baseVelocity, gamma / (beta * h), unknowns);
        heap.combine(n, acceleration, balance.massGain, unknowns, -balance.massGain, drift);
        heap.combine(n, a, 1, carried, share, acceleration);
        carry();
      },
    };
  },
};
