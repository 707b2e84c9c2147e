import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/model/resolve.js';
import { GROUPS, type ModelDocument } from '../../src/model/schema/model.js';
import { fullType } from '../../src/studio/document/body-types.js';
import { readied } from '../../src/studio/document/contacts.js';
import { setParameter, setValue } from '../../src/studio/document/edits.js';
import { TEXT_KEYS } from '../../src/studio/document/expressions.js';
import { setWithMaterial } from '../../src/studio/document/library.js';
import { MODEL_FORM, itemForm, variantOf, type Form, type FormOf } from '../../src/studio/inspector/forms.js';
import { converted } from '../../src/studio/inspector/seeds.js';
import { entered, scaleOf, shownUnit, valueOf, writtenFrom } from '../../src/studio/inspector/quantities.js';

const document: ModelDocument = {
  format: 1,
  parameters: { L: { value: '2 m', min: 1, max: 3 } },
  bodies: {
    rope: {
      type: 'cable',
      path: { type: 'line', from: [0, 0, 0], to: ['L', 0, 0] },
      section: { massPerLength: 1, axialStiffness: '2 kN', bendingStiffness: 0 },
    },
  },
  loads: { wind: { type: 'force', on: 'rope', vector: ['sin(t)', 0, 0] } },
  analysis: { type: 'dynamic', step: 0.1, end: 1, outputStep: 0.5 },
};

describe('a typed value', () => {
  it('is in the unit that its field shows, unless it has its own', () => {
    const { symbol } = shownUnit('30 deg', '');
    expect(valueOf(writtenFrom('90', symbol), [])).toBeCloseTo(Math.PI / 2, 12);
    expect(valueOf(writtenFrom('2 rad', symbol), [])).toBe(2);
    expect(valueOf(writtenFrom('5', '1/s'), [])).toBe(5);
    expect(valueOf('2 furlongs', [])).toBeUndefined();
  });

  it('is in SI where the field holds an expression', () => {
    expect(shownUnit('2 mm + L', 'm')).toEqual({ symbol: 'm', factor: 1 });
  });
});

describe('a slider', () => {
  it.each([
    [{ min: 0.6, max: 1.6 }, 1.1],
    [{ min: 0.01, max: 100 }, 1],
    [{ min: 8, max: 48, step: 1 }, 28],
  ])('over %o reaches both ends, and has %f in the middle', (range, middle) => {
    const { notches, valueAt, notchOf } = scaleOf(range, range.min, 1);
    expect([0, notches / 2, notches].map(valueAt)).toEqual(
      [range.min, middle, range.max].map((value) => expect.closeTo(value, 9)),
    );
    expect(notchOf(middle)).toBe(notches / 2);
  });

  it('without a range runs from zero to twice its value', () => {
    const { notches, valueAt } = scaleOf({}, 5, 1);
    expect([valueAt(0), valueAt(notches)]).toEqual([0, 10]);
  });
});

describe('an edit', () => {
  it('makes a new document, and leaves the old one as it was', () => {
    const before = structuredClone(document);
    const edited = setValue(['analysis', 'outputStep'], undefined).apply(
      setParameter('L', '3 m').apply(document),
    );
    expect(edited.parameters).toEqual({ L: { value: '3 m', min: 1, max: 3 } });
    expect(edited.analysis).toStrictEqual({ type: 'dynamic', step: 0.1, end: 1 });
    expect(document).toEqual(before);
  });
});

/** A form and all that lie within it. */
function within(form: Form): Form[] {
  const inner =
    'parts' in form
      ? form.parts
      : form.kind === 'union'
        ? form.variants.map((v) => v.form)
        : 'entry' in form
          ? [form.entry]
          : [];
  return [form, ...inner.flatMap(within)];
}

describe('the forms of the schema', () => {
  const analysis = MODEL_FORM.parts.find(({ key }) => key === 'analysis')!;
  const all = [...GROUPS.map(itemForm), analysis].flatMap(within);

  it('leave only notes, labels and the files of meshes as text', () => {
    expect(new Set(all.filter(({ kind }) => kind === 'text').map(({ key }) => key))).toEqual(
      new Set(['notes', 'unit', 'path', 'nodes', 'data']),
    );
  });

  it('agree with the edits on which keys hold no expression', () => {
    const isText = ({ kind }: Form) =>
      ['text', 'set', 'color', 'choice', 'flags', 'reference', 'sides'].includes(kind);
    expect(all.filter((form) => isText(form) && !TEXT_KEYS.has(form.key))).toEqual([]);
    expect(
      all.filter(({ kind, key }) => ['number', 'vector', 'row'].includes(kind) && TEXT_KEYS.has(key)),
    ).toEqual([]);
  });

  it('turn every variant into every other, which is then recognised as that', () => {
    for (const union of all.filter((form) => form.kind === 'union')) {
      for (const from of union.variants) {
        const before = converted(from, undefined, { document });
        for (const to of union.variants) {
          expect(variantOf(union.variants, converted(to, from, { document, before }))).toBe(to);
        }
      }
    }
  });

  it.each(GROUPS)('give a valid item for every change of type among the %s', (group) => {
    const form = itemForm(group);
    const variants = form.kind === 'union' ? form.variants : [{ name: '', form }];
    const host: ModelDocument = {
      ...document,
      supports: { held: { on: 'rope' } },
      joints: {
        reel: { type: 'winch', between: ['ground', 'rope'], at: [0, 0, 0] },
        eyelet: { type: 'sliding', between: ['rope', 'ground'], at: [0, 0, 0] },
      },
      analysis: { type: 'dynamic', integrator: 'nonsmooth-alpha', step: 0.1, end: 1 },
      contacts: {
        touch: { type: 'compliant', between: 'all', stiffness: 1e4 },
        ...(group === 'sensors' && { press: { type: 'mortar', between: 'all' } }),
      },
    };
    for (const from of variants) {
      const before = converted(from, undefined, { document: host });
      for (const to of variants) {
        const changed = setWithMaterial(
          [group, 'fresh'],
          converted(to, from, { document: host, before }),
        ).apply(host);
        expect(resolveModel(readied(changed).document)[group].fresh).toMatchObject(
          to.name
            ? { type: fullType(to.name) }
            : group === 'states'
              ? { rate: 0 }
              : group === 'events'
                ? { repeat: false }
                : { on: 'rope' },
        );
      }
    }
  });

  it.each([
    ['impulsive', undefined, 'compliant', 0.01],
    ['impulsive', 0, 'compliant', 0.01],
    ['impulsive', 0.5, 'compliant', 0.5],
    ['compliant', undefined, 'impulsive', 1],
  ])(
    'keep the rebound of a contact that was %s with a restitution of %s',
    (from, restitution, type, kept) => {
      const { variants } = itemForm('contacts') as FormOf<'union'>;
      const before = { type: from, between: 'all', restitution };
      expect(
        converted(variantOf(variants, { type })!, variantOf(variants, before), { document, before }),
      ).toEqual({ type, between: 'all', restitution: kept });
    },
  );

  it('keep a hinge’s place and axis for a slider, but not its drive, which was an angle', () => {
    const { variants } = itemForm('joints') as FormOf<'union'>;
    const kept = { between: ['ground', 'rope'], at: ['L', 0, 0], axis: [0, 1, 0] };
    const before = { type: 'revolute', ...kept, drive: '2*t' };
    const as = (type: string) =>
      converted(variantOf(variants, { type })!, variantOf(variants, before), { document, before });
    expect(as('prismatic')).toEqual({ type: 'prismatic', ...kept });
    expect(as('cylindrical')).toEqual({ ...before, type: 'cylindrical' });
  });
});

it('keeps the unit of a field for a bare number, unless it was of the wrong kind', () => {
  expect([entered('7', '5 g', 'kg'), entered('7', '5 m', 'kg'), entered('7', '5 deg', 'rad')]).toEqual([
    '7 g',
    7,
    '7 deg',
  ]);
});
