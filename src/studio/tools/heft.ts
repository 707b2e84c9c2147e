import { hullInFile } from '../../model/geometry/hull.js';
import type { Model } from '../../model/schema/model.js';
import type { Shape } from '../../model/schema/rigid.js';
import { layersOf } from '../../model/schema/shell.js';
import { momentsOf } from '../document/sections.js';
import type { Drawing } from './drawing.js';
import type { Figure } from './figures.js';

function volumeOf(shape: Shape | undefined): number {
  if (shape?.type === 'file') return hullInFile(shape, []).inside?.volume ?? 0;
  if (shape?.type === 'box') return shape.size[0] * shape.size[1] * shape.size[2];
  if (shape?.type === 'sphere') return (4 / 3) * Math.PI * shape.radius ** 3;
  if (shape?.type === 'capsule') return Math.PI * shape.radius ** 2 * (shape.length + (4 / 3) * shape.radius);
  return shape?.type === 'cylinder' ? Math.PI * shape.radius ** 2 * shape.length : 0;
}

function massOf({ name, size, skin, crust }: Figure, { bodies, materials }: Model): number {
  const body = bodies[name];
  if (body.type === 'mass') return body.mass;
  if (body.type === 'rigid')
    return body.fixed ? 0 : (body.mass ?? (body.density ?? 0) * volumeOf(body.shape));
  if (body.type === 'solid')
    return body.fixed
      ? 0
      : materials[body.material].density * crust!.volume * (crust!.isPlane ? body.thickness : 1);
  if (body.type === 'shell')
    return (
      skin!.area *
      layersOf(body).reduce(
        (sum, { material, thickness }) => sum + materials[material].density * thickness,
        0,
      )
    );
  const { section } = body;
  return (
    size *
    ('massPerLength' in section
      ? section.massPerLength
      : materials[section.material].density * momentsOf(section)[0])
  );
}

/** The mass of the heaviest of these bodies, in kg, to which a new load is sized. It is 1 if none can move. */
export function heftOf({ model, figures }: Drawing, names: readonly string[]): number {
  const named = figures.filter(({ name }) => names.includes(name));
  return Math.max(0, ...named.map((figure) => massOf(figure, model))) || 1;
}
