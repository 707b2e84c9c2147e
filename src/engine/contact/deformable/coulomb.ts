import type { Bond } from './bond.js';

/**
 * The law of a bond, linearized about its present force f and movement u, with p = compliance·f:
 *
 *     ofForce·δp + ofMovement·δu = miss
 *
 * Both matrices are 3 × 3, row after row. Everything is in metres.
 */
export interface Linearized {
  bond: Bond;
  compliance: number;
  /** How many of its axes take part. */
  size: number;
  isClosed: boolean;
  slips: boolean;
  ofForce: number[];
  ofMovement: number[];
  miss: number[];
}

const diagonal = (normal: number, tangent: number): number[] => [normal, 0, 0, 0, tangent, 0, 0, 0, tangent];

/**
 * Signorini's and Coulomb's conditions as projections, pₙ = max(0, pₙ − uₙ) and pₜ = the nearest to pₜ − uₜ in the disc of
 * radius μ·pₙ. Newton's method on them is an active set method. A bond that is less than `hair` inside stays open.
 */
export function linearized(bond: Bond, compliance: number, dimension: number, hair: number): Linearized {
  const { force, moved, lead, friction } = bond;
  const [p, py, pz] = force.map((part) => compliance * part);
  const gap = lead + moved[0];
  const pressed = p - gap;
  const common = { bond, compliance, size: friction ? dimension : 1, isClosed: true, slips: false };
  if (pressed <= (p ? 0 : hair))
    return {
      ...common,
      isClosed: false,
      ofForce: diagonal(1, 1),
      ofMovement: diagonal(0, 0),
      miss: [-p, -py, -pz],
    };

  const [y, z] = [py - moved[1], pz - moved[2]];
  const length = Math.hypot(y, z);
  // A slip that would turn round has passed through sticking. Skipping that can cycle.
  const turnsRound = bond.slips && y * py + z * pz < 0;
  if (!friction || length <= friction * pressed || turnsRound) {
    const miss = [-gap, -moved[1], -moved[2]];
    return { ...common, slips: !friction, ofForce: diagonal(0, 0), ofMovement: diagonal(1, 1), miss };
  }
  const [ey, ez] = [y / length, z / length];
  const share = (friction * pressed) / length;
  const [yy, yz, zz] = [share * ez * ez, -share * ey * ez, share * ey * ey];
  return {
    ...common,
    slips: true,
    ofForce: [0, 0, 0, -friction * ey, 1 - yy, -yz, -friction * ez, -yz, 1 - zz],
    ofMovement: [1, 0, 0, 0, yy, yz, 0, yz, zz],
    miss: [-gap, friction * p * ey - py, friction * p * ez - pz],
  };
}
