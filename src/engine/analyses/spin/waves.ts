import { across, dot, normalsOf, scale, subtract, type Vec3 } from '../../../model/vector.js';
import type { ComplexVector } from '../../linalg/complex-eigen.js';
import type { Body } from '../../system/body.js';
import { rateOf, type Carried } from '../../system/carried.js';
import type { CompiledModel } from '../../system/compile.js';
import { spin } from '../../system/kinematics.js';
import type { SpinAxis } from './axis.js';

const MOST_WAVES = 6;
const TURNS = MOST_WAVES + 1;
/** 0, 1, −1, 2, …: of two that a shape has equally much of, the first counts. */
const ORDERS = Array.from({ length: 2 * MOST_WAVES + 1 }, (_, i) => (i % 2 ? (i + 1) / 2 : 0 - i / 2));
/** The width of a ring, and how near the axis a point is taken to be on it, in model sizes. */
const RING = 0.0413;
const ON_AXIS = 0.02;
/** The largest radius of a shaft, as a share of its length. */
const SLENDER = 0.1;
/** Waves count if they have this share of a mode's mass, and this multiple of the share without waves. */
const TELLING = { share: 0.15, lead: 1.5 };
/** A mode is a mixture if its opposite waves have this share of its main ones. */
const MIXED = 0.02;

interface Sample {
  mass: number;
  /** The cosine and the sine of each multiple of its angle about the axis, from −`TURNS` on. */
  phases: Float64Array;
  read(shape: Float64Array): Vec3;
}

/** On the axis every angle counts alike. */
function phasesAt(angle: number | undefined): Float64Array {
  const phases = new Float64Array(4 * TURNS + 2).fill(1, 2 * TURNS, 2 * TURNS + 1);
  for (let i = 0; angle !== undefined && i <= 2 * TURNS; i++)
    phases.set([Math.cos((i - TURNS) * angle), Math.sin((i - TURNS) * angle)], 2 * i);
  return phases;
}

/**
 * Tells how a mode is laid out round the axis. One that goes as e^(i·(ν·t − k·φ)) in the rotating frame has k waves, and
 * passes the ground at the rate ν + k·Ω. k comes from the Fourier series of the movement in each ring about the axis.
 */
export class Waves {
  /** The bodies that are no slender shafts. */
  readonly wide = new Set<Body>();
  private readonly rings = new Map<string, Sample[]>();
  private readonly triad: Vec3[];

  constructor({ bodies, blueprint }: CompiledModel, { axis, point }: SpinAxis) {
    const { size, dimension } = blueprint;
    this.triad = [...normalsOf(axis), axis];
    const add = (key: string, sample: Sample): unknown =>
      this.rings.get(key)?.push(sample) ?? this.rings.set(key, [sample]);
    const change = (vector: Carried, shape: Float64Array): Vec3 => rateOf(vector, shape, dimension);
    for (const body of bodies.values()) {
      if (!body.facts || !body.nodes.length) continue;
      const spread = body.particles?.() ?? body.spread(undefined, ['bodies', body.name]);
      const total = spread.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
      let [low, high, reach] = [Infinity, -Infinity, 0];
      for (const { spot, weight } of spread) {
        const [x, y, z] = this.triad.map((direction) => dot(direction, subtract(spot.start, point)) / size);
        const radius = Math.hypot(x, y);
        const angle = radius > ON_AXIS ? Math.atan2(y, x) : undefined;
        [low, high, reach] = [Math.min(low, z), Math.max(high, z), Math.max(reach, radius)];
        add(`${angle === undefined ? -1 : Math.round(radius / RING)} ${Math.round(z / RING)}`, {
          mass: (body.facts.mass * Math.abs(weight)) / total,
          phases: phasesAt(angle),
          read: (shape) => change(spot.base, shape),
        });
        if (body.kind !== 'rigid' || angle !== undefined || blueprint.planar) continue;
        const directors = spot.turning.map((director) => blueprint.startOf(director));
        const tilt = (shape: Float64Array): Vec3 =>
          spin(
            directors,
            spot.turning.map((director) => change(director, shape)),
          ) as Vec3;
        add(`tilt ${body.name}`, {
          mass: body.facts.inertia![1],
          phases: phasesAt(undefined),
          read: (shape) => across(tilt(shape), axis),
        });
      }
      if (reach > SLENDER * (high - low)) this.wide.add(body);
    }
  }

  /** A shape's Fourier coefficients, weighted so that the sum of their squares differs from one k to the next. */
  signatureOf(shape: ComplexVector): ComplexVector {
    const { re, im } = this.seriesOf(shape);
    const weighted = (part: number, j: number): number =>
      part * Math.sqrt(0.6 ** (Math.floor(j / 3) % ORDERS.length));
    return { re: re.map(weighted), im: im.map(weighted) };
  }

  /** The k of a shape of unit mass, which swings at the `rate` ν of a `Root`. */
  of(shape: ComplexVector, rate: number, speed: number): number {
    const { re, im } = this.seriesOf(shape);
    const shares = ORDERS.map(() => 0);
    for (let j = 0; j < re.length; j++) shares[Math.floor(j / 3) % ORDERS.length] += re[j] ** 2 + im[j] ** 2;
    const most = Math.max(...shares);
    if (most < TELLING.share || most < TELLING.lead * shares[0]) return 0;
    const first = ORDERS[shares.findIndex((share) => share > 0.9 * most)];
    const shareOf = (k: number): number => shares[ORDERS.indexOf(k)];
    const [main, other] = shareOf(-first) > 1.1 * shareOf(first) ? [-first, first] : [first, -first];
    // Near an unstable band a mode takes in the mirror image of another, which passes the ground at a negative rate.
    const isMirrored = rate + main * speed < 0 && rate + other * speed > 0;
    return isMirrored && shareOf(other) > MIXED * most ? other : main;
  }

  /** For each ring and each of `ORDERS`: the part that circles with the spin, the axial one, and the one that circles against it. */
  private seriesOf(shape: ComplexVector): ComplexVector {
    const [e1, e2, axis] = this.triad;
    const [re, im] = [0, 1].map(() => new Float64Array(3 * ORDERS.length * this.rings.size));
    let first = 0;
    for (const samples of this.rings.values()) {
      const norm = Math.sqrt(2 * samples.reduce((sum, { mass }) => sum + mass, 0)) || 1;
      for (const { mass, phases, read } of samples) {
        const [a, b] = [scale(read(shape.re), mass / norm), scale(read(shape.im), mass / norm)];
        const [a1, a2, b1, b2] = [dot(e1, a), dot(e2, a), dot(e1, b), dot(e2, b)];
        const reals = [a1 - b2, Math.SQRT2 * dot(axis, a), a1 + b2];
        const imaginaries = [b1 + a2, Math.SQRT2 * dot(axis, b), b1 - a2];
        for (let i = 0; i < ORDERS.length; i++) {
          for (let part = 0; part < 3; part++) {
            const at = 2 * (TURNS + ORDERS[i] - 1 + part);
            re[first + 3 * i + part] += phases[at] * reals[part] - phases[at + 1] * imaginaries[part];
            im[first + 3 * i + part] += phases[at + 1] * reals[part] + phases[at] * imaginaries[part];
          }
        }
      }
      first += 3 * ORDERS.length;
    }
    return { re, im };
  }
}
