import { brief } from '../../model/problems.js';
import { COLUMN } from '../../results/history.js';
import type { Workspace } from '../analyses/analysis.js';

/** Energy from nowhere, as a share of the largest kinetic energy so far, at which a run is not to be believed. */
const SUSPECT = 0.2;
/** The first steps of a motion from rest are too small to judge by. */
const FIRST_STEPS = 20;

/** Tells the user, once, when a scheme that does not conserve energy starts to blow up. */
export class EnergyAudit {
  private peak = 0;
  private isDone: boolean;

  constructor(private readonly workspace: Workspace) {
    this.isDone = workspace.system.blueprint.isStatic || workspace.system.rule === 'step';
  }

  check(row: Float64Array): void {
    const gain = row[COLUMN.error];
    this.peak = Math.max(this.peak, row[COLUMN.kinetic]);
    const rounding = 1e-9 * Math.abs(row[COLUMN.potential]);
    if (this.isDone || this.workspace.effort.steps < FIRST_STEPS || !(gain > SUSPECT * this.peak + rounding))
      return;
    this.isDone = true;
    this.workspace.notify(
      ['analysis'],
      `by t = ${brief(row[COLUMN.time])} s the integrator has made ${brief(gain)} J out of nothing, so the results cannot be ` +
        'trusted. Use a smaller step, or the energy-momentum scheme.',
    );
  }
}
