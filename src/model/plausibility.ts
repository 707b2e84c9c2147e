import { dimensionOf } from './geometry/mesh.js';
import { turnedNotice } from './geometry/orientation.js';
import { solidInFile } from './geometry/volume.js';
import { brief, type Path, type Problem } from './problems.js';
import { moduliOf } from './schema/materials.js';
import type { Model } from './schema/model.js';

// Values that are possible, but more often come from a table in other units.

/** From light foam to osmium. */
const DENSITY = { low: 10, high: 23e3 };
/** From soft gel to diamond. */
const MODULUS = { low: 1e3, high: 1.3e12 };
/** Whatever is as dense as stone is at least as stiff as timber. */
const STONE = { density: 2400, modulus: 3e9 };

function densityDoubt(density: number | undefined): string | undefined {
  if (density === undefined || (density >= DENSITY.low && density <= DENSITY.high)) return undefined;
  const start = `${brief(density)} kg/m³ is ${density < DENSITY.low ? 'lighter than foam' : 'denser than any solid'}.`;
  if (density > DENSITY.high) return `${start} Steel has 7850. Check the unit.`;
  return `${start} If it is in other units, say so: "${brief(density)} ${density < 1e-6 ? 'tonne/mm^3' : density < 1e-3 ? 'kg/mm^3' : 'g/cm^3'}".`;
}

function modulusDoubt(modulus: number, density: number): string | undefined {
  if (modulus > MODULUS.high)
    return `${brief(modulus)} Pa is stiffer than diamond. Steel has "210 GPa". Check the unit.`;
  if (modulus >= (density >= STONE.density ? STONE.modulus : MODULUS.low)) return undefined;
  const unit = modulus < 1e3 ? 'GPa' : modulus < 1e6 ? 'MPa' : 'kPa';
  return `${brief(modulus)} Pa is very soft for this density. If it is in other units, say so: "${brief(modulus)} ${unit}".`;
}

export function doubtsAbout({ materials, bodies, deliberate }: Model): Problem[] {
  const doubts: Problem[] = [];
  const note = (path: Path, message?: string): unknown => message && doubts.push({ path, message });
  for (const [name, material] of Object.entries(materials)) {
    if (deliberate?.includes(name)) continue;
    const {
      density,
      youngsModulus: [youngsModulus],
    } = moduliOf(material);
    note(['materials', name, 'density'], densityDoubt(density));
    note(['materials', name, 'youngsModulus'], modulusDoubt(youngsModulus, density));
  }
  for (const [name, body] of Object.entries(bodies)) {
    if (body.type === 'rigid') note(['bodies', name, 'density'], densityDoubt(body.density));
    if (body.type !== 'solid' || body.mesh.type !== 'file') continue;
    const path = ['bodies', name, 'mesh'];
    const { mesh, turned } = solidInFile(body.mesh, path);
    if (turned.length && dimensionOf(mesh) === 3) note(path, turnedNotice(turned));
  }
  return doubts;
}
