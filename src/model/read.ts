import { parse, printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from './limits.js';
import { refuse } from './problems.js';

export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)[0].split('\n').length;
    return refuse(
      [],
      `Line ${line} has a character that is not ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    refuse([], `The file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
}

const SYNTAX: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value. Names, quantities and expressions go in straight double quotes',
  PropertyNameExpected: 'a key in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the model',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
};

/** Refuses what JSON would lose in silence (a key given twice) as well as what it cannot read. */
function checkSyntax(text: string): void {
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number): void => {
    if (open.push(new Set()) <= LIMITS.nesting) return;
    refuse([], `Line ${line + 1}: brackets are nested more than ${LIMITS.nesting} deep.`);
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line, _column, path) {
        const seen = open.at(-1)!;
        if (key === '__proto__') refuse(path(), '"__proto__" cannot be a name. Choose another.');
        if (seen.has(key))
          refuse([...path(), key], `is given again on line ${line + 1}. Rename or remove one.`);
        seen.add(key);
      },
      onError(code, _offset, _length, line, column) {
        const cause = SYNTAX[printParseErrorCode(code)] ?? 'this is not valid JSON';
        refuse([], `Line ${line + 1}, column ${column + 1}: ${cause}.`);
      },
    },
    { allowTrailingComma: true },
  );
}

/**
 * Reads the JSON of a model file, which may have comments and trailing commas. `resolveModel` takes the result.
 * @throws ModelError
 */
export function readModelFile(content: Uint8Array | string): unknown {
  checkFileSize(content.length);
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : decode(content);
  if (!text.trim()) refuse([], 'The file is empty.');
  checkSyntax(text);
  return parse(text, [], { allowTrailingComma: true });
}
