import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { createScanner, getLocation, parse } from 'jsonc-parser';
import { FUNCTION_NAMES } from '../../model/expression.js';
import type { Path } from '../../model/problems.js';
import { SWITCHED_GROUPS } from '../../model/switches.js';
import { measuredBy } from '../document/contacts.js';
import { valueAt } from '../document/paths.js';
import { choicesOf, formsAt, keysOf, type Form } from './schema-walk.js';

const namesIn = (document: unknown, path: Path): string[] => {
  const value = valueAt(document, path);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
};

const plain = (help?: string): string | undefined =>
  help?.replace(/\[(.*?)\]\(.*?\)/g, '$1').replaceAll('`', '');

const distinct = (options: Completion[]): Completion[] => [
  ...new Map(options.toReversed().map((option) => [option.label, option])).values(),
];

function keyOptions(document: unknown, path: Path, typed: unknown): Completion[] {
  const owner = valueAt(document, path);
  return keysOf(formsAt(document, path), owner)
    .filter(([key]) => key === typed || valueAt(owner, [key]) === undefined)
    .map(([key, { help, field, isOptional }]) => ({
      label: JSON.stringify(key),
      detail: field.unit,
      info: plain(help),
      boost: key === 'type' ? 2 : isOptional ? 0 : 1,
    }));
}

function namesFor(document: unknown, path: Path, { field }: Form): string[] {
  if (field.kind === 'material') return namesIn(document, ['materials']);
  if (field.kind === 'switched') return SWITCHED_GROUPS.flatMap((group) => namesIn(document, [group]));
  if (field.kind === 'body')
    return [
      ...namesIn(document, ['bodies']),
      ...(path[2] === 'between' && path[0] !== 'contacts' ? ['ground'] : []),
    ];
  if (path[0] !== 'sensors' || path[2] !== 'of') return [];
  const type = valueAt(document, ['sensors', path[1], 'type']);
  return measuredBy(type).flatMap((group) => namesIn(document, [group]));
}

function wordOptions(document: unknown, forms: Form[]): Completion[] {
  const variables = forms.flatMap(({ field }) => Object.keys(field.variables ?? {}));
  return [
    ...variables.map((label) => ({ label, detail: 'variable', boost: 2 })),
    ...namesIn(document, ['parameters']).map((label) => ({ label, detail: 'parameter', boost: 1 })),
    ...FUNCTION_NAMES.map((label) => ({ label, detail: 'function' })),
  ];
}

/** The string or bare word that the cursor is in, or at the end of. */
function tokenAt({ state, pos }: CompletionContext): { from: number; to: number } {
  const line = state.doc.lineAt(pos);
  const scanner = createScanner(line.text);
  do scanner.scan();
  while (line.from + scanner.getPosition() < pos);
  const [from, to] = [line.from + scanner.getTokenOffset(), line.from + scanner.getPosition()];
  return from < pos && /["\w]/.test(state.sliceDoc(from, from + 1)) ? { from, to } : { from: pos, to: pos };
}

/** Offers the keys, choices and names that the schema allows at the cursor. */
export function completeModel(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const { from, to } = tokenAt(context);
  if (from === to && !explicit) return null;
  const text = state.doc.toString();
  const document: unknown = parse(text);
  const { path, isAtPropertyKey } = getLocation(text, from === to ? pos : from + 1);
  // Only what is before the cursor is matched, but the whole token is replaced.
  const replacing = (options: Completion[], suffix = ''): CompletionResult => ({
    from,
    options: distinct(options).map((option) => ({
      ...option,
      apply(view, { label }) {
        const end = view.state.doc.length - (text.length - to);
        const insert = label + suffix;
        const selection = { anchor: from + insert.length };
        view.dispatch({ changes: { from, to: end, insert }, selection, userEvent: 'input.complete' });
      },
    })),
  });
  if (isAtPropertyKey) {
    const hasColon = /^\s*:/.test(text.slice(to));
    return replacing(keyOptions(document, path.slice(0, -1), hasColon && path.at(-1)), hasColon ? '' : ': ');
  }
  const forms = formsAt(document, path);
  const values = forms.flatMap((form) => [...choicesOf(form), ...namesFor(document, path, form)]);
  if (values.length) return replacing(values.map((value) => ({ label: JSON.stringify(value) })));

  const isExpression =
    forms.some(({ field }) => field.kind) || (path[0] === 'parameters' && path[2] !== 'label');
  const word = context.matchBefore(/[A-Za-z_]\w*/);
  // A word after a number is a unit.
  const isUnit = word && /\d\s*$/.test(state.sliceDoc(from, word.from));
  if (!isExpression || text[from] !== '"' || isUnit || !(word || explicit)) return null;
  return { from: word?.from ?? pos, options: distinct(wordOptions(document, forms)) };
}
