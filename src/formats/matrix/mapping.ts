import type { RowMapping } from '../../model/geometry/packed-matrix.js';
import type { Scanner } from '../mesh/source.js';
import type { Table } from '../table.js';
import { checkRowCount, type MatrixReading } from './builder.js';

const FREEDOMS = ['UX', 'UY', 'UZ', 'ROTX', 'ROTY', 'ROTZ'];
/** Stands for every other name, such as TEMP or PRES. */
const OTHER = 99;

export function labelOf(file: Scanner, word: string): number {
  const label = file.integer('the number of a node', word);
  return label >= 1 && label < 2 ** 32 ? label : file.unexpected(word, 'the number of a node');
}

export const isFreedomName = (word = ''): boolean =>
  /^[a-z]{2,4}\d{0,2}$/i.test(word) && !/^(nan|inf)$/i.test(word);

/** By Abaqus's number, or by ANSYS's name. */
export function freedomOf(file: Scanner, word: string): number {
  const number = isFreedomName(word) ? FREEDOMS.indexOf(word.toUpperCase()) + 1 || OTHER : Number(word);
  return Number.isInteger(number) && number >= 1 && number <= OTHER
    ? number
    : file.unexpected(word, 'a degree of freedom');
}

function mappingOf(file: Scanner, nodes: readonly number[], freedoms?: readonly number[]): RowMapping {
  checkRowCount(file, nodes.length);
  return { nodes: Uint32Array.from(nodes), ...(freedoms && { freedoms: Uint32Array.from(freedoms) }) };
}

/** Lines of `equation node UX`, as ANSYS writes to its .mapping. */
export function readEquations(file: Scanner, table: Table): MatrixReading {
  const rows = Array.from(table.evenRows(), ([equation, node, freedom]) => ({
    equation: file.integer('the number of an equation', equation),
    node: labelOf(file, node),
    freedom: freedomOf(
      file,
      isFreedomName(freedom) ? freedom : file.unexpected(freedom, 'a name such as UX'),
    ),
    at: file.last,
  })).sort((a, b) => a.equation - b.equation);
  rows.forEach(({ equation, at }, i) => {
    if (equation > i + 1) file.fail(`equation ${equation} is given, but ${i + 1} is missing.`, at);
    if (equation <= i) file.fail(i ? `equation ${equation} is given again.` : 'equations count from 1.', at);
  });
  const [nodes, freedoms] = [rows.map(({ node }) => node), rows.map(({ freedom }) => freedom)];
  return { format: 'ANSYS mapping', mapping: mappingOf(file, nodes, freedoms) };
}

export const NODE_AND_FREEDOM = /^(\d+)\.([1-9])$/;

/** Lines of `node.freedom`, as CalculiX writes to its .dof. */
export function readFreedoms(file: Scanner, table: Table): MatrixReading {
  const [nodes, freedoms]: number[][] = [[], []];
  for (const [word] of table.evenRows()) {
    const [, node, freedom] =
      NODE_AND_FREEDOM.exec(word) ?? file.unexpected(word, 'a node and its direction, such as 12.3,');
    nodes.push(labelOf(file, node));
    freedoms.push(Number(freedom));
  }
  return { format: 'CalculiX mapping', mapping: mappingOf(file, nodes, freedoms) };
}

/** One node to a line. */
export function readNodeList(file: Scanner, table: Table): MatrixReading {
  const nodes = Array.from(table.evenRows(), ([word]) => labelOf(file, word));
  return { format: 'List of nodes', mapping: mappingOf(file, nodes) };
}
