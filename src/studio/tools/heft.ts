import type { Body, Model } from '../../model/schema/model.js';
import type { Shape } from '../../model/schema/rigid.js';
import type { Drawing } from './drawing.js';

function volumeOf(shape: Shape | undefined): number {
  if (shape?.type === 'box') return shape.size[0] * shape.size[1] * shape.size[2];
  if (shape?.type === 'sphere') return (4 / 3) * Math.PI * shape.radius ** 3;
  return shape?.type === 'cylinder' ? Math.PI * shape.radius ** 2 * shape.length : 0;
}

function massOf(body: Body, length: number, { materials }: Model): number {
  if (body.type === 'mass') return body.mass;
  if (body.type === 'rigid')
    return body.fixed ? 0 : (body.mass ?? (body.density ?? 0) * volumeOf(body.shape));
  const { section } = body;
  if ('massPerLength' in section) return section.massPerLength * length;
  const area = section.shape === 'circle' ? Math.PI * section.radius ** 2 : section.width * section.height;
  return materials[section.material].density * area * length;
}

/** The mass of the heaviest of these bodies, in kg, to which a new load is sized. It is 1 if none can move. */
export function heftOf({ model, figures }: Drawing, names: readonly string[]): number {
  const named = figures.filter(({ name }) => names.includes(name));
  return Math.max(0, ...named.map(({ name, size }) => massOf(model.bodies[name], size, model))) || 1;
}
