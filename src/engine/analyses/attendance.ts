import type { Switch } from '../../model/switches.js';
import type { Attendant, Memory } from '../system/attendant.js';
import type { System } from '../system/system.js';

/** The attendants of a system, as one. */
export class Attendance {
  private readonly attendants: readonly Attendant[];
  private readonly memories: Memory[];
  private readonly switches: (Switch | undefined)[];

  constructor(system: System) {
    this.attendants = system.blueprint.attendants;
    this.memories = this.attendants.map(({ parameters }) => system.memoryOf(parameters));
    this.switches = this.attendants.map(({ item }) => system.blueprint.switchOf(item));
  }

  longestStep(): number {
    let longest = Infinity;
    for (let i = 0; i < this.attendants.length; i++)
      if (this.switches[i]?.isOn !== false)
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
