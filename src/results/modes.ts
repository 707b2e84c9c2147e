import type { Whirl } from './campbell.js';

/** The motions of a whole model as a rigid body, in the order of `effectiveMass`. It turns about its centre of mass. */
export const RIGID_MOTIONS = ['x', 'y', 'z', 'rx', 'ry', 'rz'] as const;

/** A mode of vibration or of buckling. Its size is such that its largest movement is 1 m. */
export interface Mode {
  /** The load factor, or the frequency in Hz: 0 for a rigid-body mode, and negative for one that grows. */
  value: number;
  /** In kg. */
  modalMass: number;
  /** Its share of the model's mass or moment of inertia, in each of `RIGID_MOTIONS`. */
  effectiveMass: number[];
  /** What it adds to each sensor that reads the model's shape. */
  sensors: Record<string, number[]>;
  /** What it adds to the run's one frame, at a size that is good to look at. */
  swing: Float32Array<ArrayBuffer>;
  /** In a spinning model. `value` is then its frequency as the ground sees it. */
  spin?: Whirl;
  /** There also: what it adds a quarter of a cycle later. */
  quarter?: Pick<Mode, 'sensors' | 'swing'>;
}

/** The modes at one point of a Campbell diagram, and the frame that they swing about. */
export interface ModeSet {
  point: number;
  frame: Float32Array<ArrayBuffer>;
  modes: Mode[];
}

/** What a mode is, if it does not just vibrate. */
export function kindOfMode({ value, spin }: Pick<Mode, 'value' | 'spin'>): string | undefined {
  if (spin?.growth) return spin.growth > 0 ? 'unstable' : 'decaying';
  return value > 0 ? undefined : value < 0 ? 'unstable' : 'rigid body';
}

/** Bending turns a model about its centre too, so a turn is named only if it outweighs every shift by this. */
const TURN_HANDICAP = 3;

/** The rigid motion that a mode has most of, in words, unless it has next to nothing of any. */
export function mainMotionOf({
  effectiveMass,
}: Pick<Mode, 'effectiveMass'>): { name: string; share: number } | undefined {
  const weights = effectiveMass.map((share, i) => (i < 3 ? share : share / TURN_HANDICAP));
  const main = weights.indexOf(Math.max(...weights));
  const share = effectiveMass[main];
  return share >= 0.0005
    ? { name: `${main < 3 ? 'along' : 'about'} ${RIGID_MOTIONS[main % 3]}`, share }
    : undefined;
}
