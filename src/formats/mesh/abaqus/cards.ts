import { LIMITS } from '../../../model/limits.js';
import { Scanner, nameOf, type Includer } from '../source.js';

/** A line of a deck, which can say where it stands. */
export interface Line {
  file: Scanner;
  at: number;
}

export interface DataLine extends Line {
  /** Without the empty ones at its end. */
  fields: string[];
  endsInComma: boolean;
}

export interface Card extends Line {
  /** In capitals and without blanks, as are the names of its parameters. */
  keyword: string;
  /** As it is written. */
  title: string;
  parameters: Map<string, string>;
}

export function failAt({ file, at }: Line, cause: string): never {
  return file.fail(cause, at);
}

const MOST_INCLUDES = 1000;

const unquoted = (field: string): string => field.trim().replace(/^"|"$/g, '');
const fieldsOf = (text: string): string[] =>
  text.includes('"')
    ? text.match(/(?:"[^"]*"|[^,])+/g)!.map((field) => field.trim())
    : text.split(',').map((field) => field.trim());

/** A name as Abaqus knows it. */
export const labelOf = (field: string): string => nameOf(field.replaceAll('"', '')).toUpperCase();

/** The keywords of a deck and their lines of data, through all the files that it includes. */
export class Deck {
  private readonly open: Scanner[];
  private pending?: Card;
  private includes = 0;
  private bytes = 0;
  private isInStep = false;
  /** Files that were included within steps, and not found. */
  readonly missing: string[] = [];

  constructor(
    file: Scanner,
    private readonly includer: Includer,
  ) {
    this.open = [file];
  }

  /** Passes over the data of the last one. */
  nextCard(): Card | undefined {
    while (this.nextData());
    const card = this.pending;
    this.pending = undefined;
    return card;
  }

  /** Undefined at the next keyword. */
  nextData(): DataLine | undefined {
    while (!this.pending && this.open.length) {
      const file = this.open.at(-1)!;
      if (file.isAtEnd()) {
        this.open.pop();
        continue;
      }
      const text = file.line().trimEnd();
      if (text.startsWith('**')) continue;
      if (!text.startsWith('*')) {
        const fields = fieldsOf(text);
        while (fields.at(-1) === '') fields.pop();
        if (fields.length) return { file, at: file.last, fields, endsInComma: text.endsWith(',') };
        continue;
      }
      const card = cardOf(file, text);
      this.isInStep ||= card.keyword === 'STEP';
      if (card.keyword === 'INCLUDE') this.include(card);
      else this.pending = card;
    }
    return undefined;
  }

  *data(): Generator<DataLine> {
    for (let line; (line = this.nextData());) yield line;
  }

  /** Goes on in the file that a card names as its INPUT. */
  include(card: Card): void {
    const wanted = nameOf(
      card.parameters.get('INPUT') ?? failAt(card, '*INCLUDE needs INPUT= and the name of a file.'),
    );
    const source = this.includer(wanted.replaceAll('\\', '/'), card.file.name);
    if (!source && this.isInStep) return void this.missing.push(wanted);
    if (!source)
      failAt(
        card,
        `it includes "${wanted}", which is not there. Put that file beside it, or open both together.`,
      );
    if (this.open.some(({ name }) => name === source.name)) failAt(card, `"${wanted}" includes itself.`);
    if (++this.includes > MOST_INCLUDES || (this.bytes += source.bytes.length) > LIMITS.meshBytes)
      failAt(
        card,
        `it includes more than ${MOST_INCLUDES} files, or more than ${LIMITS.meshBytes / 1e6} MB.`,
      );
    this.open.push(new Scanner(source));
  }
}

/** After a comma at its end, a keyword line goes on unless data follows. */
function cardOf(file: Scanner, first: string): Card {
  const at = file.last;
  const lines = [first];
  while (lines.at(-1)!.endsWith(',') && !file.isAtEnd()) {
    const [before, next] = [file.at, file.line().trimEnd()];
    if (!next.startsWith('*') && /=|^(generate|internal|unsorted)\b/i.test(next)) lines.push(next);
    else {
      file.at = before;
      break;
    }
  }
  const [title, ...fields] = fieldsOf(lines.join(''));
  const squeezed = (text: string): string => text.replace(/\s/g, '').toUpperCase();
  const parameters = fields.map((field): [string, string] => {
    const [name, ...value] = field.split('=');
    return [squeezed(name), unquoted(value.join('='))];
  });
  return { file, at, title, keyword: squeezed(title.slice(1)), parameters: new Map(parameters) };
}

export function integerIn(
  { file, at, fields }: DataLine,
  index: number,
  what: string,
  usual?: number,
): number {
  file.last = at;
  return !fields[index] && usual !== undefined ? usual : file.integer(what, fields[index] ?? '');
}

/** An empty field is 0. */
export function realIn({ file, at, fields }: DataLine, index: number, what: string): number {
  file.last = at;
  return fields[index] ? file.real(what, fields[index]) : 0;
}

export const pointIn = (line: DataLine, first: number): [number, number, number] => [
  realIn(line, first, 'a coordinate'),
  realIn(line, first + 1, 'a coordinate'),
  realIn(line, first + 2, 'a coordinate'),
];
