import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ExpressionError, readExpression } from '../../src/model/expression.js';
import { evaluate } from '../../src/model/formula.js';
import { unitOf } from '../../src/model/units.js';

const scope = new Map([
  ['L', { formula: 2, dimension: [1, 0, 0] }],
  ['m', { formula: 5 }],
  ['ω', { formula: 3 }],
  ['t', { formula: 't' }],
]);

it.each([
  ['1 + 2*3', 7],
  ['-2^2', -4],
  ['(-2)^2', 4],
  ['2^-1', 0.5],
  ['2^3^2', 512],
  ['2**3', 8],
  ['8/2/2', 2],
  ['1e-3 + .5 + 2.', 2.501],
  ['−ω', -3],
  ['L > 1 && !(m < 2) ? sin (pi/2) : 0', 1],
  ['t < 1 ? t : t < 2 ? 1 : 0', 0.5],
  ['max(1, m, 3) + min(t,2)', 5.5],
  ['pow(2, ln(exp(3)))', 8],
  ['mod(-1, 3)', 2],
])('works out %s', (text, value) => {
  expect(evaluate(readExpression(text, scope).formula, { t: 0.5 })).toBeCloseTo(value, 12);
});

it.each([
  ['210 GPa', 210e9, 'Pa'],
  ['5mm', 0.005, 'm'],
  ['7.85 g/cm^3', 7850, 'kg/m³'],
  ['7850 kg/m³', 7850, 'kg/m³'],
  ['-9.81 m/s^2', -9.81, 'm/s²'],
  ['2 kg m^2', 2, 'kg·m²'],
  ['3 kN*m', 3000, 'N·m'],
  ['1 N/mm^2', 1e6, 'Pa'],
  ['90°', Math.PI / 2, ''],
  ['60 rpm', 2 * Math.PI, '1/s'],
  ['5 /s', 5, '1/s'],
  ['2 µm', 2e-6, 'm'],
  ['1 psi', 6894.757293168, 'Pa'],
  ['1 ft + 1 in', 0.3302, 'm'],
  ['L + 5 cm', 2.05, 'm'],
  ['10 N/m', 10, 'N/m'],
  ['10 N/L', 5, 'N/m'],
  ['sqrt(4 m^2)', 2, 'm'],
])('reads the quantity %s', (text, value, unit) => {
  const { formula, dimension } = readExpression(text, scope);
  expect(formula / value).toBeCloseTo(1, 12);
  expect(unitOf(dimension)).toBe(unit);
});

it('takes a name that is both a unit and a parameter for the parameter, unless it is written as part of a unit', () => {
  const values = ['10/m', '10*m', '10 N / m', '10 m'].map((text) => readExpression(text, scope).formula);
  expect(values).toEqual([2, 50, 2, 10]);
});

it.each([
  ['1 +', /not a complete expression/],
  ['2 L', /unknown unit "L". To multiply, write 2\*L/],
  ['5 furlongs', /unknown unit "furlongs"/],
  ['1,5', /comma in a number/],
  ['L + 1 kg', /one is in m, one in kg/],
  ['sine(1)', /Did you mean "sin"/],
  ['atan2(1)', /gives atan2 1 values, but it takes 2/],
  ['constructor', /not a parameter/],
  ['toString(1)', /not a function/],
  ['L.constructor', /is not a number/],
  ['', /is not a number/],
  ['('.repeat(100), /brackets more than 64 deep/],
  ['1+'.repeat(2000), /longer than the limit/],
])('refuses %s', (text, message) => {
  expect(() => readExpression(text, scope)).toThrow(message);
});

it('gives a formula or a clear error for any text', () => {
  const pieces = fc.constantFrom(
    ...'1 2.5 e L t m kg sin max ( ) , + - * / ^ ? : < ! . [ ] " $ % ° this ;'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      try {
        expect(typeof evaluate(readExpression(parts.join(''), scope).formula, { t: 1 })).toBe('number');
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionError);
      }
    }),
    { seed: 3, numRuns: 5000 },
  );
});
