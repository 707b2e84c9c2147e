import { numberOf, type Scanner } from './mesh/source.js';

/** A spreadsheet's #N/A or #REF! is no comment. */
const COMMENT = /^("?([%!]|#(?!N\/A|[A-Z/0]+[!?]))|\*\*|\/\/)/;
const NO_BREAK_SPACE = '\xc2\xa0';

/** A row begins with a whole number, so a comma right after that parts the fields. */
const hasCommas = (line: string): boolean => /^\s*(,|("[^"]*"|[^\s,;]+)\s*,)/.test(line);

/** Where blanks or semicolons part the fields, a comma is a decimal one. */
export function fieldsOf(given: string, mayHaveCommas = true): string[] {
  if (!/[,;"\xc2]/.test(given)) return given.trim().split(/\s+/);
  const line = given.replaceAll(NO_BREAK_SPACE, ' ');
  const fields = line.match(mayHaveCommas && hasCommas(line) ? /"[^"]*"|[^,]+/g : /"[^"]*"|[^\s;]+/g) ?? [];
  return fields.map((field) => field.replaceAll('"', '').replace(',', '.').trim()).filter(Boolean);
}

/** A table of numbers in a text file, as a program or a spreadsheet saves it. */
export class Table {
  /** The lines of text above its first row. */
  readonly headings: string[] = [];
  /** The fields of that row. Empty if there is none. */
  readonly first: string[];
  private mayHaveCommas = true;

  constructor(private readonly file: Scanner) {
    let fields: string[] | undefined;
    while ((fields = this.next()) && !isRow(fields)) {
      const heading = file.text.slice(file.last, file.at).trim();
      const pieces = heading.split(/[\s,;]+/);
      if (pieces.length > 4 && pieces.filter((piece) => Number.isNaN(numberOf(piece))).length === 1)
        file.fail(
          'it looks like a row of the table, but has a word in it. Remove that, or begin the line with #.',
        );
      this.headings.push(heading);
      this.mayHaveCommas = heading.split(/[\t;]+/, 3).length < 3;
    }
    this.first = fields ?? [];
    if (fields) file.at = file.last;
  }

  /** Passes over empty lines and comments. */
  next(): string[] | undefined {
    const { file } = this;
    while (!file.isAtEnd()) {
      const line = file.line();
      const fields = COMMENT.test(line) ? [] : fieldsOf(line, this.mayHaveCommas);
      if (fields.length && (!this.first || line.trim() !== this.headings.at(-1))) return fields;
    }
    return undefined;
  }

  /** The rows that are left, each of which must have as many fields as the first. */
  *evenRows(): Generator<string[]> {
    const { length } = this.first;
    for (let fields; (fields = this.next());) {
      if (fields.length !== length)
        this.file.fail(
          `it has ${fields.length} ${fields.length === 1 ? 'field' : 'fields'}, but the first row has ${length}.${this.file.isAtEnd() ? ' Was the file cut off?' : ''}`,
        );
      yield fields;
    }
  }
}

/** A title may hold numbers too, but not mostly. */
function isRow(fields: readonly string[]): boolean {
  const numbers = fields.filter((field) => !Number.isNaN(numberOf(field)));
  return 2 * numbers.length > fields.length;
}
