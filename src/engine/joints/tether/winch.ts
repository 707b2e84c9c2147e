import { brief, refuse, type Path } from '../../../model/problems.js';
import { contact, type Compliant } from '../../../model/schema/contacts.js';
import { plainWall, type Wall, type Winch } from '../../../model/schema/tether.js';
import {
  AXES,
  across,
  cross,
  distance,
  dot,
  norm,
  normalsOf,
  addScaled,
  subtract,
  unit,
  type Vec3,
} from '../../../model/vector.js';
import { STATION } from '../../../results/scene.js';
import type { Geometry } from '../../contact/detection/collider.js';
import type { Blueprint } from '../../system/blueprint.js';
import { SLACK, type Body, type Motion, type Spot } from '../../system/body.js';
import { difference, nodeVector, rateOf, valueOf, type Carried } from '../../system/carried.js';
import { only } from '../../system/kinematics.js';
import { constant } from '../../system/polynomial.js';
import type { Connection } from '../joint.js';
import { Pairing, carriedBy } from '../pairing.js';
import { Channel } from './channel.js';
import { needsState, travelOf } from './payout.js';
import { Track } from './track.js';

/** The clearance that a channel has unless it is given one, and its size to the contact layer, in elements. */
const CLEARANCE = 1 / 25;
const SIZE = 1 / 4;

function checkKeys(blueprint: Blueprint, item: Path, winch: Winch, [carrier, cable]: readonly Body[]): void {
  if (cable.kind !== 'cable')
    refuse(
      [...item, 'between', 1],
      `"${cable.name}" is not a cable. Name the winch's carrier first, and then its cable.`,
    );
  if (carrier.kind !== 'fixed' && carrier.kind !== 'rigid')
    refuse(
      [...item, 'between', 0],
      `"${carrier.name}" is not rigid, so it cannot carry a straight channel. Put the winch on a rigid body, and join that to it.`,
    );
  const other = winch.speed === undefined ? winch.slack && 'slack' : 'speed';
  if (winch.drive !== undefined && other)
    refuse([...item, 'drive'], `cannot be given beside "${other}". Keep one or the other.`);
  if (needsState(winch) && blueprint.analysis.type === 'quasi-static')
    refuse(
      [...item, winch.slack ? 'slack' : 'speed'],
      'is integrated in time, which only a dynamic analysis does. Give the length paid out as "drive".',
    );
}

/** Only the stored end would take up the speed. */
function noteJerk(blueprint: Blueprint, item: Path, { speed = 0, slack }: Winch, cable: Body): void {
  if (blueprint.isStatic || slack) return;
  const first = blueprint.signals.evaluate(blueprint.posed(speed), 0);
  if (
    !first ||
    cable.nodes.some((node) => norm(rateOf(nodeVector(node), blueprint.velocities, blueprint.dimension)))
  )
    return;
  blueprint.notice(
    [...item, 'speed'],
    `is ${brief(first)} m/s at the start, while "${cable.name}" is at rest, so the cable is jerked. Let the speed rise, as in "${brief(first)}*min(t/0.2, 1)", or give the cable and its load that velocity.`,
  );
}

function lawOf(wall: Wall, [carrier, cable]: readonly Body[], { count, elementLength }: Track): Compliant {
  const { axialStiffness, mass } = cable.facts!;
  const { stiffness = axialStiffness! / elementLength } = wall;
  const { damping = 2 * Math.sqrt((stiffness * mass) / count) } = wall;
  const plain = contact.options[0].parse({ type: 'compliant', between: [carrier.name, cable.name] });
  return { ...plain, ...wall, stiffness, damping };
}

/** The channel in its carrier, whose own x axis leads out of it, and the cable's control points. */
function shapesOf(blueprint: Blueprint, inlet: Spot, axis: Vec3, track: Track): [Geometry, Geometry] {
  const side = blueprint.planar ? cross(AXES[2], axis) : normalsOf(axis)[0];
  const axes = [axis, side, cross(axis, side)].map((own) => carriedBy(inlet.orientation, own)!);
  const common = {
    form: 'beads',
    radius: 0,
    size: SIZE * track.elementLength,
    probes: [] as number[],
  } as const;
  const points = Float64Array.from(track.controls.flatMap((control) => blueprint.startOf(control)));
  return [
    {
      ...common,
      isRigid: true,
      vectors: [inlet.anchor(), ...axes],
      points: Float64Array.of(-track.length, 0, 0, 0, 0, 0),
    },
    { ...common, isRigid: false, vectors: track.controls, points },
  ];
}

/** Where a cable is in its winch. */
class Drum {
  /** From the inlet to each node, starting at the stored end. */
  private readonly arms: Carried[];

  constructor(
    private readonly track: Track,
    inlet: Carried,
    private readonly axis: Carried,
  ) {
    this.arms = track.controls.filter((_, i) => i % 3 === 0).map((node) => difference(node, inlet));
  }

  /** Without stress, as the drum would count it. */
  paidOut({ q, dimension }: Motion): number {
    return this.track.length + dot(valueOf(this.arms[0], q, dimension), valueOf(this.axis, q, dimension));
  }

  slack(motion: Motion): number {
    return this.paidOut(motion) - norm(valueOf(this.arms.at(-1)!, motion.q, motion.dimension));
  }

  /** How fast the far end leaves the inlet. */
  recession({ q, v, dimension }: Motion): number {
    const arm = this.arms.at(-1)!;
    const span = valueOf(arm, q, dimension);
    const way = norm(span) > 1e-9 * this.track.length ? unit(span) : valueOf(this.axis, q, dimension);
    return dot(way, rateOf(arm, v, dimension));
  }

  /** The nodes that are behind the inlet, and the elements up to it. */
  stored({ q, dimension }: Motion): { nodes: Vec3[]; elements: number } {
    const axis = valueOf(this.axis, q, dimension);
    const nodes: Vec3[] = [];
    for (const arm of this.arms) {
      const node = valueOf(arm, q, dimension);
      const ahead = dot(node, axis);
      if (ahead >= 0) {
        const last = nodes.at(-1);
        return { nodes, elements: last ? nodes.length - ahead / (ahead - dot(last, axis)) : 0 };
      }
      nodes.push(node);
    }
    return { nodes, elements: this.track.count };
  }

  /** How far the stored part is off the axis. */
  stray(motion: Motion): number {
    const axis = valueOf(this.axis, motion.q, motion.dimension);
    return this.stored(motion).nodes.reduce((most, node) => Math.max(most, norm(across(node, axis))), 0);
  }
}

/**
 * The stored end of the cable is driven along the axis of a straight channel in the carrier, as by a prismatic joint.
 * So the stored part keeps its mass and its momentum, and the carrier takes every reaction.
 */
export function addWinch(
  blueprint: Blueprint,
  name: string,
  winch: Winch,
  bodies: readonly [Body, Body],
): Connection {
  const item = ['joints', name];
  checkKeys(blueprint, item, winch, bodies);
  const [carrier, cable] = bodies;
  noteJerk(blueprint, item, winch, cable);
  const isReversed = winch.stored === 'end';
  const track = new Track(cable, cable.elements!, isReversed);
  const { length, count, elementLength } = track;
  const end = cable.spotOf({ share: Number(isReversed) });
  const axis = unit(end.inward);
  const offset = subtract(winch.at, end.start);
  const stored = Math.min(Math.max(dot(offset, axis), 0), length);
  const mouth = cable.spotOf({ share: isReversed ? 1 - stored / length : stored / length }).start;
  const wall = winch.wall ?? plainWall();
  const { clearance = CLEARANCE * elementLength } = wall;
  const onAxis = addScaled(end.start, axis, stored);
  if (distance(winch.at, onAxis) > SLACK * length || distance(mouth, onAxis) > clearance)
    refuse(
      [...item, 'at'],
      `is not on a straight stretch of "${cable.name}" from its ${winch.stored}. Put the inlet on a straight cable, or at the ${winch.stored} of a curved one.`,
    );

  const inlet = carrier.grip(onAxis, [...item, 'at']);
  const pairing = new Pairing(blueprint, item, inlet, end);
  const travel = pairing.travel({ axis, motion: travelOf(name, winch) }, [...item, 'drive']);
  const rows = blueprint.addRows(item, [
    ...pairing.translation({ kind: 'line', axis }),
    ...pairing.rotation({ kind: 'none' }),
    { ...travel, steady: [...travel.steady, ...constant(stored)] },
  ]);
  const carried = carriedBy(inlet.orientation, axis)!;
  const drum = new Drum(track, inlet.anchor(), carried);

  function fault(motion: Motion): string | undefined {
    if (rows.isOff) return undefined;
    const paidOut = drum.paidOut(motion);
    const when = (): string => `by t = ${brief(motion.time)}${blueprint.hasTime ? ' s' : ''}`;
    if (paidOut > length * (1 + 1e-9))
      return `has paid out all ${brief(length)} m of "${cable.name}" ${when()}. Make the cable longer, or stop the winch sooner.`;
    if (paidOut < -1e-9 * length)
      return `has reeled in all of "${cable.name}" ${when()}. Stop the winch sooner.`;
    if ((blueprint.isStatic || !motion.time) && drum.stray(motion) > clearance)
      return `at rest "${cable.name}" would press on the wall of its channel, which statics cannot solve. Use a dynamic analysis that starts as drawn, or let the cable hang along the channel.`;
    return undefined;
  }

  return {
    name,
    bodies,
    groups: [rows],
    at: only(inlet),
    markers: [
      {
        group: 'joints',
        name,
        symbol: 'winch',
        grounded: carrier.kind === 'fixed',
        driven: true,
        at: only(inlet),
        vector: ({ q, dimension }) => unit(valueOf(carried, q, dimension)),
      },
    ],
    touching: {
      contact: lawOf(wall, bodies, track),
      shapes: shapesOf(blueprint, inlet, axis, track),
      finder: new Channel(track, blueprint.planar, clearance, wall.lipRadius),
      isSmeared: true,
    },
    gauges: {
      paidOut: (reading) => drum.paidOut(reading),
      slack: (reading) => drum.slack(reading),
      recession: (reading) => drum.recession(reading),
      winchForce: (reading) => reading.forces().tail.array[rows.first + rows.count - 1],
    },
    fault,
    // The stored stations are drawn at the inlet.
    retouch(items, motion, origin, frame) {
      const drawn = items.find((each) => each.kind === 'cable' && each.name === cable.name);
      if (drawn?.kind !== 'cable' || rows.isOff) return;
      const at = subtract(valueOf(inlet.anchor(), motion.q, motion.dimension), origin);
      const last = drawn.stations - 1;
      const hidden = (drum.stored(motion).elements / count) * last;
      for (let i = 0; i < hidden; i++)
        frame.set(at, drawn.offset + (isReversed ? last - i : i) * STATION.size + STATION.position);
    },
  };
}
