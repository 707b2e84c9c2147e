import { Vector3 } from 'three';
import { across, type DrawSymbol } from './joints.js';

const [axis, first, second, tip, heading] = Array.from({ length: 5 }, () => new Vector3());

const COILS = 8;
const POINTS_IN_A_COIL = 12;
const ARC_POINTS = 24;
const WAVES = 2;

/** Points `axis` along a vector, and completes it to a triad. Returns the vector's length. */
function orient(vector: Vector3): number {
  const length = vector.length();
  axis.copy(vector).divideScalar(length || 1);
  second.crossVectors(axis, across(axis, first));
  return length;
}

const circle = (into: Vector3, radius: number, angle: number): Vector3 =>
  into.addScaledVector(first, radius * Math.cos(angle)).addScaledVector(second, radius * Math.sin(angle));

/** Arrows grow with their load, up to the largest of its kind in the run. */
export const LOAD_SYMBOLS = {
  force(pen, { at, vector }, { unit, palette, peaks }) {
    const length = (9 * unit * orient(vector)) / peaks.loads.force;
    if (!(length > 0.05 * unit)) return;
    const head = Math.min(2.4 * unit, 0.7 * length);
    pen.along('rod', at, axis, 0, length - head, 0.22 * head, palette.load);
    pen.along('cone', at, axis, length - head, length, 0.75 * head, palette.load);
  },
  torque(pen, { at, vector }, { unit, palette, peaks }) {
    const sweep = (1.5 * Math.PI * orient(vector)) / peaks.loads.torque;
    if (!(sweep > 0.02)) return;
    const radius = 3.6 * unit;
    const point = (index: number, into: Vector3): void =>
      void circle(into.copy(at), radius, (sweep * index) / (ARC_POINTS - 1));
    pen.tube({ count: ARC_POINTS, point, color: () => palette.load }, 0.26 * unit);
    point(ARC_POINTS - 1, tip);
    circle(heading.set(0, 0, 0), 1, sweep + Math.PI / 2 + 0.2);
    pen.along('cone', tip, heading, -0.1 * unit, 2 * unit, 1.7 * unit, palette.load);
  },
  /** It pushes, so its point touches the surface. */
  pressure(pen, { at, vector }, { unit, palette, peaks }) {
    const length = (6.5 * unit * orient(vector)) / peaks.loads.pressure;
    if (!(length > 0.05 * unit)) return;
    const head = Math.min(2 * unit, 0.7 * length);
    pen.along('rod', at, axis, -length, -head, 0.2 * head, palette.load);
    pen.along('cone', at, axis, -head, 0, 0.7 * head, palette.load);
  },
  /** A wavy arrow, whose point touches the surface. */
  'heat-flux'(pen, { at, vector }, { unit, palette, peaks }) {
    const length = (8 * unit * orient(vector)) / peaks.loads['heat-flux'];
    if (!(length > 0.05 * unit)) return;
    const head = Math.min(2 * unit, 0.7 * length);
    function point(index: number, into: Vector3): void {
      const share = index / (ARC_POINTS - 1);
      into.copy(at).addScaledVector(axis, -head - share * (length - head));
      circle(into, 0.12 * (length - head) * Math.sin(2 * Math.PI * WAVES * share), Math.PI / 4);
    }
    pen.tube({ count: ARC_POINTS, point, color: () => palette.heat }, 0.1 * head);
    pen.along('cone', at, axis, -head, 0, 0.7 * head, palette.heat);
  },
  /** A thermometer, with its bulb on the body. */
  temperature(pen, { at, vector }, { unit, palette, up }) {
    if (orient(vector)) axis.negate();
    else axis.copy(up);
    pen.knob('ball', at, 1.9 * unit, palette.heat);
    pen.along('rod', at, axis, 0, 2.8 * unit, 0.75 * unit, palette.heat);
    pen.along('rod', at, axis, 2.8 * unit, 4.6 * unit, 0.75 * unit, palette.ground);
  },
  spring(pen, { at, vector }, { unit, palette }) {
    const length = orient(heading.subVectors(vector, at));
    for (const end of [at, vector]) pen.knob('ball', end, 1.1 * unit, palette.spring);
    if (length === 0) return;
    // Two points at each end make the straight leads.
    const last = COILS * POINTS_IN_A_COIL + 4;
    const point = (index: number, into: Vector3): void => {
      const wound = Math.max(0, Math.min((index - 2) / (last - 4), 1));
      const share = index === 0 ? 0 : index === last ? 1 : 0.14 + 0.72 * wound;
      into.copy(at).addScaledVector(axis, share * length);
      if (index > 1 && index < last - 1) circle(into, 1.15 * unit, 2 * Math.PI * COILS * wound + Math.PI / 2);
    };
    pen.tube({ count: last + 1, point, color: () => palette.spring }, 0.18 * unit);
  },
} satisfies Record<string, DrawSymbol>;
