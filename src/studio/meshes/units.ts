import type { LengthUnit } from '../../model/schema/mesh-file.js';

export const UNIT_NAMES: Record<LengthUnit, string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  um: 'Micrometres',
  in: 'Inches',
  ft: 'Feet',
};

/** No mesh file gives its unit. Few parts are more than 10 m long, and many more than 10 mm. */
export const likelyUnit = (longestSide: number): LengthUnit => (longestSide > 10 ? 'mm' : 'm');
