import { brief } from '../../model/problems.js';
import type { ModalAnalysis } from '../../model/schema/analysis.js';
import { Lanczos } from '../linalg/lanczos.js';
import { lowestEigenpairs, type Spectrum } from '../linalg/spectrum.js';
import type { Unknowns } from '../system/system.js';
import type { Workspace } from './analysis.js';
import type { Gauge } from './linearization.js';
import { ModeSearch } from './mode-search.js';
import { assemble } from './start.js';
import type { Statics } from './static.js';
import { SolverStop } from './stop.js';

/** The first shift lies this share of the gauge's rate below zero: far enough to outweigh rounding, and no farther. */
const SHIFT = 1e-12;
/** An ω² this many times the gauge's rate belongs to a motion without mass. */
const HORIZON = 1e10;

/**
 * Free vibration without damping: K·x = ω²·M·x within the constraints. K is the whole tangent, with the stiffness of
 * stresses, of follower loads and of the constraints' forces.
 */
export class Modal extends ModeSearch {
  /** `statics` finds the equilibrium to vibrate about, if that is wanted. */
  constructor(
    workspace: Workspace,
    private readonly settings: ModalAnalysis,
    private readonly statics?: Statics,
  ) {
    super(workspace);
  }

  start(): void {
    const { statics, workspace } = this;
    if (!statics) return assemble(workspace);
    statics.start();
    while (!statics.stepTowards(1));
    workspace.state.work = 0;
  }

  protected *search(): Generator<void, Spectrum> {
    const { linearization, workspace, settings } = this;
    const { system, state, freedoms } = workspace;
    let gauge = linearization.gauge();
    if (!this.statics && this.isStressed(gauge)) {
      this.bearPrestress();
      gauge = linearization.gauge();
    }
    const countBelow = (value: number, blur?: number): number =>
      linearization.factorize(-value, state.time, blur);
    const [resolution, horizon] = [(SHIFT / 10) * gauge.rate, HORIZON * gauge.rate];
    let shift = -SHIFT * gauge.rate;
    while (countBelow(shift) > 0) {
      yield void (shift *= 10);
      if (-shift < horizon) continue;
      throw new SolverStop({
        path: ['analysis'],
        message:
          'the model is unstable in a motion that has no mass. Give its bodies inertia about every axis, or hold them.',
      });
    }
    const padding = linearization.paddingForm();
    const wanted = Math.min(settings.modes, freedoms);
    const operator = linearization.operator((x, out) => system.mass.addProduct(out, 1, x));
    const { pairs, missing } = yield* lowestEigenpairs(
      new Lanczos(operator, wanted),
      { shift, horizon, resolution, countBelow, countRoughly: countBelow },
      wanted,
    );
    for (const pair of pairs) {
      const { value, vector } = pair;
      pair.value = this.frequencyOf(value - (value - shift) * padding(vector), vector, shift, gauge);
    }
    pairs.sort((a, b) => a.value - b.value);
    this.comment(pairs.map(({ value }) => value));
    return { pairs, missing };
  }

  /** Zero where ω² is no more than the rounding of the stiffnesses that the mode moves. Negative where ω² is. */
  private frequencyOf(squared: number, x: Float64Array, shift: number, { stiffnesses }: Gauge): number {
    let moved = 0;
    for (let j = 0; j < x.length; j++) moved += stiffnesses[j] * x[j] * x[j];
    const perMass = (squared - shift) * moved;
    // Slivers in a mesh round worse, and must not pass for an instability.
    if (Math.abs(squared) <= (squared < 0 ? 100 : 2) * Number.EPSILON * perMass - 1e-6 * shift) return 0;
    return (Math.sign(squared) * Math.sqrt(Math.abs(squared))) / (2 * Math.PI);
  }

  /** The size of the force that is left over on each coordinate. */
  private looseForces(imbalance: Unknowns): number[] {
    this.linearization.imbalance(0, imbalance);
    return this.workspace.system.forceSizes(imbalance);
  }

  /** Springs and cables may be stressed as drawn. */
  private isStressed({ stiffnesses }: Gauge): boolean {
    const { system } = this.workspace;
    const { measures, size, positions } = system.blueprint;
    const extent = positions.reduce((most, value) => Math.max(most, Math.abs(value)), size);
    return !this.looseForces(system.vector()).every(
      (force, j) => force * measures[j].length ** 2 <= 1e-13 * extent * stiffnesses[j],
    );
  }

  /** The constraints' part in bearing such stresses stiffens the model too. */
  private bearPrestress(): void {
    const { linearization } = this;
    const { system, state, notify } = this.workspace;
    const { blocks, blockOf } = system.blueprint;
    const [imbalance, response] = [system.vector(), system.vector()];
    const largest = this.looseForces(imbalance).reduce((most, force) => Math.max(most, force));
    linearization.factorizeMass();
    linearization.solve(imbalance, response);
    system.heap.scale(system.constraints.count, state.multipliers, -1, response.tail);
    const loose = this.looseForces(imbalance).findIndex((force) => force > 1e-3 * largest);
    if (loose < 0) return;
    notify(
      blocks[blockOf[loose]].item,
      'is stressed as drawn and would not stay at rest, so these are not the modes of an equilibrium. Set the analysis’s start to "equilibrium".',
    );
  }

  private comment(frequencies: readonly number[]): void {
    const { notify } = this.workspace;
    const { length } = frequencies;
    if (!length)
      notify(
        ['analysis'],
        'the model has no modes, because its joints, supports and drives leave no mass free to move.',
      );
    if (!(frequencies[0] < 0)) return;
    notify(
      ['analysis'],
      `the ${this.statics ? 'equilibrium' : 'model as drawn'} is unstable: a disturbance grows e-fold in ${brief(-1 / (2 * Math.PI * frequencies[0]))} s. ` +
        'Modes that grow are given a negative frequency.',
    );
  }
}
