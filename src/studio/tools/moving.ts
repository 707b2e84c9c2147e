import type { Path } from '../../model/problems.js';
import type { Body, ModelDocument } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import { AXES, norm, rotate, rotationOf, type Vec3 } from '../../model/vector.js';
import { carriesOf, type Carry } from './carries.js';
import type { Drawing } from './drawing.js';
import { withDirection, withLength, withVector } from './rewriting.js';
import { isPoint } from './surroundings.js';

/** A vector of an item that goes where its body goes. */
type Slot = [kind: 'point' | 'direction' | 'rotation', path: Path, value: Vec3];

function slotsOfBody(body: Body): Slot[] {
  if (body.type === 'mass') return [['point', ['position'], body.position]];
  if (body.type === 'rigid')
    return [
      ['point', ['position'], body.position],
      ['rotation', ['rotation'], body.rotation],
    ];
  const { path } = body;
  const start: Slot = ['point', ['path', 'from'], path.from];
  if (path.type === 'line') return [start, ['point', ['path', 'to'], path.to]];
  return [start, ['point', ['path', 'center'], path.center], ['direction', ['path', 'axis'], path.axis]];
}

function slotsOfPlace(at: Place | undefined): Slot[] {
  if (!at) return [];
  if (isPoint(at)) return [['point', ['at'], at]];
  const [[region, parts]] = Object.entries(at) as [string, Vec3[] | Record<string, Vec3>][];
  if (Array.isArray(parts)) return parts.map((point, i) => ['point', ['at', region, i], point]);
  return Object.entries(parts).flatMap(([key, value]): Slot[] =>
    key === 'radius'
      ? []
      : [[key === 'axis' || key === 'normal' ? 'direction' : 'point', ['at', region, key], value]],
  );
}

function withSlot(
  document: ModelDocument,
  item: Path,
  [kind, key, value]: Slot,
  { point, rotation }: Carry,
): ModelDocument {
  const path = [...item, ...key];
  if (kind === 'point') return withVector(document, path, value, point(value));
  if (!norm(rotation)) return document;
  if (kind === 'direction') return withDirection(document, path, value, rotate(value, rotation));
  const turned = rotationOf(AXES.map((axis) => rotate(rotate(axis, value), rotation)));
  return withVector(document, path, value, turned, false);
}

function grown(document: ModelDocument, name: string, body: Body, { growth = 0 }: Carry): ModelDocument {
  // The ends of a bar are known to six digits, so less than this is no change of length.
  const isChange = (length: number): boolean => Math.abs(growth) > 2e-5 * length;
  const shape = body.type === 'rigid' ? body.shape : undefined;
  if (shape?.type !== 'box' && shape?.type !== 'cylinder') return document;
  const length = shape.type === 'box' ? Math.max(...shape.size) : shape.length;
  const key = shape.type === 'box' ? ['size', shape.size.indexOf(length)] : ['length'];
  return isChange(length)
    ? withLength(document, ['bodies', name, 'shape', ...key], length, length + growth)
    : document;
}

/** The document with a body carried elsewhere, and with it its joints, supports, loads and sensors. */
export function moved({ document, model }: Drawing, name: string, carry: Carry): ModelDocument {
  const carries = carriesOf(model, name, carry);
  let result = document;
  function bring(item: Path, slots: Slot[], bodies: readonly string[]): void {
    const [, leader] = [...carries].find(([body]) => bodies.includes(body)) ?? [];
    if (leader) for (const slot of slots) result = withSlot(result, item, slot, leader);
  }

  for (const [body, own] of carries) {
    bring(['bodies', body], slotsOfBody(model.bodies[body]), [body]);
    result = grown(result, body, model.bodies[body], own);
  }
  for (const group of ['supports', 'joints', 'loads', 'sensors'] as const) {
    for (const key of Object.keys(model[group])) {
      const [item, path] = [model[group][key], [group, key]];
      if ('on' in item) bring(path, slotsOfPlace(item.at), [item.on]);
      else if ('from' in item) {
        bring(path, [['point', ['from'], item.from]], [item.between[0]]);
        bring(path, [['point', ['to'], item.to]], [item.between[1]]);
      } else if ('between' in item) {
        const slots = slotsOfPlace(item.at);
        if ('axis' in item) slots.push(['direction', ['axis'], item.axis]);
        if ('axes' in item) slots.push(...item.axes.map((axis, i): Slot => ['direction', ['axes', i], axis]));
        bring(path, slots, item.between);
      }
    }
  }
  return result;
}
