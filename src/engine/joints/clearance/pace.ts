import type { Clearance } from '../../../model/schema/joints.js';
import { frictionPace } from '../../contact/friction-law.js';
import type { Memory } from '../../system/attendant.js';

/** Unless the joint says, a step may change the gap by this share of the clearance, and by that of an impact's depth. */
const RESOLUTION = { clearance: 0.01, depth: 1 / 8 };
/** A step may move a journal by this share of its clearance, so that the normal turns little. */
const STRIDE = 0.25;

function usualResolution(
  { clearance, stiffness, exponent }: Clearance,
  overlap: number,
  energy: number,
): number {
  const depth = (((exponent + 1) * energy) / stiffness) ** (1 / (exponent + 1));
  return Math.min(
    RESOLUTION.clearance * clearance,
    RESOLUTION.depth * Math.max(depth, overlap, 1e-9 * clearance),
  );
}

/**
 * Bauchau and Ju's rule: steps that change the gap by a set amount near contact, and by more farther off. `mobility` is
 * one over the mass that strikes.
 */
export function paceOf(joint: Clearance, mobility: number, memory: Memory): number {
  const overlap = memory.get('overlap');
  const speed = Math.abs(memory.get('sinking'));
  const { zone, exponent } = joint.stepControl;
  const resolution =
    joint.stepControl.overlap ?? usualResolution(joint, overlap, speed ** 2 / (2 * mobility));
  const gap = Math.max(-overlap, 0);
  const change = Math.min(
    resolution * Math.max(1, gap / resolution / zone) ** exponent,
    resolution + gap / 2,
  );
  return Math.min(
    change / speed,
    Math.max(STRIDE * joint.clearance, change) / memory.get('drift'),
    gap ? Infinity : frictionPace(joint, memory.get('slip')),
  );
}
