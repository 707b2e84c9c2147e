import { brief } from '../../model/problems.js';
import type { ModalAnalysis } from '../../model/schema/analysis.js';
import type { Eigenpair } from '../linalg/dense-eigen.js';
import type { Spectrum } from '../linalg/spectrum.js';
import type { Workspace } from './analysis.js';
import type { Gauge } from './linearization.js';
import { ModeSearch } from './mode-search.js';
import { NaturalModes } from './natural-modes.js';
import { bearPrestress } from './prestress.js';
import { assemble } from './start.js';
import type { Statics } from './static.js';

/** Zero where ω² is no more than the rounding of the stiffnesses that the mode moves. Negative where ω² is. */
function frequencyOf(pair: Eigenpair, modes: NaturalModes, gauge: Gauge): number {
  const squared = pair.value;
  // Slivers in a mesh round worse, and must not pass for an instability.
  const rounding = (squared < 0 ? 100 : 2) * Number.EPSILON * modes.stiffnessMovedBy(pair, gauge);
  if (Math.abs(squared) <= rounding - 1e-6 * modes.shift) return 0;
  return (Math.sign(squared) * Math.sqrt(Math.abs(squared))) / (2 * Math.PI);
}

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
    const gauge = this.statics ? linearization.gauge() : bearPrestress(workspace, linearization);
    const modes = new NaturalModes(workspace, linearization, Math.min(settings.modes, workspace.freedoms));
    const { pairs, missing } = yield* modes.search(gauge);
    for (const pair of pairs) pair.value = frequencyOf(pair, modes, gauge);
    pairs.sort((a, b) => a.value - b.value);
    this.comment(pairs.map(({ value }) => value));
    return { pairs, missing };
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
