import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import { Differences } from './differences.js';
import { Midpoint } from './midpoint.js';

/**
 * The energy-momentum scheme with stresses that lean towards the end of the step: see `Element.decay`. Any bias loses energy
 * and keeps both momenta, but a constant one is of first order. So it is scaled by how rough the last steps were, which is
 * about (ω·h/2)² for a resolved motion, and 1 for one that turns back in every step.
 */
export class EnergyDecaying extends Midpoint {
  private readonly differences: Differences;
  private readonly fullBias: number;
  private roughness = 1;

  constructor(balance: Balance, spectralRadius: number) {
    super(balance);
    this.differences = new Differences(balance);
    this.fullBias = (1 - spectralRadius) / (2 + 2 * spectralRadius);
  }

  restart(accelerations: Reals): void {
    this.differences.restart(accelerations);
    this.roughness = 1;
  }

  override prepare(h: number, time: number): void {
    this.balance.system.bias = this.fullBias * this.roughness;
    super.prepare(h, time);
  }

  override finish(h: number): void {
    const { differences } = this;
    const before = differences.acceleration;
    differences.measure(h);
    differences.accept(h);
    this.roughness = (differences.change / (before + differences.acceleration)) ** 2 || 0;
    super.finish(h);
  }
}
