import type { Path } from '../../model/problems.js';
import type { Written } from '../../model/schema/fields.js';
import type { Group, ModelDocument } from '../../model/schema/model.js';
import { isJointGauge } from '../../model/sensor-types.js';
import { ZERO, distance, type Vec3 } from '../../model/vector.js';
import { fullType, fullTypeOf, isWrittenReduced } from '../document/body-types.js';
import { gaugesOf } from '../document/contacts.js';
import { hasItem, isRecord, namesOf } from '../document/items.js';
import { setWithMaterial, thermalOf } from '../document/library.js';
import { SLIGHT_TERM } from '../document/lists.js';
import { freeName, valueAt, withValue } from '../document/paths.js';
import { touches } from '../document/play.js';
import { referencesOf } from '../document/references.js';
import type { Edit } from '../document/store.js';
import { isWrittenVector, writeSum, writeVectorSum } from '../document/sums.js';
import { presses } from '../document/sides.js';
import { drawingOf } from '../tools/drawing.js';
import { samplesOf } from '../tools/highlights.js';
import { tidy } from '../tools/rounding.js';
import { itemForm, variantOf, type Form, type FormOf, type Variant } from './forms.js';
import { likenessOf } from './likeness.js';
import { endOf, middleOf, pointOf } from './whereabouts.js';

/** What a new value can draw on: the model, and the value that it replaces. */
export interface Surroundings {
  document: unknown;
  before?: unknown;
}

const NUMBERS: Partial<Record<string, Written>> = {
  radius: '50 mm',
  clearance: '0.5 mm',
  length: '200 mm',
  width: '20 mm',
  height: '5 mm',
  thickness: '5 mm',
  angle: '90 deg',
  density: 1000,
  youngsModulus: '1 GPa',
  massPerLength: 0.1,
  axialStiffness: '100 kN',
  step: '1 ms',
  end: '5 s',
  stiffness: 100,
  shearModulus: '1 MPa',
  relaxationTime: '0.1 s',
};

/** The `value` of a load, by its unit. */
const VALUES: Partial<Record<string, Written>> = { Pa: '100 Pa', K: '350 K', 'W/m²': 1000 };

/** Keys that the schema leaves open, but without which an item of the type is of no use. */
const WANTED: Partial<Record<string, string[]>> = {
  rigid: ['position', 'shape', 'mass'],
  spring: ['stiffness'],
  shell: ['thickness', 'material'],
  'reduced-shell': ['thickness', 'material'],
};

function vectorSeed({ key, info }: Form, { before, document }: Surroundings, index: number): unknown {
  if (info.kind === 'direction') return key === 'axes' && index === 0 ? [0, 1, 0] : [0, 0, 1];
  if (key === 'youngsModulus' || key === 'shearModulus') return ['1 GPa', '1 GPa', '1 GPa'];
  if (key === 'size') return [0.2, 0.1, 0.1];
  if (key === 'vector') return info.unit === 'N' ? [0, -1, 0] : [0, 0, 1];
  if (key === 'inertia') {
    const moments = [0, 1, 2].map((i) => valueAt(before, [i, i]) ?? pointOf(before)?.[i] ?? 0.01);
    return info.min === undefined ? moments.map((moment, i) => (i === index ? moment : 0)) : moments;
  }
  const fitted = key === 'position' ? middleOf(before) : endOf(before, key === 'from' ? -1 : 1, document);
  if (fitted && ['position', 'from', 'to'].includes(key)) return fitted;
  const [x, y, z] = pointOf(before) ?? ZERO;
  // A rod or a spring ends on its body, and a cable starts where the body was.
  const isAttached = (valueAt(before, ['on']) ?? valueAt(before, ['between'])) !== undefined;
  const shifts: Partial<Record<string, number>> = isAttached ? { from: -1 } : { center: -1, to: 1 };
  const shift = shifts[key] ?? Number(index === 1);
  return [
    writeSum([
      [1, x],
      [shift, 1],
    ]),
    y,
    z,
  ];
}

/** A value to start from, for a key that needs one. `index` is its place in a list. */
export function seedOf(form: Form, around: Surroundings, index = -1): unknown {
  switch (form.kind) {
    case 'number':
      if (form.key === 'when') return 't >= 1 s';
      if (form.key === 'value') return VALUES[form.info.unit!];
      if (form.key === 'stiffness' && form.isRequired && form.info.above === 0) return '10 MN/m';
      return form.info.variables ? 0 : (SLIGHT_TERM[form.key] ?? NUMBERS[form.key] ?? 1);
    case 'row':
      return form.size === 2 && form.mayBeShort ? 1 : Array(form.size).fill(1);
    case 'set':
      return '';
    case 'record':
      return {};
    case 'sides':
      return 'all';
    case 'sequence':
      return Array.from({ length: form.least }, (_, i) => seedOf(form.entry, around, i));
    case 'vector':
      return vectorSeed(form, around, index);
    case 'reference': {
      const names = form.groups.flatMap((group) => namesOf(around.document, group));
      if (form.groups[0] === 'materials')
        return (
          referencesOf(around.before).find(({ groups }) => groups[0] === 'materials')?.name ??
          names[0] ??
          'steel'
        );
      if (form.groups[0] !== 'bodies') return names[0] ?? '';
      const earlier = valueAt(around.before, ['on']) ?? valueAt(around.before, ['between', 1]);
      return index === 0 ? 'ground' : (earlier ?? names.at(-1) ?? 'ground');
    }
    case 'list':
      return form.parts.map((part, i) => seedOf(part, around, i));
    case 'object':
      return converted({ name: '', form }, undefined, around);
    case 'union':
      return converted(form.variants[0], undefined, around);
    default:
      return form.fallback;
  }
}

/** The bodies that ties join, those with the most ties first. */
export function tiedBodies(document: unknown): string[] {
  const ends = namesOf(document, 'joints').flatMap((name) => {
    const joint = valueAt(document, ['joints', name]);
    return valueAt(joint, ['type']) === 'tie' ? referencesOf(joint).map((end) => end.name) : [];
  });
  const tiesOf = (body: string): number => ends.filter((end) => end === body).length;
  return [...new Set(ends)].sort((a, b) => tiesOf(b) - tiesOf(a));
}

/** What an optional part of an item starts as. */
export const partSeed = ({ key, ...form }: Form, path: Path, document?: unknown): object =>
  key === 'friction' && 'parts' in form && form.parts[0].key === 'radius'
    ? { radius: '10 mm' }
    : key === 'thermal'
      ? thermalOf(String(path[1]))
      : key === 'matrices'
        ? { mass: { path: '' }, stiffness: { path: '' } }
        : key === 'spin'
          ? { speed: '1000 rpm' }
          : key === 'solver'
            ? { type: 'two-scale', coarse: tiedBodies(document)[0] ?? 'ground' }
            : {};

const partsOf = (form: Form | undefined): Form[] => (form?.kind === 'object' ? form.parts : []);

/** Keys that mean different things in different meshes or analyses. */
const BY_TYPE = ['divisions', 'angle', 'steps', 'modes'];

/** Meshes whose dimensions must suit each other, so that they take only the kind of cells from another. */
const PARTS = ['link', 'shaft'];
const CELL_KEYS = ['cell', 'order'];

/** Whether a value means the same under another form. A torque is no force, and an angle no travel. */
function carriesOver(value: unknown, from: Form | undefined, to: Form, document: unknown): boolean {
  if (value === undefined) return false;
  if (value === 0 && to.info.above === 0) return false;
  if (!from) return true;
  if (to.key === 'restitution' && value === 0) return !to.info.min;
  const joint = to.key === 'of' ? valueAt(document, ['joints', String(value)]) : undefined;
  if (joint && to.kind === 'reference' && !to.groups.includes('supports')) return touches(joint);
  if (to.key === 'of' && to.kind === 'reference')
    return to.groups.some((group) => hasItem(document, { group, name: String(value) }));
  if (to.key === 'position' && !from.info.variables !== !to.info.variables) return false;
  if (BY_TYPE.includes(to.key) && from.help !== to.help) return false;
  if (from.kind === 'row' && to.kind === 'row' && from.size !== to.size) return false;
  if (to.key === 'divisions' && from.kind !== to.kind) return false;
  if (to.key === 'friction' && to.kind === 'object') return false;
  if (to.kind === 'choice') return to.choices.includes(value as string);
  if ([from.kind, to.kind].sort().join() === 'number,row')
    return !Array.isArray(value) && from.info.unit === to.info.unit;
  if (from.kind === 'union' && to.kind === 'number')
    return variantOf(from.variants, value)?.form.info.unit === to.info.unit;
  if (from.kind === 'number' && to.kind === 'union')
    return variantOf(to.variants, value)?.form.info.unit === from.info.unit;
  return from.kind === to.kind && from.info.unit === to.info.unit;
}

/** The variant to fall back on where a cable lacks a beam's. */
const NEAREST: Partial<Record<string, string>> = { tube: 'circle', I: 'rectangle' };

/** A path or a section as the nearest one that another type of body allows. */
function adapted(value: unknown, from: Form | undefined, to: Form, document: unknown): unknown {
  if (from?.kind !== 'union' || to.kind !== 'union') return value;
  const own = variantOf(from.variants, value);
  if (own?.form.kind !== 'object') return value;
  const named = (name?: string): Variant | undefined => to.variants.find((each) => each.name === name);
  const nearest = named(own.name) ?? named(NEAREST[own.name]) ?? to.variants[0];
  return converted(nearest, own, { document, before: value });
}

/** A joint that has such a sensor: the one that is named already, if it has. */
function jointFor(gauge: string, named: unknown, document: unknown): string {
  const able = namesOf(document, 'joints').filter((name) =>
    gaugesOf(valueAt(document, ['joints', name])).includes(gauge),
  );
  return able.find((name) => name === named) ?? able[0] ?? '';
}

/** The same for a contact that has a pressure. */
function pressingContact(named: unknown, document: unknown): string {
  const able = namesOf(document, 'contacts').filter((name) => presses(valueAt(document, ['contacts', name])));
  return able.find((name) => name === named) ?? able[0] ?? '';
}

/** The value as another variant: it keeps the keys that both have, and gains those that it now needs. */
export function converted(to: Variant, from: Variant | undefined, around: Surroundings): unknown {
  const { before, document } = around;
  if (to.form.kind !== 'object') return seedOf(to.form, around);
  const likeness = likenessOf(to, before, document);
  const entries = to.form.parts.flatMap((part): [string, unknown][] => {
    const value = isRecord(before) ? valueAt(before, [part.key]) : undefined;
    const earlier = partsOf(from?.form).find(({ key }) => key === part.key);
    if (part.key === 'of' && to.name === 'contactPressure') return [['of', pressingContact(value, document)]];
    // The thickness of a shell is not the depth of a solid, nor the other way round.
    const isDepth =
      part.key === 'thickness' &&
      [from?.name, to.name].filter((type) => fullType(type) === 'solid').length === 1;
    const isRefitted = from?.name !== to.name && PARTS.includes(to.name) && !CELL_KEYS.includes(part.key);
    if (part.key === 'of' && isJointGauge(to.name)) return [[part.key, jointFor(to.name, value, document)]];
    if (!isDepth && !isRefitted && carriesOver(value, earlier, part, document))
      return [[part.key, adapted(value, earlier, part, document)]];
    if (from?.form.kind === 'number' && from.name === part.key) return [[part.key, before]];
    // A cable takes the first of two stiffnesses.
    const like = part.kind === 'number' ? [likeness[part.key]].flat()[0] : likeness[part.key];
    if (like !== undefined) return [[part.key, like]];
    return part.isRequired || WANTED[to.name]?.includes(part.key) ? [[part.key, seedOf(part, around)]] : [];
  });
  return Object.fromEntries(to.tag ? [[to.tag, to.name], ...entries] : entries);
}

/** An entry to insert in a list: a point between its neighbours or beyond the end, or a layer like the one before. */
export function entrySeed(
  { entry }: FormOf<'sequence'>,
  document: unknown,
  path: Path,
  index: number,
): unknown {
  const [earlier, last, next] = [-2, -1, 0].map((step) => valueAt(document, [...path, index + step]));
  if (entry.kind === 'object')
    return last ?? seedOf(entry, { document, before: valueAt(document, path.slice(0, -1)) });
  if (isWrittenVector(last) && isWrittenVector(next)) return writeVectorSum([0.5, last], [0.5, next]);
  if (isWrittenVector(last) && isWrittenVector(earlier)) return writeVectorSum([2, last], [-1, earlier]);
  return seedOf(entry, { document, before: last }, index);
}

/** The types of item in a group. */
export function variantsIn(group: Group): Variant[] {
  const form = itemForm(group);
  return form.kind === 'union' ? form.variants : [{ name: group.slice(0, -1), form }];
}

/** The types of body that some loads and sensors need. */
const HOSTS: Partial<Record<string, string[]>> = {
  tie: ['solid'],
  pressure: ['shell', 'solid'],
  winch: ['cable'],
  largestStress: ['beam', 'shell', 'solid'],
  ...Object.fromEntries(
    'temperature heat-flux entropy normalStress shearStress stretch'
      .split(' ')
      .map((type) => [type, ['solid']]),
  ),
};

/** The node that is farthest from a body's centre. */
function tipOf(document: ModelDocument, body: string): Vec3 | undefined {
  const figure = drawingOf(document)?.figures.find(({ name, skin }) => skin && name === body);
  if (!figure) return undefined;
  const { centre, size } = figure;
  const tip = samplesOf(figure).reduce((a, b) => (distance(b, centre) > distance(a, centre) ? b : a));
  return tidy(tip, size / 1000);
}

/** A new item that is named after its type. If it needs a body it sits on the one given, or else the newest. */
export const addItem = (group: Group, variant: Variant, body?: string): Edit => ({
  name: `Add ${variant.name}`,
  apply(document) {
    const bodies = namesOf(document, 'bodies');
    const ofType = (...types: unknown[]): string[] =>
      bodies.filter((name) => types.includes(fullTypeOf(valueAt(document, ['bodies', name]))));
    const partners = ofType(variant.name === 'tie' ? 'solid' : 'shell');
    const hosts =
      variant.name === 'deformation'
        ? bodies.filter((name) => isWrittenReduced(valueAt(document, ['bodies', name])))
        : ofType(...(HOSTS[variant.name] ?? []));
    const on = body ?? hosts.at(-1) ?? bodies.at(-1) ?? 'ground';
    const before =
      group === 'bodies' ? undefined : { on, position: pointOf(valueAt(document, ['bodies', on])) };
    const path = [group, freeName(document, group, variant.name)];
    const plain = converted(variant, undefined, { document, before });
    // The mean deformation of a whole body is zero.
    const entry = variant.name === 'deformation' ? withValue(plain, ['at'], tipOf(document, on)) : plain;
    const isSeam = variant.name === 'seam' || variant.name === 'tie';
    const seamed = isSeam
      ? withValue(entry, ['between', 0], partners.find((name) => name !== on) ?? 'ground')
      : entry;
    // What is ridden along comes first.
    const track = variant.name === 'sliding' ? ofType('cable', 'beam').at(-1) : undefined;
    const sided = track ? withValue(entry, ['between'], [track, on === track ? 'ground' : on]) : seamed;
    return setWithMaterial(path, sided).apply(document);
  },
});
