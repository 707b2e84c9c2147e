import { OPERATIONS, type Formula, type Operation } from '../../model/formula.js';
import { derivative } from './derivatives.js';
import { apply, input, isNumber, minus, plus, product, termsOf, times, type Scalar } from './scalar.js';
import { stateIndex, type Signals } from './signals.js';

/** A user's formula, on numbers or on symbols. */
export function applyFormula(formula: Formula, variable: (name: string) => Scalar): Scalar {
  if (typeof formula === 'number') return formula;
  if (typeof formula === 'string') return variable(formula);
  return apply(formula.operation, ...formula.operands.map((operand) => applyFormula(operand, variable)));
}

/**
 * Moves the numbers of a formula into `constants`, and names them in their place. Formulas that differ only in their
 * numbers then share a kernel, so moving a slider compiles nothing. Zeros and exponents stay, as they shape the code.
 */
export function liftConstants(formula: Formula, constants: Record<string, number>): Formula {
  if (typeof formula === 'string' || formula === 0) return formula;
  if (typeof formula === 'number') {
    const name = `#${Object.keys(constants).length}`;
    constants[name] = formula;
    return name;
  }
  const { operation, operands } = formula;
  const stays = (operand: Formula, i: number): boolean =>
    operation === '^' && i === 1 && typeof operand === 'number';
  return {
    operation,
    operands: operands.map((part, i) => (stays(part, i) ? part : liftConstants(part, constants))),
  };
}

/** A formula of time and of the states, with its first two derivatives. */
export class TimeFunction {
  value = 0;
  rate = 0;
  acceleration = 0;
  private origin = 0;
  private readonly cells: Float64Array;
  private readonly program: {
    run: (a: number, b: number, c: number) => number;
    from: number[];
    to: number;
  }[] = [];
  private readonly results: number[];

  constructor(
    formula: Formula,
    private readonly signals?: Signals,
  ) {
    // The first cells hold the time twice, and then each state with its two derivatives there.
    const inputs = Array.from({ length: 2 + 3 * (signals?.names.length ?? 0) }, input);
    const [t, now] = inputs;
    const since = minus(t, now);
    const value = applyFormula(formula, (name) => {
      if (name === 't') return t;
      const [state, speed, acceleration] = inputs.slice(2 + 3 * stateIndex(name)!);
      return plus(state, times(since, plus(speed, product(0.5, since, acceleration))));
    });
    const rate = derivative(value, t);
    const outputs = [value, rate, derivative(rate, t)];
    const cells = inputs.map(() => 0);
    const places = new Map(inputs.map((term, i) => [term, i]));
    const place = (a: Scalar): number => (isNumber(a) ? cells.push(a) - 1 : places.get(a)!);
    for (const term of termsOf(outputs)) {
      if (term.step === 'input') continue;
      const run = term.step === 'negate' ? (a: number): number => -a : OPERATIONS[term.step as Operation];
      const from = [0, 1, 2].map((i) => place(term.operands[i] ?? t));
      places.set(term, place(0));
      this.program.push({ run, from, to: place(term) });
    }
    this.results = outputs.map(place);
    this.cells = Float64Array.from(cells);
  }

  /** Measures the value from what it is at this time. */
  zeroAt(time: number): void {
    this.origin += this.moveTo(time).value;
  }

  moveTo(time: number): this {
    const { cells, results, signals } = this;
    cells[0] = cells[1] = time;
    for (let i = 0; signals && i < signals.names.length; i++) {
      cells[2 + 3 * i] = signals.valueAt(i, time);
      cells[3 + 3 * i] = signals.rateAt(i, time);
      cells[4 + 3 * i] = signals.accelerationOf(i);
    }
    for (const { run, from, to } of this.program)
      cells[to] = run(cells[from[0]], cells[from[1]], cells[from[2]]);
    this.value = cells[results[0]] - this.origin;
    this.rate = cells[results[1]];
    this.acceleration = cells[results[2]];
    return this;
  }
}
