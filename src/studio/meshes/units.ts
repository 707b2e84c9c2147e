import type { LengthUnit } from '../../model/schema/mesh-file.js';
import type { MassUnit } from '../../model/schema/reduced.js';

export const UNIT_NAMES: Record<LengthUnit, string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  um: 'Micrometres',
  in: 'Inches',
  ft: 'Feet',
};

export const MASS_UNIT_NAMES: Record<MassUnit, string> = {
  kg: 'Kilograms',
  g: 'Grams',
  t: 'Tonnes',
  slug: 'Slugs (lbf·s²/ft)',
  slinch: 'Slinches (lbf·s²/in)',
};

/** Few mesh files give their unit. Few parts are more than 10 m long, and many more than 10 mm. */
export const likelyUnit = (longestSide: number): LengthUnit => (longestSide > 10 ? 'mm' : 'm');
