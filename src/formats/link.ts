import { strToU8, zlibSync } from 'fflate';
import { fromBase64, inflate, toBase64 } from '../model/bytes.js';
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

export interface Shared {
  document: ModelDocument;
  view: LinkView;
}

const LIMIT = `the limit of ${LIMITS.linkBytes / 1e6} MB for a link`;
const ASK = 'Ask for it again, or for the model as a file.';

const damaged = (): never => refuse([], `The link is damaged: some of its characters have changed. ${ASK}`);

const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

function unpacked(data: string): Uint8Array {
  const packed = fromBase64(data.replaceAll('-', '+').replaceAll('_', '/')) ?? damaged();
  const bytes = inflate(packed, LIMITS.linkBytes);
  if (bytes === 'too large') refuse([], `The link holds more than ${LIMIT}. Ask for the model as a file.`);
  return bytes === 'damaged' ? damaged() : bytes;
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
  const bytes = unpacked(data.slice(0, Number(length)));
  const lineEnd = bytes.indexOf('\n'.charCodeAt(0));
  if (lineEnd < 0) damaged();
  return {
    view: readLinkView(readModelFile(bytes.subarray(0, lineEnd))),
    document: documentOf(readModelFile(bytes.subarray(lineEnd + 1))),
  };
}
