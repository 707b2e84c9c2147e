/** The little of WebAssembly's binary format that a generated kernel needs. */

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

export const OP = {
  loop: 0x03,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  loadI32: 0x28,
  loadF64: 0x2b,
  storeF64: 0x39,
  constI32: 0x41,
  addI32: 0x6a,
  addF64: 0xa0,
} as const;

export const SIMD = {
  load: 0x00,
  loadSplat: 0x0a,
  const: 0x0c,
  splat: 0x14,
  extractLane: 0x21,
  replaceLane: 0x22,
  and: 0x4e,
  bitselect: 0x52,
  loadLane: 0x57,
  loadZero: 0x5d,
} as const;

/** Steps that are one instruction on two doubles. */
export const ARITHMETIC: Readonly<Record<string, number>> = {
  '+': 0xf0,
  '-': 0xf1,
  '*': 0xf2,
  '/': 0xf3,
  abs: 0xec,
  negate: 0xed,
  sqrt: 0xef,
  ceil: 0x74,
  floor: 0x75,
};

export const COMPARISONS: Readonly<Record<string, number>> = {
  '==': 0x47,
  '!=': 0x48,
  '<': 0x49,
  '>': 0x4a,
  '<=': 0x4b,
  '>=': 0x4c,
};

const double = new Float64Array(1);
const doubleBytes = new Uint8Array(double.buffer);

export class Code {
  readonly bytes: number[] = [];

  /** An unsigned LEB128 number. */
  count(value: number): this {
    for (; value > 0x7f; value >>>= 7) this.bytes.push((value & 0x7f) | 0x80);
    this.bytes.push(value);
    return this;
  }

  op(opcode: number, first?: number, second?: number): this {
    this.bytes.push(opcode);
    if (first !== undefined) this.count(first);
    return second === undefined ? this : this.count(second);
  }

  simd(opcode: number, first?: number, second?: number, third?: number): this {
    this.op(0xfd, opcode, first);
    if (second !== undefined) this.count(second);
    return third === undefined ? this : this.count(third);
  }

  /** Pushes an integer, in signed LEB128. */
  integer(value: number): this {
    this.bytes.push(OP.constI32);
    for (; value > 0x3f || value < -0x40; value >>= 7) this.bytes.push((value & 0x7f) | 0x80);
    this.bytes.push(value & 0x7f);
    return this;
  }

  /** Pushes a double in both lanes. */
  pair(value: number): this {
    double[0] = value;
    this.simd(SIMD.const);
    for (let i = 0; i < 16; i++) this.bytes.push(doubleBytes[i & 7]);
    return this;
  }
}

const counted = (length: number, content: number[]): number[] =>
  new Code().count(length).bytes.concat(content);
const sized = (content: number[]): number[] => counted(content.length, content);
const list = (items: number[][]): number[] => counted(items.length, ([] as number[]).concat(...items));
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));
const signature = (given: number[], returned: number[]): number[] => [
  0x60,
  ...sized(given),
  ...sized(returned),
];

export interface FunctionCode {
  /** How many integer arguments it takes, and how many locals of each type follow them. */
  arguments: number;
  integers: number;
  pairs: number;
  /** The functions of doubles that it calls, in the order of their indices. */
  imports: readonly { name: string; arity: number }[];
  body: Code;
}

/** A module that imports `env.memory` and `math.*`, and exports one function, `run`. */
export function encodeModule({
  arguments: count,
  integers,
  pairs,
  imports,
  body,
}: FunctionCode): Uint8Array<ArrayBuffer> {
  const locals = list([counted(integers, [I32]), counted(pairs, [V128])]);
  const types = [
    signature(Array(count).fill(I32), []),
    signature([F64], [F64]),
    signature([F64, F64], [F64]),
  ];
  const memory = [...name('env'), ...name('memory'), 2, 0, 1];
  const functions = imports.map((entry) => [...name('math'), ...name(entry.name), 0, entry.arity]);
  // The body is long, so it is copied only once.
  const length = locals.length + body.bytes.length + 1;
  const opening = counted(1, counted(length, locals));
  const head = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, types),
    section(2, [memory, ...functions]),
    section(3, [[0]]),
    section(7, [[...name('run'), 0, imports.length]]),
    10,
    counted(opening.length + body.bytes.length + 1, opening),
  );
  const bytes = new Uint8Array(head.length + body.bytes.length + 1);
  bytes.set(head);
  bytes.set(body.bytes, head.length);
  bytes[bytes.length - 1] = OP.end;
  return bytes;
}
