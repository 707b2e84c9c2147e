import { AXES, norm, scale, subtract, unit, type Vec3 } from '../../model/vector.js';
import { startOfContact } from '../document/contacts.js';
import { sidesIn } from '../document/sides.js';
import type { Drawing } from './drawing.js';
import { planeAt } from './planes.js';
import { tidyDirection } from './rounding.js';
import { NO_BODY, added, bodiesAt, type Made, type Stroke, type Tool } from './tool.js';

/** The bodies at a point, newest first, and last the plane that it lies on or behind. */
export function touchersAt(drawing: Drawing, point: Vec3): string[] {
  const plane = planeAt(drawing.figures, point);
  return [...bodiesAt(drawing, point).reverse(), ...(plane ? [plane.name] : [])];
}

/** The newest contact of a body at the point. */
export function contactAt(drawing: Drawing, point: Vec3): string | undefined {
  const [body] = touchersAt(drawing, point);
  return Object.entries(drawing.model.contacts).findLast(
    ([, each]) => body !== undefined && (each.between === 'all' || sidesIn(each).flat().includes(body)),
  )?.[0];
}

function contact({ drawing, from, to }: Stroke): Made | string {
  const { document, model } = drawing;
  const [a] = touchersAt(drawing, from);
  const second = touchersAt(drawing, to);
  const b = second.find((name) => name !== a) ?? second[0];
  if (a === undefined || b === undefined) return NO_BODY;
  const bodies = [a, b].map((name) => model.bodies[name]);
  if (a === b && ['rigid', 'mass'].includes(bodies[0].type))
    return 'Only a flexible body can touch itself. Click another body.';
  if (bodies.every((body) => 'fixed' in body && body.fixed)) return 'Both are fixed. One at least must move.';
  if (bodies.every(({ type }) => type === 'mass'))
    return 'Two point masses never meet. Draw spheres instead.';
  const shapeless = [a, b].find((_, i) => bodies[i].type === 'rigid' && !bodies[i].shape);
  if (shapeless !== undefined) return `${shapeless} has no shape to touch with. Give it one first.`;
  const [existing] =
    Object.entries(model.contacts).find(([, each]) => {
      const sides = sidesIn(each);
      if (!sides.length) return a !== b;
      return [0, 1].some((side) => sides[side].includes(a) && sides[1 - side].includes(b));
    }) ?? [];
  if (existing !== undefined) return `They touch already, through ${existing}.`;
  // Forces are reported and drawn on side b, so that is the body that moves.
  const between: [string, string] = 'fixed' in bodies[1] && bodies[1].fixed ? [b, a] : [a, b];
  // A model whose contacts are all compliant keeps its integrator.
  const types = Object.values(model.contacts).map(({ type }) => type);
  const usual = types.length && !types.includes('impulsive') ? 'compliant' : 'impulsive';
  // Only mortar contact presses two meshes evenly, and only it keeps a solid's statics.
  const solids = bodies.filter((body) => body.type === 'solid');
  const isSolved = model.analysis.type === 'static' || model.analysis.type === 'quasi-static';
  const fits =
    bodies.every((body) => ['solid', 'rigid', 'shell'].includes(body.type)) &&
    solids.some(({ fixed }) => !fixed);
  const type = fits && !types.includes('impulsive') && (solids.length === 2 || isSolved) ? 'mortar' : usual;
  return added(document, 'contacts', 'contact', { type, between, ...startOfContact(type) });
}

const plane = ({ drawing, from }: Stroke, name: string, normal: Vec3): Made =>
  added(drawing.document, 'bodies', name, {
    type: 'rigid',
    fixed: true,
    position: from,
    shape: { type: 'plane', normal: tidyDirection(unit(normal)) },
  });

function floor(stroke: Stroke): Made {
  const { gravity } = stroke.drawing.model;
  return plane(stroke, 'floor', norm(gravity) ? scale(gravity, -1) : AXES[1]);
}

export const CONTACT_TOOLS = {
  floor: {
    title: 'Floor',
    prompts: ['Click a point of it. It stops the bodies that have a contact with it'],
    make: floor,
  },
  wall: {
    title: 'Wall or slope',
    prompts: ['Click a point of it', 'Click a point that it faces'],
    aims: true,
    make: (stroke) => plane(stroke, 'wall', subtract(stroke.to, stroke.from)),
  },
  contact: {
    title: 'Contact',
    prompts: ['Click one body', 'Click the body that it is to touch'],
    attaches: true,
    needsBody: true,
    mayRepeat: true,
    findsPlanes: true,
    make: contact,
  },
} satisfies Record<string, Tool>;
