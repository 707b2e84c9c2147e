import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/model/resolve.js';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { setAnalysis, setParameter } from '../../src/studio/document/edits.js';
import { describeItem } from '../../src/studio/inspector/item-lines.js';
import { scaleOf, shownUnit, valueOf, writtenFrom } from '../../src/studio/inspector/quantities.js';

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
    const edited = setAnalysis('outputStep', undefined).apply(setParameter('L', '3 m').apply(document));
    expect(edited.parameters).toEqual({ L: { value: '3 m', min: 1, max: 3 } });
    expect(edited.analysis).toStrictEqual({ type: 'dynamic', step: 0.1, end: 1 });
    expect(document).toEqual(before);
  });
});

describe('the view of an item', () => {
  const linesOf = (group: 'bodies' | 'loads', name: string) =>
    Object.fromEntries(
      describeItem({ group, name }, resolveModel(document), document).map((line) => [line.label, line]),
    );

  it('gives each value with its unit, and the expression behind it', () => {
    expect(linesOf('bodies', 'rope')).toMatchObject({
      To: { value: '(2, 0, 0) m', source: '(L, 0, 0)', depth: 1 },
      'Axial stiffness': { value: '2000 N', source: '2 kN' },
      Elements: { value: '16', isDefault: true },
    });
  });

  it('gives a function of time as it was written', () => {
    expect(linesOf('loads', 'wind').Vector.value).toBe('(sin(t), 0, 0) N');
  });
});
