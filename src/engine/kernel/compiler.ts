import { OPERATIONS } from '../../model/formula.js';
import type { Heap } from '../linalg/heap.js';
import { ARITHMETIC, COMPARISONS, Code, OP, SIMD, encodeModule } from './binary.js';
import { isNumber, termsOf, type Scalar, type Expr } from './scalar.js';

/** Where a kernel finds an input. */
export type Source =
  /** Coordinate `index` of the element, in one of the five arrays that the kernel is given. */
  | { from: 'array'; array: number; index: number }
  /** A number of the element. */
  | { from: 'parameter'; index: number }
  /** A number that all elements share. */
  | { from: 'shared'; index: number };

export interface Program {
  sources: ReadonlyMap<Expr, Source>;
  /** Of each element. */
  coordinateCount: number;
  parameterCount: number;
  outputs: readonly Scalar[];
}

/**
 * Evaluates `pairs` pairs of elements, one in each SIMD lane, and adds their outputs into `out`. Every table holds,
 * pair by pair, each entry for both lanes: `coordinates` and `targets` as byte offsets, `parameters` as doubles.
 */
export type Kernel = (
  pairs: number,
  coordinates: number,
  parameters: number,
  targets: number,
  shared: number,
  out: number,
  ...arrays: [number, number, number, number, number]
) => void;

const [PAIRS, COORDINATES, PARAMETERS, TARGETS, SHARED, OUT, ARRAYS] = [0, 1, 2, 3, 4, 5, 6];
const ARGUMENTS = 11;
const ADDRESS = ARGUMENTS;
const FIRST_PAIR = ADDRESS + 1;

class Emitter {
  readonly code = new Code();
  readonly imports: { name: string; arity: number }[] = [];
  locals = 0;
  private readonly held = new Map<Expr, number>();
  private readonly free: number[] = [];
  private readonly usesLeft = new Map<Expr, number>();

  constructor(private readonly program: Program) {}

  emitLoop(): void {
    const { code } = this;
    const { outputs, coordinateCount, parameterCount } = this.program;
    const terms = termsOf(outputs);
    const use = (a: Scalar): unknown => isNumber(a) || this.usesLeft.set(a, (this.usesLeft.get(a) ?? 0) + 1);
    for (const term of terms) term.operands.forEach(use);
    outputs.forEach(use);
    code.op(OP.loop, 0x40);
    for (const term of terms) {
      this.compute(term);
      term.operands.forEach((operand) => this.release(operand));
      this.held.set(term, this.free.pop() ?? FIRST_PAIR + this.locals++);
      code.op(OP.set, this.held.get(term)!);
    }
    outputs.forEach((output, i) => this.addToTargets(output, i));
    const advances = [
      [COORDINATES, 8 * coordinateCount],
      [PARAMETERS, 16 * parameterCount],
      [TARGETS, 8 * outputs.length],
      [PAIRS, -1],
    ];
    for (const [local, step] of advances)
      code.op(OP.get, local).integer(step).op(OP.addI32).op(OP.set, local);
    code.op(OP.get, PAIRS).op(OP.branchIf, 0).op(OP.end);
  }

  private release(a: Scalar): void {
    if (isNumber(a)) return;
    const left = this.usesLeft.get(a)! - 1;
    this.usesLeft.set(a, left);
    if (!left) this.free.push(this.held.get(a)!);
  }

  private push(a: Scalar): Code {
    return isNumber(a) ? this.code.pair(a) : this.code.op(OP.get, this.held.get(a)!);
  }

  private pushAddress(base: number, table: number, index: number, lane: number): Code {
    return this.code
      .op(OP.get, base)
      .op(OP.get, table)
      .op(OP.loadI32, 2, 8 * index + 4 * lane)
      .op(OP.addI32);
  }

  private load(source: Source): void {
    const { code } = this;
    if (source.from === 'parameter') code.op(OP.get, PARAMETERS).simd(SIMD.load, 4, 16 * source.index);
    else if (source.from === 'shared') code.op(OP.get, SHARED).simd(SIMD.loadSplat, 3, 8 * source.index);
    else {
      for (const lane of [1, 0]) this.pushAddress(ARRAYS + source.array, COORDINATES, source.index, lane);
      code.simd(SIMD.loadZero, 3, 0).simd(SIMD.loadLane, 3, 0, 1);
    }
  }

  private compute(term: Expr): void {
    const { code } = this;
    const { step, operands } = term;
    if (step === 'input') this.load(this.program.sources.get(term)!);
    else if (step === '?') {
      for (const i of [1, 2, 0]) this.push(operands[i]);
      code.pair(0).simd(COMPARISONS['!=']).simd(SIMD.bitselect);
    } else if (step === 'local' || step === 'knot' || step in ARITHMETIC || step in COMPARISONS) {
      for (const operand of operands) this.push(operand);
      if (step in ARITHMETIC) code.simd(ARITHMETIC[step]);
      if (step in COMPARISONS) code.simd(COMPARISONS[step]).pair(1).simd(SIMD.and);
    } else this.callByLane(term);
  }

  private callByLane({ step, operands }: Expr): void {
    let index = this.imports.findIndex(({ name }) => name === step);
    if (index < 0) index = this.imports.push({ name: step, arity: operands.length }) - 1;
    for (const lane of [0, 1]) {
      for (const operand of operands) this.push(operand).simd(SIMD.extractLane, lane);
      this.code.op(OP.call, index);
      if (lane) this.code.simd(SIMD.replaceLane, 1);
      else this.code.simd(SIMD.splat);
    }
  }

  private addToTargets(output: Scalar, index: number): void {
    for (const lane of [0, 1]) {
      this.pushAddress(OUT, TARGETS, index, lane)
        .op(OP.tee, ADDRESS)
        .op(OP.get, ADDRESS)
        .op(OP.loadF64, 3, 0);
      this.push(output).simd(SIMD.extractLane, lane).op(OP.addF64).op(OP.storeF64, 3, 0);
    }
  }
}

/** Turns a graph into straight-line WebAssembly SIMD. */
export function compileProgram(program: Program): WebAssembly.Module {
  const emitter = new Emitter(program);
  emitter.emitLoop();
  const { locals, imports, code } = emitter;
  return new WebAssembly.Module(
    encodeModule({ arguments: ARGUMENTS, integers: 1, pairs: locals, imports, body: code }),
  );
}

export function instantiate(module: WebAssembly.Module, heap: Heap): Kernel {
  return heap.exportsOf(module, { math: OPERATIONS }).run as Kernel;
}
