import type { CompliantLaw } from '../compliant-law.js';
import type { Point } from '../detection/point.js';
import type { Touch } from '../touch.js';

/** Added to the tangents' mobility as a share of it, for touches that can move along only one of them. */
const FLOOR = 1e-9;

/** The force that a compliant law gives at the overlap that the force itself leaves, by false position (Illinois). */
function compliantForce(touch: Touch, law: CompliantLaw, moved: number): number {
  const present = touch.force.x;
  let a = present;
  let b = law.push(touch, moved);
  if (Math.abs(b - a) <= 1e-14 * Math.abs(b)) return b;
  let atA = a - b;
  let atB = b - law.push(touch, moved + touch.byNormal.x * (b - present));
  // Only a pull that grows as the bodies part leaves the root outside.
  if (atA * atB >= 0) return b;
  for (let count = 0; count < 100; count++) {
    const c = b - (atB * (b - a)) / (atB - atA);
    const atC = c - law.push(touch, moved + touch.byNormal.x * (c - present));
    if (Math.abs(atC) <= 1e-14 * Math.abs(c) || Math.abs(c - b) <= 1e-15 * Math.abs(c)) return c;
    if (atC * atB < 0) {
      a = b;
      atA = atB;
    } else atA /= 2;
    b = c;
    atB = atC;
  }
  return b;
}

/** Whether a touch that bears no force would have to, at its `moved`. */
export const needsForce = (touch: Touch): boolean =>
  touch.pair.entry.law
    ? touch.pair.entry.law.push(touch, touch.moved.x) !== 0
    : touch.moved.x + touch.lead.x < 0;

/**
 * Sets the force of one touch, with all others held, where `moved` is what the present forces lead to. A touch sticks if
 * Coulomb's cone holds the force that this takes. Otherwise its force moves towards the one against its slip.
 */
export function solveTouch(touch: Touch, moved: Point): void {
  const { force, lead, byNormal, byTangent, byBinormal, rigidity } = touch;
  const { law } = touch.pair.entry;
  const normal = law
    ? compliantForce(touch, law, moved.x)
    : byNormal.x > rigidity
      ? Math.max(force.x - (moved.x + lead.x) / byNormal.x, 0)
      : 0;
  const limit = touch.friction * normal;
  touch.slips = true;
  if (!(limit > 0)) return void force.set(normal, 0, 0);

  const creep = law ? law.settings.slipVelocity / (touch.rate * limit) : 0;
  const y = moved.y + lead.y + byNormal.y * (normal - force.x) + creep * force.y;
  const z = moved.z + lead.z + byNormal.z * (normal - force.x) + creep * force.z;
  const added = creep + FLOOR * (byTangent.y + byBinormal.z) + rigidity;
  const yy = byTangent.y + added;
  const zz = byBinormal.z + added;
  const determinant = yy * zz - byTangent.z * byBinormal.y;
  let tangent = force.y - (zz * y - byBinormal.y * z) / determinant;
  let binormal = force.z - (yy * z - byTangent.z * y) / determinant;
  touch.slips = !(tangent * tangent + binormal * binormal <= limit * limit);
  if (touch.slips) {
    const most = Math.max(yy, zz) + Math.abs(byTangent.z);
    tangent = force.y - y / most;
    binormal = force.z - z / most;
    const share = Math.min(limit / Math.sqrt(tangent * tangent + binormal * binormal), 1);
    tangent *= share;
    binormal *= share;
  }
  force.set(normal, tangent, binormal);
}
