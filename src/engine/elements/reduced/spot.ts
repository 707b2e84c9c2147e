import { AXES, ZERO, addScaled, cross, rotate, type Vec3 } from '../../../model/vector.js';
import type { Component } from '../../reduction/component.js';
import { MeanMotion } from '../../reduction/mean-motion.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion, SectionState, Spot, Spread } from '../../system/body.js';
import { difference, nodeVector, pointVector, rateOf, type Carried } from '../../system/carried.js';
import { meanOver } from '../../system/kinematics.js';
import { constant, less, scaled } from '../../system/polynomial.js';
import { addMasslessFrame, once } from '../frames.js';
import type { Expansion } from './expansion.js';
import type { FloatingFrame } from './frame.js';

/** What the spots of a reduced body share. */
export interface Floating {
  blueprint: Blueprint;
  component: Component;
  frame: FloatingFrame;
  expansion: Expansion;
}

function meanState(spread: Spread, motion: Motion): SectionState {
  const mean: Record<string, number | Vec3> = {};
  for (const { spot, weight } of spread) {
    for (const [key, value] of Object.entries(spot.section!(motion))) {
      if (typeof value === 'number') mean[key] = ((mean[key] as number) ?? 0) + weight * value;
      else if (value) mean[key] = addScaled((mean[key] as Vec3) ?? ZERO, value, weight);
    }
  }
  return mean;
}

/** The mean motion of some spots of the mesh, as one spot of the reduced body. */
export class FloatingSpot implements Spot {
  readonly start: Vec3;
  readonly base: Carried;
  /** What each mode moves it by, and turns it by. */
  private readonly shifts: Vec3[];
  private readonly turns: () => Vec3[];
  private readonly drawnAxes: () => readonly Vec3[];
  private readonly ownAxes = once(() =>
    AXES.slice(0, this.body.blueprint.planar ? 1 : 3).map((axis) =>
      this.body.frame.direction(
        axis,
        this.turns().map((turn) => cross(turn, axis)),
      ),
    ),
  );
  /** The spots of a massless frame that follows it. */
  readonly part = once(() => this.addPart());

  constructor(
    private readonly body: Floating,
    private readonly spread: Spread,
  ) {
    const { component, frame, blueprint } = body;
    const { shapes } = frame.basis;
    const mean = once(() => new MeanMotion(component, spread));
    const [{ spot }] = spread;
    this.start = meanOver(spread, ({ start }) => start);
    this.shifts = shapes.map((shape) =>
      spread.length > 1 ? mean().shiftIn(shape) : rateOf(spot.base, shape, blueprint.dimension),
    );
    this.turns = once(() => shapes.map((shape) => mean().turnIn(shape)));
    this.drawnAxes = once(() => spot.axes(component.rest));
    this.base = frame.position(this.start, this.shifts);
  }

  get turning(): Carried[] {
    return this.ownAxes();
  }

  get inward(): Vec3 {
    return this.spread[0].spot.inward;
  }

  get floating(): Spot['floating'] {
    const { frame } = this.body;
    return {
      undeformed: frame.position(this.start),
      deformation: (motion) => frame.sumOf(this.shifts, motion),
    };
  }

  anchor(): Carried {
    return this.base;
  }

  pivot(): Spot {
    return this.part()(this.start);
  }

  axes(motion: Motion): Vec3[] {
    const { frame } = this.body;
    const [turn, axes] = [frame.sumOf(this.turns(), motion), frame.axesIn(motion)];
    return this.drawnAxes().map((drawn) =>
      rotate(drawn, turn).reduce((sum, part, j) => addScaled(sum, axes[j], part), ZERO),
    );
  }

  section(motion: Motion): SectionState {
    return meanState(this.spread, this.body.expansion.deformed(motion));
  }

  /** Seen from the floating frame, its centre and the sines of its turn are linear in the amplitudes. */
  private addPart(): (point: Vec3) => Spot {
    const { blueprint, component, frame } = this.body;
    const { point, directors, basis } = frame;
    const { length } = blueprint.measures[directors[0]];
    const { centre, carry, spotAt } = addMasslessFrame(
      blueprint,
      component.name,
      this.start,
      length,
      basis.mass,
    );
    const arm = difference(centre, pointVector(point, basis.centre, blueprint.planar));
    const own = (axis: number, other: Carried): ReturnType<Blueprint['dot']> =>
      blueprint.dot(nodeVector(directors[axis]), other);
    const modal = (changes: Vec3[], axis: number): ReturnType<Blueprint['dot']> =>
      frame.modal(changes.map((change) => change[axis]));
    const shifts = directors.map((_, i) =>
      less(own(i, arm), [...constant(this.start[i] - basis.centre[i]), ...modal(this.shifts, i)]),
    );
    const turns = (blueprint.planar ? [2] : [0, 1, 2]).map((i) => {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      return less(scaled(less(own(k, carry(AXES[j])), own(j, carry(AXES[k]))), 0.5), modal(this.turns(), i));
    });
    blueprint.addRows(
      component.item,
      [...shifts, ...turns].map((steady) => ({ steady })),
    );
    return spotAt;
  }
}
