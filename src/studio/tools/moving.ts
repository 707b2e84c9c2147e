import { patchesOf } from '../../model/geometry/patches.js';
import { isPoint } from '../../model/geometry/regions.js';
import type { Path } from '../../model/problems.js';
import type { Body, Model, ModelDocument } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import type { SurfaceMesh } from '../../model/schema/mesh.js';
import type { VolumeMesh } from '../../model/schema/volume.js';
import {
  AXES,
  ZERO,
  add,
  addScaled,
  distance,
  norm,
  normalsOf,
  rotate,
  rotationOf,
} from '../../model/vector.js';
import { scale, subtract, unit, type Vec3 } from '../../model/vector.js';
import { impliedDirection } from '../document/implied.js';
import { valueAt, withValue } from '../document/paths.js';
import { TURNED_SHAPES, placed } from '../document/placement.js';
import { scopeOf } from '../document/scope.js';
import type { Sum } from '../document/sums.js';
import { interfacesPath } from '../reduction/edits.js';
import { placesOfInterfaces } from '../reduction/interfaces.js';
import { carriesOf, type Carry } from './carries.js';
import type { Drawing } from './drawing.js';
import { withDirection, withLength, withVector } from './rewriting.js';
import { inSpace, tidyDirection, toMultiple } from './rounding.js';

/** A value of an item that goes where its body goes. A length is that of a segment, and a corner is given before its box is turned. */
type Slot =
  | [kind: 'point' | 'direction' | 'rotation', path: Path, value: Vec3]
  | [kind: 'length', path: Path, from: Vec3, to: Vec3]
  | [kind: 'corner', path: Path, value: Vec3, pivot: Vec3, rotation: Vec3];

const POINT_KEYS = ['from', 'to', 'center', 'point', 'corner', 'position'];
const DIRECTION_KEYS = ['axis', 'normal', 'along', 'crown'];

/** The points and directions of a path, a mesh or a region, and its radii. */
function slotsOfShape(shape: object, path: Path): Slot[] {
  const { from, to, center, point, axis, normal } = shape as Partial<Record<string, Vec3>>;
  return Object.entries(shape).flatMap(([key, value]): Slot[] => {
    if (value === undefined) return [];
    if (key === 'points') return (value as Vec3[]).map((each, i) => ['point', [...path, key, i], each]);
    if (key === 'rotation') return [];
    if (POINT_KEYS.includes(key)) return [['point', [...path, key], value]];
    if (DIRECTION_KEYS.includes(key)) return [['direction', [...path, key], value]];
    const hub = (center ?? point ?? from)!;
    if (key === 'length' && axis) return [['length', [...path, key], hub, addScaled(hub, axis, value)]];
    if (!/radius$/i.test(key) || !value) return [];
    const [spoke] = normalsOf(axis ?? normal ?? (to ? unit(subtract(to, from!)) : AXES[2]));
    return [['length', [...path, key], hub, addScaled(hub, spoke, value)]];
  });
}

function slotsOfMesh(mesh: SurfaceMesh | VolumeMesh): Slot[] {
  if (mesh.type === 'mapped') return [];
  const slots = slotsOfShape(mesh, ['mesh']);
  if (mesh.type === 'plate') {
    const [{ point }] = patchesOf(mesh, []);
    slots.push(...[0, 1].map((i): Slot => ['length', ['mesh', 'size', i], point(0, 0), point(1 - i, i)]));
  }
  if (mesh.type === 'box') {
    const [min, max] = [mesh.min, mesh.max].map(inSpace);
    slots.push(['point', ['mesh', 'min'], min], ['corner', ['mesh', 'max'], max, min, mesh.rotation ?? ZERO]);
  }
  if (TURNED_SHAPES.includes(mesh.type))
    slots.push(['rotation', ['mesh', 'rotation'], ('rotation' in mesh && mesh.rotation) || ZERO]);
  return slots;
}

function slotsOfBody(body: Body): Slot[] {
  if (body.type === 'mass') return [['point', ['position'], body.position]];
  if (body.type === 'rigid')
    return [
      ['point', ['position'], body.position],
      ['rotation', ['rotation'], body.rotation],
    ];
  if ('mesh' in body) return slotsOfMesh(body.mesh);
  const up: Slot[] = body.type === 'beam' && body.up ? [['direction', ['up'], body.up]] : [];
  return [...slotsOfShape(body.path, ['path']), ...up];
}

function slotsOfPlace(at: Place | undefined): Slot[] {
  if (!at || 'set' in at) return [];
  if (isPoint(at)) return [['point', ['at'], at]];
  const [[region, parts]] = Object.entries(at) as [string, Vec3[] | object][];
  if (Array.isArray(parts)) return parts.map((point, i) => ['point', ['at', region, i], point]);
  return slotsOfShape(parts, ['at', region]);
}

function withSlot(
  document: ModelDocument,
  item: Path,
  slot: Slot,
  { point, rotation }: Carry,
): ModelDocument {
  const [kind, key, value] = slot;
  const path = [...item, ...key];
  if (kind === 'length')
    return withLength(document, path, distance(value, slot[3]), distance(point(value), point(slot[3])));
  if (kind === 'corner') {
    const [, , , pivot, own] = slot;
    const span = subtract(point(add(pivot, rotate(subtract(value, pivot), own))), point(pivot));
    return withVector(
      document,
      path,
      value,
      add(point(pivot), rotate(rotate(span, scale(rotation, -1)), scale(own, -1))),
    );
  }
  if (kind === 'point') return withVector(document, path, value, point(value));
  if (!norm(rotation)) return document;
  if (kind === 'direction') return withDirection(document, path, value, rotate(value, rotation));
  const turned = rotationOf(AXES.map((axis) => rotate(rotate(axis, value), rotation)));
  return withVector(document, path, value, turned, false);
}

/** What no slot holds: a direction that was left to the world axes, and the formulas of a mapped mesh. */
function withRest(
  document: ModelDocument,
  name: string,
  model: Model,
  { point, rotation }: Carry,
): ModelDocument {
  const [body, scope] = [model.bodies[name], scopeOf(document.parameters)];
  if ('mesh' in body && body.mesh.type === 'mapped') {
    const path = ['bodies', name, 'mesh'];
    const shift = point(ZERO).map((part): Sum => [[1, toMultiple(part, 1e-9)]]);
    return withValue(document, path, placed(valueAt(document, path), { rotation, shift }, scope));
  }
  const [path, direction] = impliedDirection(body, rotation, scope, model.planar) ?? [];
  return path
    ? withValue(document, ['bodies', name, ...path], tidyDirection(rotate(direction!, rotation)))
    : document;
}

function grown(document: ModelDocument, name: string, body: Body, { growth = 0 }: Carry): ModelDocument {
  // The ends of a bar are known to six digits, so less than this is no change of length.
  const isChange = (length: number): boolean => Math.abs(growth) > 2e-5 * length;
  const shape = body.type === 'rigid' ? body.shape : undefined;
  if (!shape || (shape.type !== 'box' && !('length' in shape))) return document;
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
    for (const [key, at] of placesOfInterfaces(model, body))
      bring([...interfacesPath(body), key], slotsOfPlace(at), [body]);
    result = grown(withRest(result, body, model, own), body, model.bodies[body], own);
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
        if ('axis' in item && item.axis) slots.push(['direction', ['axis'], item.axis]);
        if ('axes' in item) slots.push(...item.axes.map((axis, i): Slot => ['direction', ['axes', i], axis]));
        bring(path, slots, item.between);
      }
    }
  }
  return result;
}
