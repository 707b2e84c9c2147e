import { numberOf, type Scanner } from './mesh/source.js';

const COMMENT = /^("?[#%!]|\*\*|\/\/)/;

/**
 * The fields of a line that begins with a whole number. What follows that number parts them: a comma, or else
 * blanks and semicolons, and then a comma is a decimal one.
 */
export function fieldsOf(line: string): string[] {
  if (!/[,;"]/.test(line)) return line.trim().split(/\s+/);
  const hasCommas = /^\s*(,|("[^"]*"|[^\s,;]+)\s*,)/.test(line);
  const fields = line.match(hasCommas ? /"[^"]*"|[^,]+/g : /"[^"]*"|[^\s;]+/g) ?? [];
  return fields.map((field) => field.replaceAll('"', '').replace(',', '.').trim()).filter(Boolean);
}

/** A table of numbers in a text file, as a program or a spreadsheet saves it. */
export class Table {
  /** The lines of text above its first row. */
  readonly headings: string[] = [];
  /** The fields of that row. Empty if there is none. */
  readonly first: string[];

  constructor(private readonly file: Scanner) {
    let fields: string[] | undefined;
    while ((fields = this.next()) && !isRow(fields)) this.headings.push(this.lastLine());
    this.first = fields ?? [];
    if (fields) file.at = file.last;
  }

  /** Passes over empty lines and comments. */
  next(): string[] | undefined {
    const { file } = this;
    while (!file.isAtEnd()) {
      const line = file.line();
      const fields = COMMENT.test(line) ? [] : fieldsOf(line);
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

  private lastLine(): string {
    return this.file.text.slice(this.file.last, this.file.at).trim();
  }
}

/** A title may hold numbers too, but not mostly. */
function isRow(fields: readonly string[]): boolean {
  const numbers = fields.filter((field) => !Number.isNaN(numberOf(field)));
  return 2 * numbers.length > fields.length;
}
