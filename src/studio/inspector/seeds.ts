import type { Written } from '../../model/schema/fields.js';
import type { Group } from '../../model/schema/model.js';
import { ZERO } from '../../model/vector.js';
import { isRecord, namesOf } from '../document/items.js';
import { setWithMaterial } from '../document/library.js';
import { freeName, valueAt } from '../document/paths.js';
import { writeSum } from '../document/placement.js';
import type { Edit } from '../document/store.js';
import { itemForm, variantOf, type Form, type Variant } from './forms.js';
import { endOf, middleOf, pointOf } from './whereabouts.js';

/** What a new value can draw on: the model, and the value that it replaces. */
export interface Surroundings {
  document: unknown;
  before?: unknown;
}

const NUMBERS: Partial<Record<string, Written>> = {
  radius: '50 mm',
  length: '200 mm',
  width: '20 mm',
  height: '5 mm',
  angle: '90 deg',
  density: 1000,
  youngsModulus: '1 GPa',
  massPerLength: 0.1,
  axialStiffness: '100 kN',
  step: '1 ms',
  end: '5 s',
  stiffness: 100,
};

/** Keys that the schema leaves open, but without which an item of the type is of no use. */
const WANTED: Partial<Record<string, string[]>> = {
  rigid: ['position', 'shape', 'mass'],
  spring: ['stiffness'],
};

function vectorSeed({ key, info }: Form, { before, document }: Surroundings, index: number): unknown {
  if (info.kind === 'direction') return key === 'axes' && index === 0 ? [0, 1, 0] : [0, 0, 1];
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
      return form.info.variables ? 0 : (NUMBERS[form.key] ?? 1);
    case 'vector':
      return vectorSeed(form, around, index);
    case 'reference': {
      const names = form.groups.flatMap((group) => namesOf(around.document, group));
      if (form.groups[0] === 'materials') return names[0] ?? 'steel';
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

const partsOf = (form: Form | undefined): Form[] => (form?.kind === 'object' ? form.parts : []);

/** Whether a value means the same under another form. A torque is no force, and an angle no travel. */
function carriesOver(value: unknown, from: Form | undefined, to: Form): boolean {
  if (value === undefined) return false;
  if (!from) return true;
  if (from.kind === 'union' && to.kind === 'number')
    return variantOf(from.variants, value)?.form.info.unit === to.info.unit;
  if (from.kind === 'number' && to.kind === 'union')
    return variantOf(to.variants, value)?.form.info.unit === from.info.unit;
  return from.kind === to.kind && from.info.unit === to.info.unit;
}

/** The value as another variant: it keeps the keys that both have, and gains those that it now needs. */
export function converted(to: Variant, from: Variant | undefined, around: Surroundings): unknown {
  const { before } = around;
  if (to.form.kind !== 'object') return seedOf(to.form, around);
  const entries = to.form.parts.flatMap((part): [string, unknown][] => {
    const value = isRecord(before) ? valueAt(before, [part.key]) : undefined;
    const earlier = partsOf(from?.form).find(({ key }) => key === part.key);
    if (carriesOver(value, earlier, part)) return [[part.key, value]];
    if (from?.form.kind === 'number' && from.name === part.key) return [[part.key, before]];
    if (to.form.key === 'section' && part.key === 'radius') return [[part.key, '5 mm']];
    return part.isRequired || WANTED[to.name]?.includes(part.key) ? [[part.key, seedOf(part, around)]] : [];
  });
  return Object.fromEntries(to.tag ? [[to.tag, to.name], ...entries] : entries);
}

/** The types of item in a group. */
export function variantsIn(group: Group): Variant[] {
  const form = itemForm(group);
  return form.kind === 'union' ? form.variants : [{ name: 'support', form }];
}

/** A new item that is named after its type. If it needs a body it sits on the one given, or else the newest. */
export const addItem = (group: Group, variant: Variant, body?: string): Edit => ({
  name: `Add ${variant.name}`,
  apply(document) {
    const on = body ?? namesOf(document, 'bodies').at(-1) ?? 'ground';
    const before =
      group === 'bodies' ? undefined : { on, position: pointOf(valueAt(document, ['bodies', on])) };
    const path = [group, freeName(document, group, variant.name)];
    return setWithMaterial(path, converted(variant, undefined, { document, before })).apply(document);
  },
});
