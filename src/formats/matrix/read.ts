import { refuse } from '../../model/problems.js';
import { baseNameOf } from '../mesh/file-names.js';
import { isElementTable, isNodeTable } from '../mesh/ansys/tables.js';
import { Scanner, checkContent, checkMeshSize, headOf, type MeshSource } from '../mesh/source.js';
import { Table } from '../table.js';
import { readCoordinates, readMatrixInput } from './abaqus.js';
import type { MatrixReading } from './builder.js';
import { HARWELL_BOEING, readHarwellBoeing } from './harwell-boeing.js';
import { NODE_AND_FREEDOM, isFreedomName, readEquations, readFreedoms, readNodeList } from './mapping.js';
import { BANNER, readMatrixMarket } from './matrix-market.js';

export type { MatrixReading };

type Reader = (file: Scanner) => MatrixReading;

function refuseElementMatrices(file: Scanner): never {
  return refuse(
    [],
    `${baseNameOf(file.name)} holds the matrices of single elements. Have them assembled, with *MATRIX GENERATE and *MATRIX OUTPUT.`,
  );
}

/** Abaqus and Matrix Market both end in .mtx, and ANSYS in anything. So only the content decides. */
function readerFor(source: MeshSource): Reader | undefined {
  const head = headOf(source);
  if (BANNER.test(head.text)) return readMatrixMarket;
  if (HARWELL_BOEING.test(head.text)) return readHarwellBoeing;
  if (/^\*MATRIX\s*,\s*TYPE/im.test(head.text)) return refuseElementMatrices;
  if (
    /^[ \t]*(\*(NODE|ELEMENT)|\$MeshFormat)/im.test(head.text) ||
    isNodeTable(source) ||
    isElementTable(source)
  )
    return undefined;
  const { first } = new Table(head);
  const read = {
    1: NODE_AND_FREEDOM.test(first[0]) ? readFreedoms : readNodeList,
    3: isFreedomName(first[2]) ? readEquations : readCoordinates,
    5: readMatrixInput,
  }[first.length];
  return read && ((file) => read(file, new Table(file)));
}

export const isMatrixFile = (source: MeshSource): boolean => readerFor(source) !== undefined;

/**
 * Reads a mass or stiffness matrix, or the mapping of its rows to nodes, of any format that Lithe knows.
 * @throws ModelError with the file's line, and the cause.
 */
export function readMatrix(source: MeshSource): MatrixReading {
  const name = baseNameOf(source.name);
  checkMeshSize(name, source.bytes.length);
  const file = new Scanner(source);
  checkContent(file);
  if (file.bytes.subarray(0, 500).includes(0))
    refuse([], `${name} is a binary file. Export the matrix as text.`);
  const read = readerFor(source);
  if (read) return read(file);
  return refuse(
    [],
    `${name} is not a matrix or a mapping that Lithe reads. It reads Abaqus’s .mtx, Matrix Market, Harwell-Boeing, ANSYS’s .mapping, and CalculiX’s .sti, .mas and .dof.`,
  );
}
