import { describe, expect, it } from 'vitest';
import { Run } from '../../src/engine/run.js';
import { resolveModel } from '../../src/model/resolve.js';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { clippingOf, pasteClipping } from '../../src/studio/document/clipping.js';
import { duplicateItems } from '../../src/studio/document/copies.js';
import { setNumber, setParameter, setValue } from '../../src/studio/document/edits.js';
import { deleteItems, renameItem } from '../../src/studio/document/item-edits.js';
import { itemsOf, keyOf } from '../../src/studio/document/items.js';
import { MATERIALS, SECTIONS, setWithMaterial } from '../../src/studio/document/library.js';
import { deleteParameter, renameParameter, setParameterKey } from '../../src/studio/document/parameters.js';
import { repeatItems, type Pattern } from '../../src/studio/document/repeat.js';
import { numberOf, scopeOf } from '../../src/studio/document/scope.js';
import { select, useSelection, type ItemName } from '../../src/studio/document/selection.js';
import { edit, openDocument, undo } from '../../src/studio/document/store.js';
import { patternOf, suggestedSettings } from '../../src/studio/editing/repeat-settings.js';

const analysis = { type: 'dynamic', step: 0.01, end: 0.1 } as const;
const empty: ModelDocument = { format: 1, analysis };
const model: ModelDocument = {
  format: 1,
  parameters: { L: '2 m', r: 'L/200', m: 3, unused: 1 },
  materials: { alloy: { type: 'elastic', density: 2700, youngsModulus: '70 GPa' } },
  bodies: {
    rod: {
      type: 'cable',
      path: { type: 'line', from: [0, 0, 0], to: ['L', 0, 0] },
      section: { shape: 'circle', radius: 'r', material: 'alloy' },
      notes: 'L',
    },
    bob: { type: 'mass', position: ['L', 0, 0], mass: 'm' },
  },
  joints: {
    pin: { type: 'spherical', between: ['ground', 'rod'], at: [0, 0, 0] },
    tie: { type: 'spherical', between: ['rod', 'bob'], at: ['L', 0, 0] },
  },
  sensors: { bearing: { type: 'reaction', of: 'pin' } },
  analysis,
};
const rod: ItemName = { group: 'bodies', name: 'rod' };
const pin: ItemName = { group: 'joints', name: 'pin' };
const keysOf = (document: ModelDocument): string[] => itemsOf(document).map(keyOf);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

describe('renaming an item', () => {
  it('keeps its place, and its references follow', () => {
    const changed = renameItem(pin, 'constructor').apply(renameItem(rod, 'toString').apply(model));
    expect(Object.keys(changed.bodies!)).toEqual(['toString', 'bob']);
    expect(resolveModel(changed)).toMatchObject({
      joints: { tie: { between: ['toString', 'bob'] } },
      sensors: { bearing: { of: 'constructor' } },
    });
  });

  it.each(['bob', 'ground', '__proto__', ''])('refuses "%s"', (name) => {
    expect(renameItem(rod, name).apply(model)).toBe(model);
  });

  it('keeps it selected, also through undo', () => {
    openDocument(model);
    select(rod);
    edit(renameItem(rod, 'arm'));
    expect(useSelection.getState().selected?.name).toBe('arm');
    undo();
    expect(useSelection.getState().selected).toEqual(rod);
    edit(deleteItems([rod]));
    expect(useSelection.getState().items).toEqual([]);
  });
});

describe('a parameter', () => {
  const using = (text: string): ModelDocument => ({ ...empty, parameters: { m: 3, k: 2, x: text } });

  it.each([
    ['2 m + m', 'm', 'mass', '2 m + mass'],
    ['10 N/m * m', 'm', 'mass', '10 N/m * mass'],
    ['max(k,k2) + 1e3*k', 'k', 'max', 'max(max,k2) + 1e3*max'],
    ['10 N/k', 'k', 's', '10 N/(s)'],
  ])('is renamed in "%s", where units and functions stay', (text, from, to, expected) => {
    expect(renameParameter(from, to).apply(using(text)).parameters!.x).toBe(expected);
  });

  it('is not renamed in notes, nor to a name that would capture a unit', () => {
    expect(renameParameter('L', 'span').apply(model).bodies!.rod.notes).toBe('L');
    const document = using('4 m / s');
    expect(renameParameter('k', 's').apply(document)).toBe(document);
  });

  it('leaves its value behind when it is deleted', () => {
    const changed = deleteParameter('L').apply(model);
    expect(changed.parameters).toEqual({ r: '(2 m)/200', m: 3, unused: 1 });
    expect(resolveModel(changed).bodies).toEqual(resolveModel(model).bodies);
  });

  it('is a bare value again when its range is taken away', () => {
    const ranged = setParameterKey('m', 'max', 5).apply(model);
    expect(ranged.parameters!.m).toEqual({ value: 3, max: 5 });
    expect(setParameterKey('m', 'max', undefined).apply(ranged)).toEqual(model);
  });

  it('has its value though others run in a circle', () => {
    const scope = scopeOf({ a: 'b', b: 'a', c: { value: '2 cm' }, d: null });
    expect(['a', '2*c', 'd'].map((text) => numberOf(text, scope))).toEqual([undefined, 0.04, undefined]);
  });
});

it('deleting takes along what depends on the item, however far away', () => {
  expect(keysOf(deleteItems([{ group: 'materials', name: 'alloy' }]).apply(model))).toEqual(['bodies.bob']);
});

it('a density takes the place of a mass', () => {
  const block: ModelDocument = { ...empty, bodies: { block: { type: 'rigid', mass: 2 } } };
  expect(setNumber(['bodies', 'block', 'density'], 900).apply(block).bodies).toEqual({
    block: { type: 'rigid', density: 900 },
  });
});

it('a duplicate has attachments of its own', () => {
  expect(resolveModel(duplicateItems([rod]).apply(model))).toMatchObject({
    joints: { pin2: { between: ['ground', 'rod2'] }, tie2: { between: ['rod2', 'bob'] } },
    sensors: { bearing: { of: 'pin' }, bearing2: { of: 'pin2' } },
  });
});

describe('pasting', () => {
  const paste = pasteClipping(clippingOf(model, [rod]));

  it('brings the materials and parameters that are needed, and no joint to a body left behind', () => {
    const changed = paste.apply(empty);
    expect(keysOf(changed)).toEqual(['bodies.rod', 'joints.pin', 'sensors.bearing', 'materials.alloy']);
    expect(changed.parameters).toEqual({ L: '2 m', r: 'L/200' });
  });

  it('into the same model is duplicating', () => {
    expect(paste.apply(model)).toEqual(duplicateItems([rod]).apply(model));
  });

  it('keeps the piece as it was where the same names mean something else', () => {
    const other = setValue(['materials', 'alloy', 'density'], 1).apply(setParameter('L', '5 m').apply(model));
    const { bodies, materials } = resolveModel(paste.apply(other));
    expect(bodies.rod2).toMatchObject({
      path: { to: [2, 0, 0] },
      section: { radius: 0.01, material: 'alloy2' },
    });
    expect(bodies.rod).toMatchObject({ path: { to: [5, 0, 0] } });
    expect(materials.alloy2.density).toBe(2700);
  });
});

describe('repeating', () => {
  const link: ItemName = { group: 'bodies', name: 'link' };
  const pendulum: ModelDocument = {
    ...empty,
    parameters: { a: '1 m' },
    bodies: {
      link: {
        type: 'rigid',
        position: ['a/2', 0, 0],
        mass: 1,
        shape: { type: 'box', size: ['a', 0.1, 0.1] },
      },
    },
    joints: { hinge: { type: 'revolute', between: ['ground', 'link'], at: [0, 0, 0], axis: [0, 1, 0] } },
  };

  it('makes a chain as it is offered, which still follows the parameters', () => {
    const pattern = patternOf(suggestedSettings(pendulum, [link]), pendulum, 2) as Pattern;
    const chain = resolveModel(repeatItems([link], pattern).apply(pendulum), { a: 2 });
    expect(chain.bodies.link5).toMatchObject({ position: [9, 0, 0] });
    expect(chain.joints.hinge5).toMatchObject({ between: ['link4', 'link5'], at: [8, 0, 0] });
    expect(new Run(chain).outline.facts.degreesOfFreedom).toBe(5);
  });

  it.each([
    [4, 2 * Math.PI],
    [3, Math.PI],
  ])('turns each of %i over %f by a right angle, with its axes but not its shape', (count, angle) => {
    const pattern: Pattern = {
      along: 'circle',
      count,
      angle,
      center: [-1, 0, 0],
      axis: [0, 0, 2],
      isChain: false,
    };
    const { bodies, joints } = resolveModel(repeatItems([link], pattern).apply(pendulum));
    expect(bodies.link2).toMatchObject({
      position: near([-1, 1.5, 0]),
      rotation: near([0, 0, Math.PI / 2]),
      shape: { size: [1, 0.1, 0.1] },
    });
    expect(joints.hinge2).toMatchObject({
      between: ['ground', 'link2'],
      at: near([-1, 1, 0]),
      axis: near([-1, 0, 0]),
    });
  });

  it.each([{ count: '2.5' }, { count: '1e9' }, { step: ['1 kg', '0', '0'] }])('refuses %o', (wrong) => {
    expect(patternOf({ ...suggestedSettings(pendulum, [link]), ...wrong }, pendulum, 2)).toMatch(/must be/);
  });
});

describe('the library', () => {
  const factsWith = (key: string[], value: unknown) =>
    new Run(resolveModel(setWithMaterial(['bodies', 'rod', ...key], value).apply(model))).outline.facts.bodies
      .rod;

  it('has only sections and materials that run', () => {
    for (const section of SECTIONS.values()) expect(factsWith(['section'], section).mass).toBeGreaterThan(0);
    for (const name of MATERIALS.keys())
      expect(factsWith(['section', 'material'], name).mass).toBeGreaterThan(0);
  });

  it('gives a 30 × 2 steel tube its 1.38 kg/m', () => {
    expect(factsWith(['section'], SECTIONS.get('Steel tube Ø 30 × 2 mm')).mass / 2).toBeCloseTo(1.38, 2);
  });
});

it('keeps an event in step with what it reads and switches, and with what uses it', () => {
  const model = {
    format: 1,
    parameters: { grip: 2 },
    supports: { grip: { on: 'ground' } },
    loads: { push: { type: 'force', on: 'ground', vector: ['hit*(t - hit.t)', 0, 0] } },
    sensors: { tip: { type: 'position', on: 'ground' } },
    events: { hit: { when: 'tip.x > grip', switchOn: ['grip'] } },
  };
  const changed = [
    renameParameter('grip', 'reach'),
    renameItem({ group: 'events', name: 'hit' }, 'lands'),
    renameItem({ group: 'sensors', name: 'tip' }, 'end'),
    renameItem({ group: 'supports', name: 'grip' }, 'the claw'),
  ].reduce((before, { apply }) => apply(before), model);
  expect(changed.events).toEqual({ lands: { when: 'end.x > reach', switchOn: ['the claw'] } });
  expect(changed.loads.push.vector[0]).toBe('lands*(t - lands.t)');
  expect(renameItem({ group: 'events', name: 'hit' }, 'tip end').apply(model)).toBe(model);
  expect(deleteItems([{ group: 'supports', name: 'grip' }]).apply(model).events.hit.switchOn).toEqual([]);
  expect(deleteItems([{ group: 'sensors', name: 'tip' }]).apply(model)).toMatchObject({
    events: {},
    loads: {},
  });
});

it('follows a renamed state or sensor into the expressions that use it', () => {
  const model = {
    format: 1,
    parameters: { x: 2 },
    loads: { push: { type: 'force', on: 'ground', vector: ['2*y', 0, 0] } },
    sensors: { tip: { type: 'position', on: 'ground' } },
    states: { y: { rate: 'x*tip.x - tip.y - y' } },
  };
  const edits = [
    renameItem({ group: 'states', name: 'y' }, 'force'),
    renameItem({ group: 'sensors', name: 'tip' }, 'end'),
    renameParameter('x', 'gain'),
  ];
  const changed = edits.reduce((before, { apply }) => apply(before), model);
  expect(changed.states).toEqual({ force: { rate: 'gain*end.x - end.y - force' } });
  expect(changed.loads.push.vector[0]).toBe('2*force');
  expect(renameItem({ group: 'states', name: 'y' }, 'my state').apply(model)).toBe(model);
});
