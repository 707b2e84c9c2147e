import { isOffset, isSigned, type Field, type Measure } from '../../results/fields.js';
import type { Range } from '../../results/peaks.js';
import type { Scene } from '../../results/scene.js';
import { roundUp } from '../widgets/format.js';

export const FIELDS: Record<Field | 'peakStress', { label: string; unit: string; group: string }> = {
  displacement: { label: 'Displacement', unit: 'm', group: 'Motion' },
  speed: { label: 'Speed', unit: 'm/s', group: 'Motion' },
  stress: { label: 'Von Mises stress', unit: 'Pa', group: 'Stress' },
  peakStress: { label: 'Peak stress of the run', unit: 'Pa', group: 'Stress' },
  fibreStress: { label: 'Stress along fibres', unit: 'Pa', group: 'Stress' },
  crossStress: { label: 'Stress across fibres', unit: 'Pa', group: 'Stress' },
  shearStress: { label: 'In-plane shear stress', unit: 'Pa', group: 'Stress' },
  stressXX: { label: 'Normal stress xx', unit: 'Pa', group: 'Stress' },
  stressYY: { label: 'Normal stress yy', unit: 'Pa', group: 'Stress' },
  stressZZ: { label: 'Normal stress zz', unit: 'Pa', group: 'Stress' },
  stressXY: { label: 'Shear stress xy', unit: 'Pa', group: 'Stress' },
  stressYZ: { label: 'Shear stress yz', unit: 'Pa', group: 'Stress' },
  stressXZ: { label: 'Shear stress xz', unit: 'Pa', group: 'Stress' },
  pressure: { label: 'Pressure', unit: 'Pa', group: 'Stress' },
  stretch: { label: 'Largest stretch', unit: '', group: 'State' },
  temperature: { label: 'Temperature', unit: 'K', group: 'State' },
  axialForce: { label: 'Axial force', unit: 'N', group: 'Sections' },
  shearForce: { label: 'Shear force', unit: 'N', group: 'Sections' },
  torque: { label: 'Torque', unit: 'N·m', group: 'Sections' },
  bendingMoment: { label: 'Bending moment', unit: 'N·m', group: 'Sections' },
  Nxx: { label: 'Membrane force Nxx', unit: 'N/m', group: 'Shells' },
  Nyy: { label: 'Membrane force Nyy', unit: 'N/m', group: 'Shells' },
  Nxy: { label: 'Membrane shear Nxy', unit: 'N/m', group: 'Shells' },
  Mxx: { label: 'Moment Mxx', unit: 'N·m/m', group: 'Shells' },
  Myy: { label: 'Moment Myy', unit: 'N·m/m', group: 'Shells' },
  Mxy: { label: 'Twisting moment Mxy', unit: 'N·m/m', group: 'Shells' },
  Qx: { label: 'Shear force Qx', unit: 'N/m', group: 'Shells' },
  Qy: { label: 'Shear force Qy', unit: 'N/m', group: 'Shells' },
};

/** Evenly spaced colours. Both ramps stand out on light and on dark, and need no telling of red from green. */
export const RAMPS = {
  rising: ['#5150b8', '#2f7fc4', '#1fa7a2', '#72c45c', '#ecc92b'],
  signed: ['#2559c9', '#6b9be0', '#b5b7bd', '#e58f66', '#cc3328'],
};

export interface ColorScale extends Measure {
  ramp: keyof typeof RAMPS;
  min: number;
  max: number;
  /** The size of a mode is arbitrary, so its values are given as shares of the largest, which is `max`. */
  isRelative: boolean;
}

const ROUND_ENDS = [1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9];

/** A narrower scale than this share of its values would show the round-off of single precision. */
const LEAST_SPAN = 2e-5;

/** Round ends about a range that need not reach zero. */
function endsAbout(min: number, max: number): { min: number; max: number } {
  if (!(max > 0 && Number.isFinite(max - min))) return { min: 0, max: 1 };
  const step = roundUp(Math.max(max - min, LEAST_SPAN * max) / 20);
  const noise = (2e-7 * max) / step + 0.01;
  const low = Math.floor(min / step + noise);
  return { min: low * step, max: Math.max(Math.ceil(max / step - noise), low + 2) * step };
}

/** The digits that tell apart the values on a scale. */
export const digitsOf = ({ min, max }: ColorScale): number =>
  Math.min(7, Math.max(4, 3 + Math.ceil(Math.log10(max / (max - min)))));

/** One scale for the whole run, so that a colour means the same in every frame. */
export function colorScaleOf(
  measure: Measure,
  { min, max }: Pick<Range, 'min' | 'max'>,
  scene: Scene,
  isRelative: boolean,
): ColorScale {
  if (isOffset(measure.field)) return { ...measure, isRelative, ramp: 'rising', ...endsAbout(min, max) };
  const peak = Math.max(max, -min);
  // The margin keeps single-precision noise from pushing a round peak to the next round number.
  const end = !(peak > 0 && Number.isFinite(peak))
    ? 1
    : isRelative
      ? peak
      : roundUp(peak * (1 - 1e-5), ROUND_ENDS);
  return isSigned(measure.field, scene)
    ? { ...measure, isRelative, ramp: 'signed', min: -end, max: end }
    : { ...measure, isRelative, ramp: 'rising', min: 0, max: end };
}

const PREFIXES = ['n', 'µ', 'm', '', 'k', 'M', 'G'];

/** The multiple of a field's unit that suits values up to `largest`, and its size in SI. */
export function unitFor(field: Field, largest: number): { unit: string; size: number } {
  const { unit } = FIELDS[field];
  if (isOffset(field)) return { unit, size: 1 };
  const thousands = largest >= 0.1 && largest < 1 ? 0 : Math.floor(Math.log10(largest) / 3 + 1e-9);
  const isUsual = isLength(unit) ? thousands >= -3 && thousands <= 0 : thousands >= 0 && thousands <= 3;
  return isUsual ? { unit: PREFIXES[thousands + 3] + unit, size: 1000 ** thousands } : { unit, size: 1 };
}

export const percentOf = (max: number): { unit: string; size: number } => ({ unit: '%', size: max / 100 });

const isLength = (unit: string): boolean => unit.startsWith('m');
