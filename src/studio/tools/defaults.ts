import type { ModelDocument } from '../../model/schema/model.js';
import { withValue } from '../document/paths.js';
import type { Drawing } from './drawing.js';
import { toDigits } from './rounding.js';

export const PLASTIC_MODULUS = 2e9;
/** Damping over stiffness, in s. It calms what a step of 2 ms cannot follow, and leaves the slow motion alone. */
export const RETARDATION = 1e-3;
export const DAMPING = `${1000 * RETARDATION} ms`;

/** The document with the material that flexible bodies start in. */
export const withPlastic = ({ document, model }: Drawing): ModelDocument =>
  model.materials.plastic
    ? document
    : withValue(document, ['materials', 'plastic'], {
        type: 'elastic',
        density: '1100 kg/m^3',
        youngsModulus: `${PLASTIC_MODULUS / 1e9} GPa`,
      });

/** To one digit, for a size that is only a start. */
export const inMillimetres = (size: number): string => `${toDigits(1000 * size, 1)} mm`;
