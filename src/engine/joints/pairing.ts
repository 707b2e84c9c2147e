import { refuse, type Path } from '../../model/problems.js';
import { AXES, across, cross, dot, normalsOf, unit, type Vec3 } from '../../model/vector.js';
import type { Blueprint, Row } from '../system/blueprint.js';
import type { Orientation, Spot } from '../system/body.js';
import { difference, scaleCarried, type Carried } from '../system/carried.js';
import { component, coordinate, less, multiply, scaled } from '../system/polynomial.js';
import { isAlong, isLevel, isUpright, type Driven, type Rotation, type Translation } from './freedom.js';

type Frame = Extract<Orientation, { kind: 'frame' }>;
type Tangent = Extract<Orientation, { kind: 'tangent' }>;

/** Two directions in one side of a pair, a quarter turn apart, and a pointer in the other. `sense` is −1 if that is in a. */
export interface Dial extends Record<'zero' | 'quarter' | 'pointer', Carried> {
  sense: number;
}

const isFrame = (side?: Orientation): side is Frame => side?.kind === 'frame';

/** What becomes of a direction that is fixed in a side, if the side has such a direction. */
export function carriedBy(side: Orientation | undefined, direction: Vec3): Carried | undefined {
  if (!side || isFrame(side)) return side?.carry(direction);
  return isAlong(side.direction, direction)
    ? scaleCarried(side.tangent, Math.sign(dot(side.direction, direction)))
    : undefined;
}

/**
 * The constraints between two spots, all of them dot products. A cable in space spins freely about its tangent, and a
 * point mass has no orientation, so a pair holds as much of a rotation as its sides have to hold.
 */
export class Pairing {
  constructor(
    private readonly blueprint: Blueprint,
    private readonly item: Path,
    private readonly a: Spot,
    private readonly b: Spot,
  ) {}

  translation(freedom: Translation): Row[] {
    const { blueprint } = this;
    const gap = this.gap();
    if (!('axis' in freedom)) {
      return freedom.kind === 'free'
        ? []
        : [0, 1, 2].map((i) => ({ steady: component(gap, i, blueprint.dimension) }));
    }
    const { side, axis } = this.guide(freedom.axis);
    if (freedom.kind === 'plane') return [this.square(axis, gap)];
    if (!isFrame(side)) return this.parallel(gap, axis);
    return normalsOf(freedom.axis).map((normal) => this.square(side.carry(normal), gap));
  }

  rotation(freedom: Rotation): Row[] {
    const [a, b] = [this.a.orientation, this.b.orientation];
    if (!a || !b || freedom.kind === 'free') return [];
    if (freedom.kind === 'cross') {
      const [onA, onB] = [carriedBy(a, freedom.axes[0]), carriedBy(b, freedom.axes[1])];
      return onA && onB ? [this.keptAngle(onA, a, onB, b)] : [];
    }
    const axis = freedom.kind === 'hinge' ? freedom.axis : undefined;
    if (!isFrame(a)) return isFrame(b) ? this.frameAndTangent(b, a, axis) : this.twoTangents(a, b, axis);
    if (!isFrame(b)) return this.frameAndTangent(a, b, axis);
    if (axis) return normalsOf(axis).map((normal) => this.square(a.carry(axis), b.carry(normal)));
    return AXES.map((direction, i) => this.square(a.carry(direction), b.carry(AXES[(i + 1) % 3])));
  }

  /** axis·gap = f(t) */
  travel({ axis: direction, motion }: Driven, path: Path): Row {
    if (this.blueprint.planar && !isLevel(direction))
      refuse(path, 'would leave the x-y plane, but the model is planar.');
    const { side, axis } = this.guide(direction);
    const parts = [{ factor: 'value', polynomial: scaled(side.stretch(), -1) }] as const;
    return { steady: this.blueprint.dot(axis, this.gap()), driven: { motion, parts } };
  }

  /** sin(φ − f(t)) = 0, with sin φ and cos φ as dot products, so that it runs through any number of turns. */
  angle({ axis, motion }: Driven, path: Path): Row {
    const { zero, quarter, pointer, sense } = this.dial(axis, path);
    const sine = this.blueprint.dot(quarter, pointer);
    if (motion === 0) return { steady: sine };
    const parts = [
      { factor: 'cos', polynomial: sine },
      { factor: 'sin', polynomial: scaled(this.blueprint.dot(zero, pointer), -sense) },
    ] as const;
    return { steady: [], driven: { motion, parts } };
  }

  /** Refuses at `path` where the pair has no angle about the axis. */
  dial(axis: Vec3, path: Path): Dial {
    if (this.blueprint.planar && !isUpright(axis))
      refuse(path, 'would turn out of the x-y plane, but the model is planar.');
    const [a, b] = [this.a.orientation, this.b.orientation];
    if (!a || !b) refuse(path, 'a point mass has no angle to act on. Make it a rigid body.');
    const [dial, hand, sense] = isFrame(a) ? [a, b, 1] : [b, a, -1];
    if (!isFrame(dial))
      refuse(path, 'two cables in space have nothing to carry the axis. Put a rigid body between them.');
    if (!isFrame(hand) && isAlong(hand.direction, axis))
      refuse(
        path,
        this.a.surface || this.b.surface
          ? 'would spin the nodes of a shell about their normals, which they cannot. Drive the region by a revolute joint instead.'
          : 'would spin a cable about its own axis, but a cable has no twist.',
      );
    const zero = isFrame(hand) ? normalsOf(axis)[0] : unit(across(hand.direction, axis));
    const pointer = isFrame(hand) ? hand.carry(zero) : hand.tangent;
    return { zero: dial.carry(zero), quarter: dial.carry(cross(axis, zero)), pointer, sense };
  }

  /** The travel of b along a direction is the dot product of these. */
  slide(direction: Vec3): Record<'axis' | 'gap', Carried> {
    return { axis: this.guide(direction).axis, gap: this.gap() };
  }

  private gap(): Carried {
    return difference(this.b.anchor(), this.a.anchor());
  }

  private square(u: Carried, w: Carried): Row {
    return { steady: this.blueprint.dot(u, w) };
  }

  /** The side that carries an axis which both sides share. */
  private guide(direction: Vec3): { side: Orientation; axis: Carried } {
    const sides = [this.a.orientation, this.b.orientation];
    for (const side of [...sides.filter(isFrame), ...sides]) {
      const axis = carriedBy(side, direction);
      if (side && axis) return { side, axis };
    }
    return refuse(
      this.item,
      'neither body can carry its axis: a point mass has no directions, and a cable in space only its own. Make one of them a rigid body.',
    );
  }

  private keptAngle(u: Carried, ofU: Orientation, w: Carried, ofW: Orientation): Row {
    const { blueprint } = this;
    const cosine = dot(blueprint.startOf(u), blueprint.startOf(w));
    if (Math.abs(cosine) < 1e-14) return this.square(u, w);
    return { steady: less(blueprint.dot(u, w), scaled(multiply(ofU.stretch(), ofW.stretch()), cosine)) };
  }

  /** u = k·w for a massless coordinate k, where neither side has normals to hold u against. */
  private parallel(u: Carried, w: Carried): Row[] {
    const { blueprint } = this;
    const measure = { ...blueprint.measures[u.parts[0].node], massless: true, auxiliary: true };
    blueprint.startBlock(this.item);
    const ratio = coordinate(blueprint.addScalar(dot(blueprint.startOf(u), blueprint.startOf(w)), measure));
    return [0, 1, 2].map((i) => ({ steady: less(component(u, i, 3), multiply(ratio, component(w, i, 3))) }));
  }

  private frameAndTangent(frame: Frame, cable: Tangent, axis?: Vec3): Row[] {
    if (axis && !isAlong(axis, cable.direction))
      return [this.keptAngle(frame.carry(axis), frame, cable.tangent, cable)];
    return normalsOf(cable.direction).map((normal) => this.square(frame.carry(normal), cable.tangent));
  }

  private twoTangents(a: Tangent, b: Tangent, axis?: Vec3): Row[] {
    if (axis && !isAlong(axis, a.direction) && !isAlong(axis, b.direction)) return [];
    if (isAlong(a.direction, b.direction)) return this.parallel(b.tangent, a.tangent);
    return [this.keptAngle(a.tangent, a, b.tangent, b)];
  }
}
