/** Walks through an interval in equal steps, halving them where they fail and doubling them again when it can. */
export class Subdivision {
  /** How many times the step is halved at present. */
  depth = 0;
  /** Steps of full size, taken and in all. */
  private done = 0;
  private total = 0;
  private streak = 0;
  /** The successes it takes to try a longer step. It grows where that keeps failing. */
  private patience = 2;
  private isTrying = false;

  constructor(private readonly maxDepth: number) {}

  get isComplete(): boolean {
    return this.done === this.total;
  }

  get canHalve(): boolean {
    return this.depth < this.maxDepth;
  }

  /** The next step, as a share of a full one. */
  get share(): number {
    return 1 / (1 << this.depth);
  }

  /** Where the next step ends, as a share of the interval. */
  get reach(): number {
    return (this.done + this.share) / this.total;
  }

  begin(steps: number): void {
    this.done = 0;
    this.total = steps;
  }

  succeed(mayGrow = true): void {
    this.done += this.share;
    if (this.isTrying) this.patience = Math.max(this.patience / 2, 2);
    this.isTrying =
      this.depth > 0 && ++this.streak >= this.patience && mayGrow && this.done % (2 * this.share) === 0;
    if (!this.isTrying) return;
    this.depth--;
    this.streak = 0;
  }

  /** False if the step is as short as it may be. */
  halve(): boolean {
    if (!this.canHalve) return false;
    if (this.isTrying) this.patience = Math.min(2 * this.patience, 64);
    this.isTrying = false;
    this.streak = 0;
    this.depth++;
    return true;
  }
}
