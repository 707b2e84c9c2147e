import type { Listener, Meeting } from './detection/meeting.js';
import { NarrowPhase } from './detection/narrow-phase.js';
import type { Entry } from './entry.js';
import type { Pairs } from './pairs.js';

/** The search starts at this share of the model's size, or a little beyond the last gap. */
const NEAR = 1e-3;

/** Finds the least gap of a contact, however far apart its bodies are, by ever wider searches. */
export class GapMeter implements Listener {
  margin = 0;
  depth = 0;
  fine = 0;
  readonly isHard = false;
  private least = 0;
  private readonly narrow = new NarrowPhase();

  constructor(
    private readonly entry: Entry,
    private readonly pairs: Pairs,
    private readonly size: number,
  ) {}

  /** The model's size where nothing faces anything, as on a straight rope that may touch itself. */
  read(q: Float64Array): number {
    const { pairs, size } = this;
    this.depth = 2 * this.entry.pairs.reduce((most, pair) => Math.max(most, pair.deepest), 0);
    for (this.margin = Math.max(1.25 * this.least, NEAR * size); ; this.margin *= 2) {
      this.least = Infinity;
      for (const collider of pairs.colliders) collider.reach = this.margin;
      pairs.update(q);
      for (const { a, b, fine } of pairs.list) {
        this.fine = fine;
        (this.entry.finder ?? this.narrow).find(a, b, this);
      }
      if (this.least < Infinity) return this.least;
      const [{ centre: first }] = pairs.colliders;
      if (!pairs.colliders.some(({ centre }) => this.margin < 2 * centre.distance(first) + size))
        return (this.least = size);
    }
  }

  meet({ gap }: Meeting): void {
    this.least = Math.min(this.least, gap);
  }
}
