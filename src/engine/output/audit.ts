import { brief } from '../../model/problems.js';
import type { Model } from '../../model/schema/model.js';
import { COLUMN, type HistoryLayout } from '../../results/history.js';
import type { Workspace } from '../analyses/analysis.js';
import { SolverStop } from '../analyses/stop.js';

/** Energy from nowhere, as a share of the largest kinetic energy so far, at which a run is not to be believed. */
const SUSPECT = 0.2;
/** Energy from nowhere, as a multiple of what the motion should have, at which a run is over. */
const BLOWN_UP = 1e3;
/** The first steps of a motion from rest are too small to judge by, and some schemes overshoot in them. */
const FIRST_STEPS = 20;

/** Tells the user, once, when a scheme that does not conserve energy starts to blow up, and stops it when it has. */
export class EnergyAudit {
  private readonly applies: boolean;
  private readonly remedy: string;
  private peak = 0;
  private mostHeat = 0;
  private highestGain = 0;
  /** The most that the motion has rightly had. At least that of moving by a thousandth of its size in the run. */
  private rightful: number;
  private hasWarned = false;
  private verdict?: string;

  constructor(
    private readonly workspace: Workspace,
    { analysis, contacts }: Model,
    private readonly layout: HistoryLayout,
  ) {
    const { blueprint, rule, totalMass } = workspace.system;
    this.applies = !blueprint.isStatic && rule === 'point';
    const duration = analysis.type === 'dynamic' ? analysis.end : 1;
    const hasJumps = Object.values(contacts).some(({ type }) => type === 'impulsive');
    this.remedy = `Use a smaller step${hasJumps ? '' : ', or the energy-momentum scheme'}.`;
    this.rightful = totalMass * ((1e-3 * blueprint.size) / duration) ** 2;
  }

  check(row: Float64Array): void {
    if (!this.applies) return;
    const { heat, losses } = this.layout;
    // Heat is kept only as well as each step is solved, and may dwarf the motion.
    this.mostHeat = heat ? Math.max(this.mostHeat, Math.abs(row[heat.stored])) : 0;
    // What contacts lose is booked only to first order.
    const lost = losses ? Math.abs(row[losses.impact] + row[losses.friction]) : 0;
    const gain = row[COLUMN.error] - 1e-6 * this.mostHeat - lost / 2;
    const isRising = gain > this.highestGain;
    this.highestGain = Math.max(this.highestGain, gain);
    this.peak = Math.max(this.peak, row[COLUMN.kinetic]);
    this.rightful = Math.max(
      this.rightful,
      row[COLUMN.kinetic] - gain,
      row[COLUMN.time] ? 0 : Math.abs(row[COLUMN.potential]),
    );
    const isSuspect = !this.hasWarned && gain > SUSPECT * this.peak + 1e-9 * Math.abs(row[COLUMN.potential]);
    const isOver = isRising && gain > BLOWN_UP * this.rightful;
    if (this.workspace.effort.steps < FIRST_STEPS || !(isSuspect || isOver)) return;
    const finding = `by t = ${brief(row[COLUMN.time])} s the integrator has made ${brief(gain)} J out of nothing`;
    if (isOver) this.verdict = `the run has blown up: ${finding}. ${this.remedy}`;
    else this.workspace.notify(['analysis'], `${finding}, so the results cannot be trusted. ${this.remedy}`);
    this.hasWarned = true;
  }

  stopIfBlownUp(): void {
    if (this.verdict) throw new SolverStop({ path: ['analysis'], message: this.verdict });
  }
}
