// The .xz format with its LZMA2 filter, which VTK calls LZMA. The names are those of Pavlov's specification of LZMA.

const HALF = 1024;
const probabilities = (count: number): Uint16Array => new Uint16Array(count).fill(HALF);

class RangeDecoder {
  private range = 0xffffffff;
  private code = 0;
  private at = 1;

  constructor(private readonly bytes: Uint8Array) {
    while (this.at < 5) this.code = this.code * 256 + (bytes[this.at++] ?? 0);
  }

  bit(odds: Uint16Array, index: number): number {
    const bound = (this.range >>> 11) * odds[index];
    const bit = Number(this.code >= bound);
    odds[index] += bit ? -(odds[index] >> 5) : (2 * HALF - odds[index]) >> 5;
    return this.narrow(bit, bound, bit ? this.range - bound : bound);
  }

  /** Of bits that are as likely 0 as 1. */
  direct(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) {
      const half = this.range >>> 1;
      value = 2 * value + this.narrow(Number(this.code >= half), half, half);
    }
    return value;
  }

  tree(odds: Uint16Array, start: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(odds, start + node);
    return node - (1 << bits);
  }

  reversedTree(odds: Uint16Array, start: number, bits: number): number {
    const value = this.tree(odds, start, bits);
    let reversed = 0;
    for (let i = 0; i < bits; i++) reversed = 2 * reversed + ((value >> i) & 1);
    return reversed;
  }

  private narrow(bit: number, bound: number, range: number): number {
    this.code -= bit * bound;
    this.range = range;
    if (range < 2 ** 24) {
      this.range *= 256;
      this.code = (this.code * 256 + (this.bytes[this.at++] ?? 0)) >>> 0;
    }
    return bit;
  }
}

class Lzma {
  private readonly literals: Uint16Array;
  private readonly isMatch = probabilities(12 * 16);
  private readonly isRep0Long = probabilities(12 * 16);
  /** For each state: whether a distance is repeated, and which of the last four. */
  private readonly isRep = probabilities(12 * 4);
  private readonly slots = probabilities(4 * 64);
  private readonly special = probabilities(128);
  private readonly align = probabilities(16);
  private readonly lengths = [probabilities(3 * 256), probabilities(3 * 256)];
  private readonly reps = [0, 0, 0, 0];
  private readonly lc: number;
  private readonly lp: number;
  private readonly pb: number;
  private state = 0;

  constructor(readonly properties: number) {
    [this.lc, this.lp, this.pb] = [
      properties % 9,
      Math.floor(properties / 9) % 5,
      Math.floor(properties / 45) % 5,
    ];
    this.literals = probabilities(0x300 << Math.min(this.lc + this.lp, 4));
  }

  /** Fills `out` from `at` to `end`, and returns whether the data was sound. */
  decode(range: RangeDecoder, out: Uint8Array, at: number, end: number): boolean {
    const { reps } = this;
    while (at < end) {
      const [{ state }, position] = [this, at & ((1 << this.pb) - 1)];
      if (!range.bit(this.isMatch, 16 * state + position)) {
        out[at] = this.literal(range, out, at++);
        this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
        continue;
      }
      let length = 1;
      if (range.bit(this.isRep, 4 * state)) {
        let which = 0;
        while (which < 3 && range.bit(this.isRep, 4 * state + 1 + which)) which++;
        reps.unshift(...reps.splice(which, 1));
        if (which || range.bit(this.isRep0Long, 16 * state + position))
          length = this.length(range, 1, position);
        this.state = state >= 7 ? 11 : length === 1 ? 9 : 8;
      } else {
        length = this.length(range, 0, position);
        reps.unshift(this.distance(range, length));
        reps.pop();
        this.state = state < 7 ? 7 : 10;
      }
      if (reps[0] >= at || at + length > end) return false;
      for (; length; length--, at++) out[at] = out[at - reps[0] - 1];
    }
    return true;
  }

  private literal(range: RangeDecoder, out: Uint8Array, at: number): number {
    const start = 0x300 * (((at & ((1 << this.lp) - 1)) << this.lc) + ((out[at - 1] ?? 0) >> (8 - this.lc)));
    let [symbol, matched, agrees] = [1, out[at - this.reps[0] - 1], this.state >= 7];
    for (; symbol < 0x100; matched <<= 1) {
      const expected = (matched >> 7) & 1;
      const bit = range.bit(this.literals, start + (agrees ? (1 + expected) << 8 : 0) + symbol);
      symbol = 2 * symbol + bit;
      agrees &&= bit === expected;
    }
    return symbol & 0xff;
  }

  private length(range: RangeDecoder, kind: number, position: number): number {
    const odds = this.lengths[kind];
    if (!range.bit(odds, 0)) return 2 + range.tree(odds, 256 + 8 * position, 3);
    return range.bit(odds, 1) ? 18 + range.tree(odds, 512, 8) : 10 + range.tree(odds, 384 + 8 * position, 3);
  }

  private distance(range: RangeDecoder, length: number): number {
    const slot = range.tree(this.slots, 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) * 2 ** bits;
    if (slot < 14) return base + range.reversedTree(this.special, base - slot, bits);
    return base + 16 * range.direct(bits - 4) + range.reversedTree(this.align, 0, 4);
  }
}

const [MAGIC, STREAM_HEADER] = ['253,55,122,88,90,0', 12];

/** Decodes a stream of one block that holds `size` bytes. Undefined if it is damaged, as far as its structure shows. */
export function decodeXz(packed: Uint8Array, size: number): Uint8Array | undefined {
  if (packed.subarray(0, 6).join() !== MAGIC) return undefined;
  const out = new Uint8Array(size);
  let [from, to] = [STREAM_HEADER + 4 * (packed[STREAM_HEADER] + 1), 0];
  const readLength = (): number => (packed[from++] << 8) + packed[from++] + 1;
  let lzma: Lzma | undefined;
  for (let control; (control = packed[from++]);) {
    const end = to + (control < 0x80 ? 0 : (control & 0x1f) << 16) + readLength();
    if (!(end <= size)) return undefined;
    if (control < 0x80) out.set(packed.subarray(from, (from += end - to)), to);
    else {
      const length = readLength();
      if (control >= 0xa0) lzma = new Lzma(control >= 0xc0 ? packed[from++] : (lzma?.properties ?? 0));
      if (!lzma?.decode(new RangeDecoder(packed.subarray(from, (from += length))), out, to, end))
        return undefined;
    }
    to = end;
  }
  return to === size ? out : undefined;
}
