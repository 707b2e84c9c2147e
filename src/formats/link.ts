import { Unzlib, strFromU8, strToU8, zlibSync } from 'fflate';
import { LIMITS } from '../model/limits.js';
import { refuse } from '../model/problems.js';
import { readModelFile } from '../model/read.js';
import type { ModelDocument } from '../model/schema/model.js';
import { readLinkView, type LinkView } from './link-view.js';
import { documentOf } from './model-text.js';

/**
 * A link's fragment is `lithe<version>.<length>.<data>`. The data is `length` characters of base64url: a zlib stream
 * of two lines of JSON, the view and the model. The length tells a link that was cut off from one that was altered.
 */
const VERSION = 1;

/** Deflate expands at most 1,032 times, so a slice of this many bytes passes the limit by at most 1 MB. */
const SLICE = 1024;
const CHECKSUM_BYTES = 4;

export interface Shared {
  document: ModelDocument;
  view: LinkView;
}

const LIMIT = `the limit of ${LIMITS.linkBytes / 1e6} MB for a link`;
const ASK = 'Ask for it again, or for the model as a file.';

const damaged = (): never => refuse([], `The link is damaged: some of its characters have changed. ${ASK}`);

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

const fromBase64Url = (text: string): Uint8Array =>
  strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    return damaged();
  }
}

function inflate(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let at = 0; at < packed.length; at += SLICE) {
    orDamaged(() => stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length));
    if (size > LIMITS.linkBytes)
      refuse([], `The link holds more than ${LIMIT}. Ask for the model as a file.`);
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  // fflate writes the checksum but does not check it.
  const checksum = zlibSync(bytes, { level: 0 }).subarray(-CHECKSUM_BYTES);
  if (checksum.join() !== packed.subarray(-CHECKSUM_BYTES).join()) damaged();
  return bytes;
}

/**
 * The fragment of a link, without its `#`.
 * @throws ModelError if the model is too large.
 */
export function writeLink({ document, view }: Shared): string {
  const bytes = strToU8(`${JSON.stringify(view)}\n${JSON.stringify(document)}`);
  if (bytes.length > LIMITS.linkBytes) refuse([], `The model is larger than ${LIMIT}. Send it as a file.`);
  const data = toBase64Url(zlibSync(bytes, { level: 9 }));
  return `lithe${VERSION}.${data.length}.${data}`;
}

/**
 * Reads a fragment without its `#`. What follows the data, such as the full stop of a sentence, is ignored.
 * @throws ModelError
 */
export function readLink(fragment: string): Shared {
  // Mail wraps long lines, and a browser escapes the blanks that this leaves.
  const text = fragment.replace(/\s|%20|%0A|%0D/gi, '');
  const version = Number(/^lithe(\d+)\./.exec(text)?.[1]);
  if (version > VERSION)
    refuse([], `The link is from a newer Lithe: this one reads links of version ${VERSION}. Update Lithe.`);
  if (/^lithe(\d+(\.\d*)?)?$/.test(text)) refuse([], `The link is cut off before the model begins. ${ASK}`);
  const [, length, data] = /^lithe1\.(\d{1,9})\.(.*)$/.exec(text) ?? damaged();
  if (data.length < Number(length))
    refuse(
      [],
      `The link is cut off: only ${data.length} of the model's ${length} characters arrived. ${ASK}`,
    );
  const bytes = inflate(orDamaged(() => fromBase64Url(data.slice(0, Number(length)))));
  const lineEnd = bytes.indexOf('\n'.charCodeAt(0));
  if (lineEnd < 0) damaged();
  return {
    view: readLinkView(readModelFile(bytes.subarray(0, lineEnd))),
    document: documentOf(readModelFile(bytes.subarray(lineEnd + 1))),
  };
}
