import { describe, expect, it } from 'vitest';
import { compileProgram, instantiate } from '../../../src/engine/kernel/compiler.js';
import { derivative } from '../../../src/engine/kernel/derivatives.js';
import { TimeFunction } from '../../../src/engine/kernel/formulas.js';
import { apply, input } from '../../../src/engine/kernel/scalar.js';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { OPERATIONS } from '../../../src/model/formula.js';

/** Runs a graph of three inputs for two elements at once. */
function compiled(build, lanes) {
  const inputs = [input(), input(), input()];
  const outputs = build(inputs);
  const heap = new Heap();
  const sources = new Map(inputs.map((term, index) => [term, { from: 'parameter', index }]));
  const kernel = instantiate(
    compileProgram({ sources, coordinateCount: 0, parameterCount: 3, outputs }),
    heap,
  );
  const parameters = heap.reals([0, 1, 2].flatMap((i) => [lanes[0][i], lanes[1][i]]));
  const out = heap.reals(2 * outputs.length);
  kernel(1, 0, parameters.address, heap.table([...out.array.keys()], 8), 0, out.address, 0, 0, 0, 0, 0);
  return lanes.map((_, lane) => outputs.map((_, i) => out.array[2 * i + lane]));
}

describe.each(Object.entries(OPERATIONS))('%s', (name, plain) => {
  const lanes = [
    [0.7, 0.3, 0.9],
    [['log', 'log10', 'sqrt', '^'].includes(name) ? 0.2 : -0.2, 0.45, 1.6],
  ];

  it('compiles to what JavaScript computes, with the derivatives that finite differences give', () => {
    const results = compiled((inputs) => {
      const value = apply(name, ...inputs.slice(0, plain.length));
      return [value, ...inputs.map((variable) => derivative(value, variable))];
    }, lanes);
    lanes.forEach((values, lane) => {
      const at = (i, step) => plain(...values.with(i, values[i] + step).slice(0, plain.length));
      expect(results[lane][0]).toBeCloseTo(at(0, 0), 14);
      for (const i of [0, 1, 2])
        expect(results[lane][1 + i]).toBeCloseTo((at(i, 1e-6) - at(i, -1e-6)) / 2e-6, 7);
    });
  });
});

it('gives a function of time with its first two derivatives', () => {
  const sine = { operation: 'sin', operands: [{ operation: '*', operands: [3, 't'] }] };
  const { value, rate, acceleration } = new TimeFunction({ operation: '*', operands: ['t', sine] }).moveTo(2);
  expect(value).toBeCloseTo(2 * Math.sin(6), 14);
  expect(rate).toBeCloseTo(Math.sin(6) + 6 * Math.cos(6), 14);
  expect(acceleration).toBeCloseTo(6 * Math.cos(6) - 18 * Math.sin(6), 13);
});

it('has finite derivatives for a power of t at t = 0', () => {
  for (const exponent of [2, 2.5, 3.3, 10]) {
    const { rate, acceleration } = new TimeFunction({ operation: '^', operands: ['t', exponent] }).moveTo(0);
    expect([rate, acceleration]).toEqual([0, exponent === 2 ? 2 : 0]);
  }
});
