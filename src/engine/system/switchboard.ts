import { inner } from '../../model/dense.js';
import type { Switch } from '../../model/switches.js';
import type { Workspace } from '../analyses/analysis.js';
import type { ContactSteps } from '../contact/steps.js';
import { RedundancyProbe } from '../integrators/redundancy.js';
import { STORES } from '../kernel/element.js';
import type { Reals } from '../linalg/heap.js';
import { Instant } from './batch.js';
import type { CompiledModel } from './compile.js';
import { hasLoops } from './topology.js';

/**
 * Switches items within the fixed pattern of a system: constraints by their coefficients, elements by their batches, and
 * contacts by their pairs. So everything else keeps its place and its history.
 */
export class Switchboard {
  private readonly instant: Instant;
  private readonly stored: Reals;
  private readonly before: Reals;
  private readonly momenta: Reals;
  private readonly mayRepeat: boolean;
  private probe?: RedundancyProbe;
  private hasLatched = false;
  private hasNewRows = false;

  constructor(
    private readonly compiled: CompiledModel,
    private readonly workspace: Workspace,
    private readonly contacts?: ContactSteps,
  ) {
    const { system, state } = workspace;
    this.instant = new Instant(system, state.q, state.q, state.v);
    this.stored = system.heap.reals(STORES.length + 1);
    [this.before, this.momenta] = [system.vector(), system.vector()];
    this.mayRepeat = hasLoops(compiled.model);
    system.followSwitches();
  }

  /** The energy that an item brings is work, and what it takes away is dissipated. */
  set(item: Switch, isOn: boolean): void {
    if (item.isOn === isOn) return;
    const { system, state } = this.workspace;
    const energy = this.storedEnergy();
    item.isOn = isOn;
    if (item.group === 'contacts' || item.group === 'joints') this.contacts?.followSwitches();
    for (const batch of isOn ? system.batches : []) {
      const [{ item: path, parametersAt }] = batch.instances;
      if (!parametersAt || system.blueprint.switchOf(path) !== item) continue;
      for (const [name, value] of Object.entries(parametersAt(state.q.array))) batch.set(name, value);
    }
    system.followSwitches();
    if (isOn) state.work += this.storedEnergy() - energy;
    else state.dissipated += energy - this.storedEnergy();

    for (const { groups } of this.compiled.connections) {
      for (const group of groups) {
        if (system.blueprint.switchOf(group.item) !== item) continue;
        system.constraints.rewrite(group, isOn ? group.rowsAt!(state.q.array) : undefined);
        this.hasNewRows = true;
        this.hasLatched ||= isOn;
        for (const { row, motion } of isOn ? system.constraints.drives : [])
          if (row >= group.first && row < group.first + group.count) motion.zeroAt(state.time);
      }
    }
  }

  /**
   * After the switches of one moment, lets the velocities jump to what the constraints now allow. A latch loses the kinetic
   * energy of that jump (Carnot's theorem), and the rest of the change is the work of drives.
   */
  settle(hasNewSpeeds: boolean): void {
    const { system, state, projection } = this.workspace;
    const { heap, coordinateCount: n, mass } = system;
    const { before: jump, momenta, hasLatched } = this;
    if (this.hasNewRows && this.mayRepeat) this.findRedundancy();
    this.hasLatched = this.hasNewRows = false;
    if (!hasLatched && !hasNewSpeeds) return;
    heap.scale(n, jump, 1, state.v);
    state.work += projection.jolt();
    if (!hasLatched) return;
    heap.combine(n, jump, 1, state.v, -1, jump);
    momenta.array.fill(0);
    mass.addProduct(momenta, 1, jump);
    const lost = inner(jump.array, momenta.array) / 2;
    state.dissipated += lost;
    state.work += lost;
  }

  /** Constraints that the null space method removes are never switched, and do not show in the probe. */
  private findRedundancy(): void {
    const { system, state, redundantRows } = this.workspace;
    const removed = redundantRows.filter((row) => system.pattern.isRemoved(system.coordinateCount + row));
    const { rows } = (this.probe ??= new RedundancyProbe(system)).find(state, 1);
    redundantRows.length = 0;
    for (const row of new Set([...removed, ...rows])) redundantRows.push(row);
  }

  private storedEnergy(): number {
    const { system, state } = this.workspace;
    this.stored.array.fill(0);
    this.instant.setTimes(state.time, state.time, 0, 0);
    system.energy().add(this.instant, this.stored);
    return this.stored.array[0];
  }
}
