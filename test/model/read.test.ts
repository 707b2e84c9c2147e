import { expect, it } from 'vitest';
import { readModelFile } from '../../src/index.js';

const MODEL = { format: 1, title: 'Träger – 梁' };
const TEXT = JSON.stringify(MODEL, null, 2).replaceAll('\n', '\r\n');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['text with comments and a trailing comma', `// A beam\n{ "format": 1, /* */ "title": "${MODEL.title}", }`],
])('reads %s', (_, content) => {
  expect(readModelFile(content)).toEqual(MODEL);
});

it.each([
  [' \n', 'The file is empty.'],
  ['{\n"a": 1\n"b": 2}', 'Line 3, column 1: a comma is missing.'],
  ['{"a": 5 mm}', /Line 1, column 9: .*double quotes/],
  ['{"bodies": {"a": 1,\n"a": 2}}', 'bodies.a: is given again on line 2.'],
  ['{"bodies": {"__proto__": {}}}', /bodies: "__proto__" cannot be a name/],
  ['['.repeat(1e6), /nested more than 64 deep/],
  [
    Buffer.from('{\n"title": "Träger"}', 'latin1'),
    'Line 2 has a character that is not UTF-8. Save the file as UTF-8.',
  ],
])('refuses %#', (content, message) => {
  expect(() => readModelFile(content)).toThrow(message);
});
