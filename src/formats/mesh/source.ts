import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import { encodingOf } from '../../model/read.js';
import { quoted } from '../../model/schema/fields.js';
import { baseNameOf } from './file-names.js';

export interface MeshSource {
  name: string;
  bytes: Uint8Array;
}

/** Finds a file that the file `from` includes. */
export type Includer = (wanted: string, from: string) => MeshSource | undefined;

/** How each type of binary number is read. */
const READERS = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, (view: DataView, at: number, little: boolean) => number>;

/** Its kind, and its size in bytes. */
export type NumberType = keyof typeof READERS;
export const sizeOf = (type: NumberType): number => Number(type[1]);

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function numbersIn(bytes: Uint8Array, type: NumberType, isLittleEndian: boolean): Float64Array {
  const [view, read, size] = [viewOf(bytes), READERS[type], sizeOf(type)];
  return new Float64Array(Math.floor(bytes.length / size)).map((_, i) =>
    read(view, i * size, isLittleEndian),
  );
}

/** Also as Fortran writes it: 1.5D3, or 1.5-103. NaN if it is no number. */
export function numberOf(word: string): number {
  const plain = word.trim() ? Number(word) : NaN;
  if (!Number.isNaN(plain)) return plain;
  const [, digits, exponent] =
    /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[dD]|(?=[+-]))([+-]?\d+)\s*$/.exec(word) ?? [];
  return Number(`${digits}e${exponent}`);
}

/** Text that was saved as UTF-16, or with a byte-order mark, as plain UTF-8. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const encoding = encodingOf(bytes);
  return encoding === 'utf-8' ? bytes : new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
}

/** One character to a byte, so that places in the text are places in the file. */
function charactersOf(bytes: Uint8Array): string {
  const parts = [];
  for (let at = 0; at < bytes.length; at += 8192)
    parts.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192)));
  return parts.join('');
}

/** A name from a file, which is UTF-8 if it can be, and else Latin-1. */
export function nameOf(characters: string): string {
  const bytes = Uint8Array.from(characters.slice(0, 400), (character) => character.charCodeAt(0));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return characters.slice(0, 400);
  }
}

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];

/** Reads a file of text, binary numbers or both from front to back, and says where it is broken. */
export class Scanner {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
  at = 0;
  /** Where what was read last begins. */
  last = 0;
  /** Once this is set, a place is given as a byte and not as a line. */
  isBinary = false;
  isLittleEndian = true;
  private readonly view: DataView;

  constructor({ name, bytes }: MeshSource, isText = true) {
    this.name = name;
    this.bytes = isText ? asUtf8(bytes) : bytes;
    this.text = charactersOf(this.bytes);
    this.view = viewOf(this.bytes);
  }

  fail(cause: string, at = this.last): never {
    let line = 1;
    for (let i = 0; i < at; i++)
      if (this.bytes[i] === LINE_FEED || (this.bytes[i] === RETURN && this.bytes[i + 1] !== LINE_FEED))
        line++;
    return refuse([], `${baseNameOf(this.name)}, ${this.isBinary ? `byte ${at}` : `line ${line}`}: ${cause}`);
  }

  /** Refuses a word that stands where something else should. */
  unexpected(word: string, wanted: string): never {
    if (!word.trim() && this.isAtEnd())
      this.fail(`the file ends where ${wanted} should follow. Was it cut off?`);
    return this.fail(
      word.trim() ? `${quoted(nameOf(word.trim()))} stands where ${wanted} should.` : `${wanted} is missing.`,
    );
  }

  /** Passes over blanks. */
  isAtEnd(): boolean {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.at >= this.bytes.length;
  }

  /** Empty at the end of the file. */
  word(): string {
    if (this.isAtEnd()) return '';
    this.last = this.at;
    while (this.bytes[this.at] > SPACE) this.at++;
    return this.text.slice(this.last, this.at);
  }

  /** The next word in capitals, which stays unread. */
  peek(): string {
    const { at, last } = this;
    const word = this.word().toUpperCase();
    [this.at, this.last] = [at, last];
    return word;
  }

  expect(wanted: string): void {
    const word = this.word();
    if (word.toUpperCase() !== wanted.toUpperCase()) this.unexpected(word, `"${wanted}"`);
  }

  /** The rest of the line. */
  line(): string {
    const { bytes } = this;
    let end = (this.last = this.at);
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    this.at = Math.min(bytes.length, end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1));
    return this.text.slice(this.last, end);
  }

  real(what: string, word = this.word()): number {
    const value = numberOf(word);
    return Math.abs(value) <= LIMITS.magnitude ? value : this.unexpected(word, what);
  }

  integer(what: string, word = this.word()): number {
    const value = numberOf(word);
    return Number.isSafeInteger(value) ? value : this.unexpected(word, what);
  }

  /** A count of things that are still to come, each of at least so many bytes. */
  checkCount(count: number, things: string, bytesEach = 1): number {
    if (count >= 0 && count * bytesEach <= this.bytes.length - this.at + 1) return count;
    return this.fail(
      `it announces ${count} ${things}, which the rest of the file cannot hold. Was it cut off?`,
    );
  }

  take(length: number, what: string): Uint8Array {
    this.last = this.at;
    if (!(length >= 0 && this.at + length <= this.bytes.length))
      this.fail(`the file ends within ${what}. Was it cut off?`);
    return this.bytes.subarray(this.at, (this.at += length));
  }

  binary(type: NumberType, what: string): number {
    const size = sizeOf(type);
    if (this.at + size > this.bytes.length) this.take(size, what);
    this.last = this.at;
    this.at += size;
    const value = READERS[type](this.view, this.last, this.isLittleEndian);
    return Math.abs(value) <= LIMITS.magnitude ? value : this.unexpected(String(value), what);
  }
}

/** The beginning of a file, which is enough to tell its format. */
export const headOf = ({ name, bytes }: MeshSource): Scanner =>
  new Scanner({ name, bytes: bytes.subarray(0, 2 ** 14) });

export function checkMeshSize(name: string, bytes: number): void {
  if (bytes > LIMITS.meshBytes)
    refuse([], `${baseNameOf(name)} is larger than the limit of ${LIMITS.meshBytes / 1e6} MB.`);
}

/** Refuses a file that is empty, or only stands for another. */
export function checkContent({ name: whole, text }: Scanner): void {
  const name = baseNameOf(whole);
  if (!text.trim()) refuse([], `${name} is empty.`);
  if (text.startsWith('version https://git-lfs'))
    refuse([], `${name} is only a pointer of Git LFS. Fetch the file itself.`);
  if (text.startsWith('\x1f\x8b') || text.startsWith('PK\x03\x04'))
    refuse([], `${name} is an archive. Unpack it first.`);
}
