import { fromBase64, inflate, joined } from '../../../model/bytes.js';
import { LIMITS } from '../../../model/limits.js';
import { numbersIn, sizeOf, type NumberType, type Scanner } from '../source.js';
import { SIZED_TYPES } from './dataset.js';
import { decodeLz4 } from './lz4.js';
import { childrenOf, type Tag } from './xml.js';
import { decodeXz } from './xz.js';

type Decoder = (packed: Uint8Array, size: number) => Uint8Array | undefined;

const DECODERS = new Map<string, Decoder>([
  [
    'vtkZLibDataCompressor',
    (packed, size) => {
      const bytes = inflate(packed, size);
      return typeof bytes !== 'string' && bytes.length === size ? bytes : undefined;
    },
  ],
  ['vtkLZ4DataCompressor', decodeLz4],
  ['vtkLZMADataCompressor', decodeXz],
]);

/** Gives so many more bytes, or fewer where there are none. */
type Stream = (length: number) => Uint8Array;

function rawStream(bytes: Uint8Array, at: number): Stream {
  return (length) => bytes.subarray(at, (at += length));
}

/** Some writers encode the header and the data apart, so there may be padding between them. */
function base64Stream(text: string, at: number): Stream {
  let spare: Uint8Array = new Uint8Array();
  return (length) => {
    const characters = 4 * Math.ceil(Math.max(length - spare.length, 0) / 3);
    const bytes = joined([spare, fromBase64(text.slice(at, (at += characters))) ?? new Uint8Array()]);
    spare = bytes.subarray(length);
    return bytes.subarray(0, length);
  };
}

/** Reads the <DataArray>s of a file, however they are encoded. */
export class DataArrays {
  readonly encodings = new Set<string>();
  private readonly header: NumberType;
  private readonly isLittleEndian: boolean;
  private readonly decoder?: Decoder;
  private readonly appended?: { at: number; isRaw: boolean };
  private size = 0;

  /** `file` stands where `readTags` left it. */
  constructor(
    private readonly file: Scanner,
    root: Tag,
  ) {
    const compressor = root.attributes.get('compressor');
    this.header = root.attributes.get('header_type') === 'UInt64' ? 'u8' : 'u4';
    this.isLittleEndian = root.attributes.get('byte_order') !== 'BigEndian';
    if (compressor)
      this.decoder =
        DECODERS.get(compressor) ?? file.fail(`Lithe does not read the compressor ${compressor}.`, root.at);
    const [appended] = childrenOf(root, 'AppendedData');
    if (appended)
      this.appended = {
        at: file.text.indexOf('_', file.at) + 1,
        isRaw: appended.attributes.get('encoding') === 'raw',
      };
  }

  read(tag: Tag): Float64Array {
    const { file } = this;
    const fail = (fault: string): never =>
      file.fail(`the array "${tag.attributes.get('Name') ?? ''}" ${fault}`, tag.at);
    const type =
      SIZED_TYPES.get(tag.attributes.get('type')?.toLowerCase() ?? '') ??
      fail('has no known type of number.');
    const format = tag.attributes.get('format') ?? 'ascii';
    if (format === 'ascii') return this.readText(tag);
    const stream = this.streamOf(tag, format, fail);
    const take = (length: number): Uint8Array => {
      const bytes = stream(length);
      return bytes.length === length ? bytes : fail('is damaged or cut off.');
    };
    const counts = (count: number): Float64Array =>
      numbersIn(take(count * sizeOf(this.header)), this.header, this.isLittleEndian);
    const claim = (size: number): number =>
      (this.size += (8 * size) / sizeOf(type)) <= 2 * LIMITS.meshBytes
        ? size
        : fail(`announces ${size} bytes, which is past the limit.`);
    this.encodings.add(this.decoder ? 'compressed' : 'binary');
    if (!this.decoder) return numbersIn(take(claim(counts(1)[0])), type, this.isLittleEndian);
    const [blocks, blockSize, lastSize] = counts(3);
    const sizes = counts(blocks);
    const packed = rawStream(take(sizes.reduce((sum, size) => sum + size, 0)), 0);
    const parts = Array.from(sizes, (size, i) => {
      const unpacked = claim(i === blocks - 1 && lastSize ? lastSize : blockSize);
      return unpacked
        ? (this.decoder!(packed(size), unpacked) ?? fail('is damaged: it cannot be decompressed.'))
        : packed(size).subarray(0, 0);
    });
    return numbersIn(joined(parts), type, this.isLittleEndian);
  }

  private readText({ texts }: Tag): Float64Array {
    const { file } = this;
    const values: number[] = [];
    for (const [from, to] of texts) {
      for (file.at = from; !file.isAtEnd() && file.at < to;)
        values.push(file.real('a number', file.word().slice(0, to - file.last)));
    }
    return Float64Array.from(values);
  }

  private streamOf({ attributes, texts }: Tag, format: string, fail: (fault: string) => never): Stream {
    const { file, appended } = this;
    if (format === 'binary')
      return base64Stream(
        texts
          .map(([from, to]) => file.text.slice(from, to))
          .join('')
          .replace(/\s+/g, ''),
        0,
      );
    const offset = Number(attributes.get('offset'));
    if (format !== 'appended') fail(`has the unknown format "${format}".`);
    if (!appended?.at || !Number.isInteger(offset) || offset < 0)
      return fail('is appended, but its data is not there. Was the file cut off?');
    return appended.isRaw
      ? rawStream(file.bytes, appended.at + offset)
      : base64Stream(file.text, appended.at + offset);
  }
}
