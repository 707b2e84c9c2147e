import {
  finished,
  hasReduction,
  loadReduction,
  reducedBodiesOf,
  reductionOf,
  savedReduction,
} from '../src/engine/reduction/cache.js';
import { ModelError } from '../src/model/problems.js';
import type { Model } from '../src/model/schema/model.js';
import type { ReductionProgress } from '../src/results/reduction.js';
import type { Shelf } from '../src/results/stream.js';

async function takeFrom(shelf: Shelf, key: string): Promise<void> {
  const file = hasReduction(key) ? undefined : await shelf.find(key);
  try {
    if (file) loadReduction(file);
  } catch (error) {
    // A damaged one is made anew, and replaced.
    if (!(error instanceof ModelError)) throw error;
  }
}

/** Gets the reduced bodies of a model ready for its run: from the shelf, or else step by step. */
export class Reducing {
  private readonly bodies: { name: string; key: string }[];
  private hasLooked = false;
  /** That of the first of `bodies`. It has a `stage` once there has been anything to do. */
  private work?: { name: string; key: string; steps: Generator<ReductionProgress>; stage?: string };

  /** It goes on with the body that an `earlier` one was at, if that is still the same. */
  constructor(
    private readonly model: Model,
    private readonly shelf: Shelf,
    private earlier?: Reducing,
  ) {
    this.bodies = reducedBodiesOf(model);
  }

  /**
   * Works for about so many milliseconds, or up to the next stage. Gives nothing once all bodies are ready.
   * @throws ModelError
   */
  async advance(milliseconds: number): Promise<ReductionProgress | undefined> {
    const { bodies, model, shelf } = this;
    if (!this.hasLooked) await this.look();
    const deadline = performance.now() + milliseconds;
    while (bodies.length) {
      const work = (this.work ??= { ...bodies[0], steps: reductionOf(bodies[0].name, model) });
      const { done, value } = work.steps.next();
      if (done) {
        if (work.stage) void shelf.keep(work.key, savedReduction(work.key));
        bodies.shift();
        this.work = undefined;
      } else if (value.stage !== work.stage || performance.now() > deadline) {
        work.stage = value.stage;
        return value;
      }
    }
    return undefined;
  }

  private async look(): Promise<void> {
    const { bodies, shelf } = this;
    await Promise.all(bodies.map(({ key }) => takeFrom(shelf, key)));
    const begun = this.earlier?.work;
    const at = bodies.findIndex(({ name, key }) => name === begun?.name && key === begun.key);
    if (at >= 0 && !hasReduction(begun!.key)) {
      bodies.unshift(...bodies.splice(at, 1));
      this.work = begun;
    }
    [this.hasLooked, this.earlier] = [true, undefined];
  }
}

/**
 * The saved reduction of a reduced body.
 * @throws ModelError
 */
export async function reductionFileOf(model: Model, body: string, shelf: Shelf): Promise<Uint8Array> {
  const { key } = reducedBodiesOf(model).find(({ name }) => name === body)!;
  await takeFrom(shelf, key);
  if (!hasReduction(key)) finished(reductionOf(body, model));
  return savedReduction(key);
}
