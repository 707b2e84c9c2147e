import { describe, expect, it } from 'vitest';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { factorsOf, runsVarying } from '../../src/studio/compare/factors.js';
import { clippingOf, pasteClipping } from '../../src/studio/document/clipping.js';
import { addContact, readied } from '../../src/studio/document/contacts.js';
import { duplicateItems } from '../../src/studio/document/copies.js';
import { deleteItems, nameProblem, renameItem } from '../../src/studio/document/item-edits.js';
import { repeatItems } from '../../src/studio/document/repeat.js';
import type { ItemName } from '../../src/studio/document/selection.js';
import { openDocument, undo, useDocument } from '../../src/studio/document/store.js';
import { editReadying } from '../../src/studio/editing/readying.js';
import { useNotice } from '../../src/studio/shell/notices.js';
import { DOWN, run } from '../helpers.js';

const ball = (x: number) =>
  ({ type: 'rigid', position: [x, 0.11, 0], mass: 1, shape: { type: 'sphere', radius: 0.1 } }) as const;
const body = (name: string): ItemName => ({ group: 'bodies', name });

const BARE: ModelDocument = {
  format: 1,
  gravity: [...DOWN],
  bodies: {
    floor: { type: 'rigid', fixed: true, shape: { type: 'plane', normal: [0, 1, 0] } },
    red: ball(0),
    blue: ball(1),
  },
  analysis: { type: 'dynamic', step: '2 ms', end: '0.1 s' },
};
const MODEL: ModelDocument = {
  ...BARE,
  contacts: {
    rest: { type: 'impulsive', between: ['floor', ['red', 'blue']] },
    click: { type: 'impulsive', between: ['red', 'blue'] },
  },
  sensors: { clearance: { type: 'gap', of: 'click' } },
  analysis: { type: 'dynamic', integrator: 'dvi', step: '2 ms', end: '0.1 s' },
};

const sidesOf = ({ contacts = {} }: ModelDocument) =>
  Object.fromEntries(Object.entries(contacts).map(([name, { between }]) => [name, between]));

describe('the references of contacts', () => {
  it('follow a renamed body into lists, and a renamed contact into its sensors', () => {
    const renamed = renameItem({ group: 'contacts', name: 'click' }, 'clack').apply(
      renameItem(body('blue'), 'green').apply(MODEL),
    );
    expect(sidesOf(renamed)).toEqual({ rest: ['floor', ['red', 'green']], clack: ['red', 'green'] });
    expect(renamed.sensors!.clearance).toEqual({ type: 'gap', of: 'clack' });
  });

  it('keep a joint from taking the name of a contact', () => {
    expect(nameProblem(MODEL, { group: 'joints', name: 'hinge' }, 'click')).toMatch(/taken/);
  });

  it('lose a deleted body, and the contact goes with its sensors only when a side is empty', () => {
    const left = deleteItems([body('red')]).apply(MODEL);
    expect([sidesOf(left), left.sensors]).toEqual([{ rest: ['floor', ['blue']] }, {}]);
    expect(deleteItems([body('blue')]).apply(left).contacts).toEqual({});
  });

  it('let a rigid body outlive its material', () => {
    const { document } = readied(addContact('compliant', ['floor', 'red']).apply(BARE));
    expect(document.bodies!.red).toMatchObject({ material: 'rubber' });
    expect(deleteItems([{ group: 'materials', name: 'rubber' }]).apply(document).bodies).toEqual(BARE.bodies);
  });

  it('let a copy touch what its original does, and lie beside it', () => {
    const joined = { rest: ['floor', ['red', 'blue', 'red2']], click: [['red', 'red2'], 'blue'] };
    const duplicated = duplicateItems([body('red')], [0, 1, 0]).apply(MODEL);
    expect(duplicated.bodies!.red2).toMatchObject({ position: [0, 1.11, 0] });
    expect(sidesOf(duplicated)).toEqual(joined);
    expect(sidesOf(pasteClipping(clippingOf(MODEL, [body('red')])).apply(MODEL))).toEqual(joined);
  });

  it('are copied with their sensors when all their bodies are', () => {
    const pattern = { along: 'line', count: 2, step: [0, 0, 1], isChain: true } as const;
    const repeated = repeatItems([body('red'), body('blue')], pattern).apply(MODEL);
    expect(sidesOf(repeated)).toEqual({
      rest: ['floor', ['red', 'blue', 'red2', 'blue2']],
      click: ['red', 'blue'],
      click2: ['red2', 'blue2'],
    });
    expect(repeated.sensors!.clearance2).toEqual({ type: 'gap', of: 'click2' });
  });

  it('do not take in a namesake from another model', () => {
    const clipping = clippingOf({ ...BARE, bodies: { red: ball(5) } }, [body('red')]);
    expect(sidesOf(pasteClipping(clipping).apply(MODEL))).toEqual(sidesOf(MODEL));
  });
});

describe('a new contact', () => {
  const rope = {
    type: 'cable',
    path: { type: 'line', from: [2, 0.02, 0], to: [3, 0.02, 0] },
    elements: 4,
    section: { massPerLength: 0.1, axialStiffness: 1e4, bendingStiffness: 0.01 },
  };
  const starts = {
    'a plain run': BARE,
    statics: { ...BARE, analysis: { type: 'static' } },
    'an automatic step from equilibrium': {
      ...BARE,
      analysis: {
        type: 'dynamic',
        integrator: 'hht',
        alpha: 0.1,
        step: 'auto',
        tolerance: 1e-4,
        end: 1,
        start: 'equilibrium',
      },
    },
    'a rope without a material': { ...BARE, bodies: { ...BARE.bodies, rope } },
  } as Record<string, ModelDocument>;

  describe.each(['impulsive', 'compliant'])('that is %s', (type) => {
    it.each(Object.keys(starts))('holds the balls up at once in %s', (start) => {
      const { document } = readied(addContact(type, []).apply(starts[start]));
      expect(readied(document).changes).toEqual([]);
      const { sensors } = run({
        ...document,
        sensors: { height: { type: 'position', on: 'red' } },
        analysis: { ...document.analysis, end: 0.3 },
      });
      expect(sensors.height.at(-1)![1]).toBeCloseTo(0.1, 2);
    });
  });

  it('is between the selected bodies, or the one and all others', () => {
    const between = (...bodies: string[]) => sidesOf(addContact('impulsive', bodies).apply(BARE)).contact;
    expect(between('red', 'blue')).toEqual(['red', 'blue']);
    expect(between('red')).toEqual([['floor', 'blue'], 'red']);
  });

  it('switches the integrator in its own step of undo, and says so for as long as that holds', () => {
    openDocument(BARE);
    editReadying(addContact('impulsive', []));
    expect(useDocument.getState().document!.analysis).toMatchObject({ integrator: 'nonsmooth-alpha' });
    expect(useNotice.getState().notice?.message).toMatch(/the integrator is Nonsmooth/);
    undo();
    expect([useDocument.getState().document, useNotice.getState().notice]).toEqual([BARE, undefined]);
  });
});

it('compares a model with impulsive contacts only under integrators that solve them', () => {
  const [integrator, , radius] = factorsOf(MODEL, []);
  const used = (factor: typeof radius) =>
    runsVarying(factor, MODEL).map(({ analysis }) => analysis!.integrator);
  expect(used(integrator)).toEqual(['dvi', 'nonsmooth-alpha']);
  expect(new Set(used(radius))).toEqual(new Set(['nonsmooth-alpha']));
});
