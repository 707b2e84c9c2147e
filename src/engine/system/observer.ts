import type { Switch } from '../../model/switches.js';
import type { Reals } from '../linalg/heap.js';
import { Instant } from './batch.js';
import type { Motion } from './body.js';
import type { System } from './system.js';

/** Evaluates what elements show to sensors and drawings, in any configuration. */
export class Observer {
  private readonly instant: Instant;
  private readonly values: Reals;
  private readonly kernels: { add(at: Instant, out: Reals): void; control?: Switch }[];
  private last?: Motion;

  constructor(system: System) {
    const q = system.configuration();
    const batches = system.batches.filter(({ kind }) => kind.observes);
    const count = system.blueprint.observedCount;
    const spare = batches.reduce((most, { kind }) => Math.max(most, kind.observes! * (kind.passes ?? 1)), 0);
    this.instant = new Instant(system, q, q, system.vector());
    this.values = system.heap.reals(count + spare);
    this.kernels = batches.map((batch) => ({
      add: batch.bindObserved(count),
      control: system.blueprint.switchOf(batch.instances[0].item),
    }));
  }

  /** The array is reused. */
  valuesAt(motion: Motion): Float64Array {
    const { instant, values } = this;
    if (motion === this.last) return values.array;
    this.last = motion;
    instant.end.array.set(motion.q);
    instant.velocity.array.set(motion.v);
    instant.setTimes(motion.time, motion.time, 0, 0);
    values.array.fill(0);
    for (const { add, control } of this.kernels) if (control?.isOn !== false) add(instant, values);
    return values.array;
  }
}
