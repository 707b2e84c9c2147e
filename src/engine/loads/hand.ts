import { ZERO, addScaled, scale, subtract } from '../../model/vector.js';
import type { HandMove } from '../../results/run.js';
import type { ElementKind } from '../kernel/element.js';
import { minus, plus, times } from '../kernel/scalar.js';
import { Batch } from '../system/batch.js';
import type { Body } from '../system/body.js';
import type { System } from '../system/system.js';
import { Attachment } from './attachment.js';

/** The hand would swing the whole model at this many rad/s, critically damped. */
const FIRMNESS = 15;
/** The pointer moves in jerks, which the hand smooths over this many seconds. */
const LAG = 0.03;

/** Within a step the hand is at `place + speed·t`. */
const PLACE = ['place x', 'place y', 'place z'];
const SPEED = ['speed x', 'speed y', 'speed z'];

function handKind(attachment: Attachment): ElementKind {
  return {
    key: `hand ${attachment.key}`,
    nodeCount: attachment.nodes.length,
    parameters: [...Object.keys(attachment.parameters), ...PLACE, ...SPEED, 'stiffness', 'damping'],
    symmetric: true,
    viscous: true,
    describe(element) {
      const { value, rate } = attachment.vector(element, 0);
      rate.forEach((speed, axis) => {
        const hand = plus(
          element.parameter(PLACE[axis]),
          times(element.parameter(SPEED[axis]), element.time),
        );
        const reach = element.midway(minus(hand, value[axis]));
        element.supply(
          speed,
          minus(times(element.parameter('stiffness'), reach), times(element.parameter('damping'), speed)),
        );
      });
    },
  };
}

/** The user's hand: a spring and a damper from a material point to the pointer. All that they do is booked as work. */
export class Hand {
  private batch?: Batch;
  private pointer = ZERO;
  private place = ZERO;
  private speed = ZERO;
  private readonly lag: number;

  constructor(
    private readonly system: System,
    private readonly bodies: ReadonlyMap<string, Body>,
    step: number,
  ) {
    this.lag = Math.max(LAG, 2 * step);
  }

  move(move: HandMove): void {
    if (move) this.pointer = move.target;
    if (move && !('body' in move)) return;
    const { heap, blueprint, totalMass } = this.system;
    const body = move && this.bodies.get(move.body);
    this.batch = undefined;
    if (body?.nodes.length) {
      const { base, floating } = body.spotOf(move!.grip);
      const attachment = new Attachment([floating?.undeformed ?? base]);
      const parameters = {
        ...attachment.parameters,
        stiffness: totalMass * FIRMNESS ** 2,
        damping: 2 * totalMass * FIRMNESS,
      };
      const instance = { nodes: attachment.nodes, parameters, item: ['bodies', body.name] };
      this.batch = new Batch(heap, blueprint.dimension, handKind(attachment), [instance]);
      [this.place, this.speed] = [this.pointer, ZERO];
    }
    this.system.setVisitor(this.batch);
  }

  /** Turns the hand towards the pointer, before a step from this time. */
  follow(time: number): void {
    const { batch } = this;
    if (!batch) return;
    const now = addScaled(this.place, this.speed, time);
    this.speed = scale(subtract(this.pointer, now), 1 / this.lag);
    this.place = addScaled(now, this.speed, -time);
    PLACE.forEach((name, axis) => batch.set(name, this.place[axis]));
    SPEED.forEach((name, axis) => batch.set(name, this.speed[axis]));
  }
}
