import type { Field } from '../../results/peaks.js';
import type { Recording } from '../../results/recording.js';
import { roundUp } from '../widgets/format.js';

export const FIELDS: Record<Field, { label: string; unit: string }> = {
  speed: { label: 'Speed', unit: 'm/s' },
  axialForce: { label: 'Axial force', unit: 'N' },
  bendingMoment: { label: 'Bending moment', unit: 'N·m' },
};

/** Evenly spaced colours. Both ramps stand out on light and on dark, and need no telling of red from green. */
export const RAMPS = {
  rising: ['#5150b8', '#2f7fc4', '#1fa7a2', '#72c45c', '#ecc92b'],
  signed: ['#2559c9', '#6b9be0', '#b5b7bd', '#e58f66', '#cc3328'],
};

export interface ColorScale {
  field: Field;
  ramp: keyof typeof RAMPS;
  min: number;
  max: number;
}

const ROUND_ENDS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** One scale for the whole run, so that a colour means the same in every frame. */
export function colorScaleOf({ peaks, outline }: Recording, field: Field): ColorScale {
  const { min, max } = peaks.fields[field];
  const peak = Math.max(max, -min);
  // The margin keeps single-precision noise from pushing a round peak to the next round number.
  const end = peak > 0 && Number.isFinite(peak) ? roundUp(peak * (1 - 1e-5), ROUND_ENDS) : 1;
  const isSigned = field === 'axialForce' || (field === 'bendingMoment' && outline.scene.planar);
  return isSigned
    ? { field, ramp: 'signed', min: -end, max: end }
    : { field, ramp: 'rising', min: 0, max: end };
}
