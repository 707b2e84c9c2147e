import type { ModelDocument } from '../../model/schema/model.js';
import type { Solid } from '../../model/schema/solid.js';
import { thermalOf } from '../document/library.js';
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

/** The document in which a solid has a temperature. A material without thermal data gets the library's. */
export function withHeat({ document, model }: Drawing, solid: string): ModelDocument {
  const { material } = model.bodies[solid] as Solid;
  return model.materials[material].thermal
    ? document
    : withValue(document, ['materials', material, 'thermal'], thermalOf(material));
}

/** To one digit, for a size that is only a start. */
export const inMillimetres = (size: number): string => `${toDigits(1000 * size, 1)} mm`;
