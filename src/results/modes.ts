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
}

/** What a mode is, if it does not vibrate. */
export const kindOfMode = ({ value }: Pick<Mode, 'value'>): string | undefined =>
  value > 0 ? undefined : value < 0 ? 'unstable' : 'rigid body';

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
