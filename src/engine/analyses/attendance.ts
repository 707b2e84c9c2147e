import type { Attendant, Memory } from '../system/attendant.js';
import type { System } from '../system/system.js';

/** The attendants of a system, as one. */
export class Attendance {
  private readonly attendants: readonly Attendant[];
  private readonly memories: Memory[];

  constructor(system: System) {
    this.attendants = system.blueprint.attendants;
    this.memories = this.attendants.map(({ parameters }) => system.memoryOf(parameters));
  }

  longestStep(): number {
    let longest = Infinity;
    for (let i = 0; i < this.attendants.length; i++)
      longest = Math.min(longest, this.attendants[i].longestStep?.(this.memories[i]) ?? Infinity);
    return longest;
  }

  bear(multipliers: Float64Array, factor = 1): boolean {
    let holds = true;
    for (let i = 0; i < this.attendants.length; i++)
      holds = (this.attendants[i].bear?.(this.memories[i], multipliers, factor) ?? true) && holds;
    return holds;
  }
}
