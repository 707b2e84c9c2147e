import { brief } from '../../model/problems.js';
import type { ArcLengthAnalysis } from '../../model/schema/analysis.js';
import type { Schedule, Workspace } from './analysis.js';
import { PathSteering } from './path-steering.js';
import { STRIDE, Statics } from './static.js';
import { stopAt } from './stop.js';

/** The angle by which the path should turn in a step, and the most that it may, in radians. */
const TURN = { aim: 0.15, most: 0.45 };
/** Shares of the longest step: the shortest, and the one that may cross a bifurcation. */
const SHORTEST = 1e-7;
const CROSSING = 1 / 256;
/** The slope of the load factor along the path at which a limit point counts as found. Its error goes with the square. */
const LEVEL = 1e-4;
const MAX_TRIALS = 12;

/**
 * Follows the equilibria with the load factor as one more unknown, after Riks, "An incremental approach to the solution
 * of snapping and buckling problems". Each step is an output. Steps end on every limit point, and on the full load.
 */
export class ArcLength extends Statics {
  position = 0;
  isFinished = false;
  readonly limitPoints: number[] = [];
  private readonly steering: PathSteering;
  private length: number;
  private isRising = true;
  /** At the last point that is no limit point, where the count is a matter of rounding. */
  private unstableDirections = 0;
  private isAtLimit = false;
  private hasBranched = false;

  constructor(
    workspace: Workspace,
    schedule: Schedule,
    private readonly settings: ArcLengthAnalysis,
  ) {
    super(workspace, schedule, 'never');
    this.steering = new PathSteering(this.balance, this.newton, this.reaches);
    this.length = settings.step;
  }

  override start(): void {
    super.start();
    this.steering.start();
    this.unstableDirections = this.countUnstable();
  }

  override stepTowards(): boolean {
    const { steering, settings, workspace } = this;
    const isFound =
      this.reach(this.length) && (steering.turn <= TURN.most || this.length < CROSSING * settings.step);
    const { turn } = steering;
    const passesLimit = isFound && steering.slope > 0 !== this.isRising;
    if (!isFound || (passesLimit && !this.locateLimit())) return this.shorten();
    const isLast = steering.factor >= 1 - 1e-9;
    if (isLast && !this.landOnFullLoad()) return this.shorten();
    if (!passesLimit && !this.keepsToBranch()) return this.shorten();

    this.ledger.commit(steering.factor);
    steering.accept();
    workspace.effort.steps++;
    this.position++;
    this.isFinished = isLast;
    this.isAtLimit = passesLimit && !isLast;
    if (this.isAtLimit) {
      this.isRising = !this.isRising;
      this.limitPoints.push(this.position);
    }
    this.length = Math.min(this.length * Math.max(Math.min(TURN.aim / turn, 1.5), 0.5), settings.step);
    if (!isLast && this.position === settings.steps) {
      workspace.notify(
        ['analysis', 'steps'],
        `ran out at a load factor of ${brief(steering.factor)}, before the full load. Allow more steps, or longer ones, to go on.`,
      );
    }
    return true;
  }

  private reach(length: number): boolean {
    const { heap, coordinateCount } = this.workspace.system;
    return (
      this.steering.step(length) &&
      heap.largest(coordinateCount, this.balance.unknowns, this.reaches) <= STRIDE
    );
  }

  /** Shortens the step just solved to where the load factor turns back, by regula falsi on its slope. */
  private locateLimit(): boolean {
    const { steering } = this;
    // The slope at a limit point just left has no sign to go by.
    if (this.isAtLimit) return false;
    let [near, far] = [
      { length: 0, slope: steering.lastSlope },
      { length: this.length, slope: steering.slope },
    ];
    for (let trial = 0; trial < MAX_TRIALS && Math.abs(far.slope) > LEVEL; trial++) {
      const length = (near.length * far.slope - far.length * near.slope) / (far.slope - near.slope);
      if (!this.reach(length)) return false;
      near = steering.slope * far.slope < 0 ? far : { ...near, slope: near.slope / 2 };
      far = { length, slope: steering.slope };
    }
    return true;
  }

  private landOnFullLoad(): boolean {
    const { system, state } = this.workspace;
    const { unknowns } = this.balance;
    system.heap.scale(
      system.coordinateCount,
      unknowns,
      (1 - state.time) / (this.steering.factor - state.time),
      unknowns,
    );
    return this.steering.stepTo(1);
  }

  private countUnstable(): number {
    return this.workspace.system.pattern.symmetric ? this.newton.matrix.unstableDirections : 0;
  }

  /** A change of stability without a limit point is a jump to another branch, unless the shortest steps show it too. */
  private keepsToBranch(): boolean {
    const count = this.countUnstable();
    if (Math.abs(count - this.unstableDirections) !== Number(this.isAtLimit)) {
      if (this.length > CROSSING * this.settings.step) return false;
      if (!this.hasBranched) {
        this.workspace.notify(
          ['analysis'],
          `another path branches off at a load factor of about ${brief(this.steering.factor)}, and a real structure may take it. ` +
            'Add a small load that breaks the symmetry to see where it goes.',
        );
      }
      this.hasBranched = true;
    }
    this.unstableDirections = count;
    return true;
  }

  private shorten(): false {
    const { time } = this.workspace.state;
    this.length /= 2;
    if (this.length >= SHORTEST * this.settings.step) return false;
    return stopAt(
      this.newton,
      this.balance,
      time,
      `the path of equilibria cannot be followed beyond a load factor of ${brief(time)}`,
      'It may be slack or free to move there, which a static analysis copes with.',
    );
  }
}
