import type { Diagnostic } from '@codemirror/lint';
import { findNodeAtLocation, parseTree, visit, type Node, type ParseError } from 'jsonc-parser';
import { documentOf } from '../../formats/model-text.js';
import { ModelError, formatProblem, type Path, type Problem } from '../../model/problems.js';
import { readModelFile } from '../../model/read.js';
import type { ModelDocument } from '../../model/schema/model.js';

export interface Span {
  from: number;
  to: number;
}

const MARKED = 200;

/** The document that a text stands for, or why it stands for none. */
export function readText(text: string): { document?: ModelDocument; error?: Problem } {
  try {
    return { document: documentOf(readModelFile(text)) };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { error: error.problems[0] };
  }
}

const spanOf = ({ offset, length }: { offset: number; length: number }): Span => ({
  from: offset,
  to: offset + length,
});

/** The value at a path if it is simple, else its key. What is missing is marked on what should hold it. */
export function spanAt(tree: Node | undefined, path: Path): Span {
  const node = tree && findNodeAtLocation(tree, [...path]);
  if (!path.length) return spanOf({ offset: tree?.offset ?? 0, length: tree ? 1 : 0 });
  if (!node) return spanAt(tree, path.slice(0, -1));
  return spanOf(node.type === 'object' && node.parent?.type === 'property' ? node.parent.children![0] : node);
}

function problemSpan(tree: Node | undefined, { path, message }: Problem): Span {
  const unknownKey = /^unknown key "([^"]*)"/.exec(message)?.[1];
  const property = tree && unknownKey && findNodeAtLocation(tree, [...path, unknownKey])?.parent;
  return property ? spanOf(property.children![0]) : spanAt(tree, path);
}

function syntaxSpan(text: string, error: Problem): Span {
  // Text that is nested past the limit would overflow the stack of the parser.
  if (error.message.includes('nested')) return { from: 0, to: 1 };
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  return errors.length && !error.path.length ? spanOf(errors[0]) : spanAt(tree, error.path);
}

/** Why a text does not parse, or else the problems of its model, each at its place. */
export function diagnose(
  text: string,
  errors: readonly Problem[],
  warnings: readonly Problem[],
): Diagnostic[] {
  const { error } = readText(text);
  if (error) return [{ ...syntaxSpan(text, error), severity: 'error', message: formatProblem(error) }];
  const tree = parseTree(text);
  const found = [...errors, ...warnings].slice(0, MARKED).map((problem, index): Diagnostic => ({
    ...problemSpan(tree, problem),
    severity: index < errors.length ? 'error' : 'warning',
    message: formatProblem(problem),
  }));
  const message = 'A comment is not part of the model, and is not saved. Put it in "notes" to keep it.';
  visit(text, {
    onComment: (offset, length) =>
      void found.push({ ...spanOf({ offset, length }), severity: 'warning', message }),
  });
  return found;
}
