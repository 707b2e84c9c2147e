import { LIMITS } from '../../model/limits.js';
import type { Scanner } from '../mesh/source.js';
import type { Table } from '../table.js';
import { MatrixBuilder, checkRowCount, type MatrixReading } from './builder.js';
import { freedomOf, labelOf } from './mapping.js';

function refuseInternal(file: Scanner, word: string): void {
  if (Number(word) < 0)
    file.fail(
      `${word} stands for a node within an element, as types such as C3D8I, C3D10M and the hybrid ones have. Use plain types, such as C3D8, C3D10 or C3D20R.`,
    );
}

/** Lines of `row column value`, as Abaqus writes with FORMAT=COORDINATE, and CalculiX to its .sti and .mas. */
export function readCoordinates(file: Scanner, table: Table): MatrixReading {
  const builder = new MatrixBuilder(file);
  let size = 0;
  function indexOf(word: string, what: 'row' | 'column'): number {
    refuseInternal(file, word);
    const index = builder.index(word, what, LIMITS.matrixRows);
    size = Math.max(size, index + 1);
    return index;
  }
  const start = file.at;
  let count = 0;
  for (const [row, column, value] of table.evenRows()) {
    builder.add(indexOf(row, 'row'), indexOf(column, 'column'), value);
    count++;
  }
  if (count > 1 && table.first.join() === [size, size, count - 1].join())
    file.fail(
      'these look like the sizes of a Matrix Market file. Put back its first line: %%MatrixMarket matrix coordinate real symmetric',
      start,
    );
  return { format: 'Coordinates', entries: builder.finish(size) };
}

/** Lines of `node, freedom, node, freedom, value`, as Abaqus writes with FORMAT=MATRIX INPUT. */
export function readMatrixInput(file: Scanner, table: Table): MatrixReading {
  const builder = new MatrixBuilder(file);
  const rows = new Map<number, number>();
  const [nodes, freedoms]: number[][] = [[], []];
  function rowOf(nodeWord: string, freedomWord: string): number {
    refuseInternal(file, nodeWord);
    const [node, freedom] = [labelOf(file, nodeWord), freedomOf(file, freedomWord)];
    const key = 100 * node + freedom;
    if (!rows.has(key)) {
      rows.set(key, checkRowCount(file, nodes.push(node)) - 1);
      freedoms.push(freedom);
    }
    return rows.get(key)!;
  }
  for (const [node, freedom, other, otherFreedom, value] of table.evenRows())
    builder.add(rowOf(node, freedom), rowOf(other, otherFreedom), value);
  return {
    format: 'Abaqus matrix input',
    entries: builder.finish(nodes.length),
    mapping: { nodes: Uint32Array.from(nodes), freedoms: Uint32Array.from(freedoms) },
  };
}
