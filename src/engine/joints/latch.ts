import { refuse, type Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import {
  AXES,
  ZERO,
  addScaled,
  cross,
  dot,
  norm,
  rotate,
  scale,
  subtract,
  turnedAlong,
  unit,
  type Vec3,
} from '../../model/vector.js';
import { rowCoordinates, type Blueprint, type Row, type RowGroup } from '../system/blueprint.js';
import { SLACK, type Body, type Orientation, type Spot } from '../system/body.js';
import { sumCarried, valueOf, type Carried } from '../system/carried.js';
import { collected, component, constant, less, scaled, type Polynomial } from '../system/polynomial.js';

type Frame = Extract<Orientation, { kind: 'frame' }>;

/** The coordinates at the moment that a latch closes. Left out: a pose in which no weight vanishes, so that it has the pattern of all. */
export type Pose = ArrayLike<number> | undefined;

/** What a side's turn since the start makes of a direction, if it can turn. */
function turnOf({ dimension }: Blueprint, { orientation }: Spot, q: ArrayLike<number>) {
  if (!orientation) return undefined;
  const now = (vector: Carried): Vec3 => unit(valueOf(vector, q, dimension));
  if (orientation.kind === 'tangent')
    return (direction: Vec3): Vec3 => turnedAlong(direction, orientation.direction, now(orientation.tangent));
  const axes = AXES.map((axis) => now(orientation.carry(axis)));
  return (direction: Vec3): Vec3 => axes.reduce((sum, axis, i) => addScaled(sum, axis, direction[i]), ZERO);
}

/** The vector as drawn that a frame has by now carried into a given one. */
function undoing({ dimension }: Blueprint, frame: Frame, q: ArrayLike<number>): (vector: Vec3) => Vec3 {
  const axes = AXES.map((axis) => valueOf(frame.carry(axis), q, dimension));
  const [a, b, c] = axes.map((_, i) => cross(axes[(i + 1) % 3], axes[(i + 2) % 3]));
  return (vector) => scale([dot(a, vector), dot(b, vector), dot(c, vector)], 1 / dot(a, axes[0]));
}

/**
 * The host's side of a latch: the point of the host where the guest now is, with the directions that the guest now has.
 * So the constraints of the pair as drawn hold in this pose, and are still dot products of carried vectors.
 */
export function seated(blueprint: Blueprint, host: Spot, guest: Spot, q: Pose): Spot {
  const { planar, size, dimension } = blueprint;
  const frame = host.orientation as Frame;
  let turn = (direction: Vec3): Vec3 => rotate(direction, planar ? [0, 0, 0.7] : [0.4, 0.5, 0.6]);
  let arm = scale([0.3, 0.5, 0.7], size);
  if (q) {
    const [undo, turned] = [undoing(blueprint, frame, q), turnOf(blueprint, guest, q)];
    turn = (direction) => (turned ? undo(turned(direction)) : direction);
    arm = undo(subtract(valueOf(guest.anchor(), q, dimension), valueOf(host.anchor(), q, dimension)));
  } else turnOf(blueprint, guest, blueprint.positions);
  const base = sumCarried([host.anchor(), frame.carry(arm)]);
  const carry = (direction: Vec3): Carried => ({ ...frame.carry(turn(direction)), drawn: direction });
  return { ...host, start: guest.start, base, anchor: () => base, orientation: { ...frame, carry } };
}

const anchored = (spot: Spot): Spot => {
  const anchor = spot.anchor();
  return { ...spot, anchor: () => anchor };
};

/**
 * The sides a and b of a joint that latches, and the one that `at` belongs to. A rigid body takes hold anywhere. Where
 * neither is one, the two have to meet as drawn, at their `grips`.
 */
export function latchSides(
  blueprint: Blueprint,
  item: Path,
  bodies: readonly Body[],
  at: Place,
  grips: () => Spot[],
): { guest: Spot; sidesAt(q: Pose): [Spot, Spot] } {
  const path = [...item, 'at'];
  const rigid = bodies.findIndex(({ kind }) => kind === 'rigid' || kind === 'fixed');
  const spots = (
    rigid < 0
      ? grips()
      : bodies.map((body, i) => (i === rigid ? body.spread(undefined, path)[0].spot : body.grip(at, path)))
  ).map(anchored);
  const index = rigid < 0 ? spots.findIndex(({ orientation }) => orientation?.kind === 'frame') : rigid;
  if (index < 0)
    refuse(
      item,
      'is switched on by an event, but neither body has axes to hold the other at a distance. Use a distance joint, or make one a rigid body.',
    );
  const [host, guest] = [spots[index], spots[1 - index]];
  return {
    guest,
    sidesAt(q) {
      const seat = seated(blueprint, host, guest, q);
      return index ? [guest, seat] : [seat, guest];
    },
  };
}

/** Every monomial of a polynomial, even those that cancel, with no weight. */
const blank = (polynomial: Polynomial): Polynomial =>
  scaled(collected(polynomial.map((monomial) => ({ ...monomial, coefficient: 1 }))), 0);

/** The row that holds at q, with its prescribed motion at zero. */
function holdingAt({ steady, driven }: Row, q: ArrayLike<number>): Row {
  const atRest = steady.concat(
    ...(driven?.parts ?? []).flatMap(({ factor, polynomial }) => (factor === 'cos' ? [polynomial] : [])),
  );
  const miss = atRest.reduce(
    (sum, { coefficient, j, k }) => sum + coefficient * (q[j] ?? 1) * (q[k] ?? 1),
    0,
  );
  return { steady: less(steady, constant(miss)), driven };
}

/** Keeps room for the constraints of any pose. Where `rowsAt` gives none, the group stays off. Statics takes the start. */
export function addLatchRows(
  blueprint: Blueprint,
  item: Path,
  rowsAt: (q: Pose) => Row[] | undefined,
): RowGroup {
  const { isOn } = blueprint.switchOf(item)!;
  const any = rowsAt(undefined)!;
  if (blueprint.isStatic) return blueprint.addRows(item, (isOn && rowsAt(blueprint.positions)) || []);
  const isUsed = any.map(
    ({ steady, driven }) => rowCoordinates({ steady: collected(steady), driven }).length > 0,
  );
  const used = (rows: Row[]): Row[] => rows.filter((_, i) => isUsed[i]);
  const group: RowGroup = {
    item,
    first: blueprint.rows.length,
    count: used(any).length,
    isOff: !isOn,
    rowsAt(q) {
      const rows = rowsAt(q);
      return rows && used(rows).map((row) => holdingAt(row, q));
    },
  };
  for (const { steady, driven } of used(any)) {
    blueprint.rows.push({
      steady: blank([...steady, ...constant(1)]),
      driven: driven && {
        motion: blueprint.posed(driven.motion),
        parts: driven.parts.map(({ factor, polynomial }) => ({ factor, polynomial: blank(polynomial) })),
      },
    });
  }
  if (group.count) blueprint.rowGroups.push(group);
  return group;
}

/** A rod of the length that it finds. Points that meet have no line between them, and are held as by a ball joint. */
export function addRodLatch(blueprint: Blueprint, item: Path, gap: Carried): RowGroup[] {
  const { dimension, size } = blueprint;
  const meet = (q: ArrayLike<number>): boolean =>
    Math.hypot(...valueOf(gap, q, dimension).slice(0, dimension)) < SLACK * size;
  return [
    addLatchRows(blueprint, item, (q) => {
      if (q && meet(q)) return undefined;
      const length = q ? norm(valueOf(gap, q, dimension)) : size;
      return [{ steady: scaled(less(blueprint.dot(gap, gap), constant(length ** 2)), 0.5 / length) }];
    }),
    addLatchRows(blueprint, item, (q) =>
      q && !meet(q) ? undefined : [0, 1, 2].map((axis) => ({ steady: component(gap, axis, dimension) })),
    ),
  ];
}
