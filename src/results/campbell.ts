/** How a mode of a spinning model swings. */
export interface Whirl {
  /** In Hz, as the ground sees it. */
  frequency: number;
  /** In Hz, as the spinning model feels it. */
  rotatingFrequency: number;
  /** In 1/s: the mode grows as e^(growth·t). */
  growth: number;
  /** Whether its shape runs round the axis with the spin or against it, seen from the ground. */
  whirl: 'forward' | 'backward' | 'none';
  /** Its waves round the axis: 1 where a shaft bends or a disc tilts, and 0 in torsion or in a single blade. */
  waves: number;
}

export interface CampbellPoint {
  /** In rad/s. */
  speed: number;
  /** The fastest, also of modes that are not listed. */
  growth: number;
  /** Each mode keeps its place in this list from one speed to the next. */
  modes: Whirl[];
}

/** Where a mode swings once per turn. `mode` counts from 1. */
export interface CriticalSpeed extends Pick<Whirl, 'whirl'> {
  speed: number;
  mode: number;
}

export interface UnstableBand {
  from: number;
  to: number;
  /** The fastest at any of its points. */
  growth: number;
}

/** The modes over a range of speeds. All lists ascend by speed. */
export interface Campbell {
  /** At even steps, and more closely about each critical speed and each edge of a band. */
  points: CampbellPoint[];
  criticalSpeeds: CriticalSpeed[];
  unstableBands: UnstableBand[];
}

export const revolutionsPerMinute = (speed: number): number => (30 * speed) / Math.PI;

/** The whirl in words, or nothing. */
export const whirlInWords = ({ whirl, waves }: Whirl): string =>
  [whirl === 'none' ? '' : whirl, waves > 1 ? `${waves} waves` : ''].filter(Boolean).join(', ');
