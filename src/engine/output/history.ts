import { COLUMN, type HistoryLayout } from '../../results/history.js';
import { STORES } from '../kernel/element.js';
import type { Reals } from '../linalg/heap.js';
import { Instant, type Evaluator } from '../system/batch.js';
import type { State, System } from '../system/system.js';
import type { Probe, Reading } from './sensors.js';

/** Writes the rows of a history: the ledger, the momenta, the constraint error and the sensors. */
export class HistoryWriter {
  private readonly instant: Instant;
  private readonly momenta: Reals;
  private readonly gaps: Reals;
  private readonly stored: Reals;
  private readonly nodes: Int32Array;
  private readonly isPoint: Uint8Array;
  private readonly energy: Evaluator;
  private initialEnergy?: number;

  constructor(
    private readonly system: System,
    private readonly state: State,
    private readonly probes: readonly Probe[],
    private readonly layout: HistoryLayout,
  ) {
    const { heap, blueprint, constraints } = system;
    this.instant = new Instant(system, state.q, state.q, state.v);
    this.momenta = system.vector();
    this.gaps = heap.reals(constraints.count);
    this.stored = heap.reals(STORES.length + 1);
    this.nodes = Int32Array.from(blueprint.masses.keys());
    this.isPoint = Uint8Array.from(this.nodes, (node) => Number(blueprint.points.has(node)));
    this.energy = system.energy();
  }

  write(time: number, reading: Reading, row: Float64Array): Float64Array {
    const { system, state } = this;
    row[COLUMN.time] = time;
    const { path, heat, losses } = this.layout;
    if (path)
      [row[path.loadFactor], row[path.largestDisplacement]] = [state.time, this.largestDisplacement()];
    this.writeMomenta(row);

    this.stored.array.fill(0);
    this.instant.setTimes(state.time, state.time, 0, 0);
    this.energy.add(this.instant, this.stored);
    row[COLUMN.potential] =
      this.stored.array[0] + state.contact.stored + system.gravityAt(state.time) * system.height(state.q);
    if (heat) {
      row[heat.stored] = this.stored.array[1];
      row[heat.supplied] = state.heatSupplied;
      row[heat.entropyProduced] = state.entropyProduced;
    }
    if (losses) {
      row[losses.impact] = state.contact.impact;
      row[losses.friction] = state.contact.friction;
    }
    const energy = row[COLUMN.kinetic] + row[COLUMN.potential] + this.stored.array[1];
    this.initialEnergy ??= energy;
    row[COLUMN.work] = state.work;
    row[COLUMN.dissipated] = state.dissipated;
    row[COLUMN.error] = energy - this.initialEnergy - state.work - state.heatSupplied + state.dissipated;

    system.constraints.prescribe(state.time, state.time);
    system.constraints.bilinear(state.q, state.q, this.gaps);
    let largest = 0;
    for (const doubled of this.gaps.array) largest = Math.max(largest, Math.abs(doubled) / 2);
    row[COLUMN.constraintError] = largest;

    for (const { channel, read } of this.probes) {
      const value = read(reading);
      for (let i = 0; i < channel.size; i++) row[channel.column + i] = value[i];
    }
    return row;
  }

  private largestDisplacement(): number {
    const { points, positions, dimension } = this.system.blueprint;
    const q = this.state.q.array;
    let largest = 0;
    for (const node of points) {
      let squared = 0;
      for (let j = node; j < node + dimension; j++) squared += (q[j] - positions[j]) ** 2;
      largest = Math.max(largest, squared);
    }
    return Math.sqrt(largest);
  }

  /** With p = M·v by nodes: T = ½ Σ v·p, L = Σ p over the points, and J = Σ q × p over points and directions alike. */
  private writeMomenta(row: Float64Array): void {
    const { system, state, momenta, nodes, isPoint } = this;
    const spatial = system.blueprint.dimension === 3;
    momenta.array.fill(0);
    system.mass.addProduct(momenta, 1, state.v);
    const [q, v, p] = [state.q.array, state.v.array, momenta.array];
    const [L, J] = [COLUMN.linearMomentum, COLUMN.angularMomentum];
    let kinetic = 0;
    for (let i = 0; i < nodes.length; i++) {
      const x = nodes[i];
      const y = x + 1;
      const z = x + 2;
      kinetic += v[x] * p[x] + v[y] * p[y];
      row[L] += isPoint[i] * p[x];
      row[L + 1] += isPoint[i] * p[y];
      row[J + 2] += q[x] * p[y] - q[y] * p[x];
      if (!spatial) continue;
      kinetic += v[z] * p[z];
      row[L + 2] += isPoint[i] * p[z];
      row[J] += q[y] * p[z] - q[z] * p[y];
      row[J + 1] += q[z] * p[x] - q[x] * p[z];
    }
    row[COLUMN.kinetic] = kinetic / 2;
  }
}
