import { refuse } from '../../model/problems.js';
import { readAbaqus } from './abaqus/abaqus.js';
import { readAnsys } from './ansys/ansys.js';
import { isElementTable, isNodeTable, readTables } from './ansys/tables.js';
import type { MeshReading } from './builder.js';
import { MESH_ENDINGS, baseNameOf, endingOf } from './file-names.js';
import { readGmsh } from './gmsh/gmsh.js';
import { readObj } from './obj.js';
import { Scanner, checkContent, checkMeshSize, type Includer, type MeshSource } from './source.js';
import { isBinaryStl, readBinaryStl, readTextStl } from './stl.js';
import { readLegacyVtk } from './vtk/legacy.js';
import { readVtu } from './vtk/vtu.js';

export type { MeshReading };

type Reader = (file: Scanner, includer: Includer) => MeshReading;

/** Endings mislead: CalculiX and Gmsh both write .msh, and Abaqus and ANSYS .inp. So the content decides first. */
const FORMATS: { sign: RegExp; endings: string[]; read: Reader }[] = [
  { sign: /^\s*#\s*vtk/i, endings: ['.vtk'], read: readLegacyVtk },
  { sign: /<VTKFile/, endings: ['.vtu', '.vtp'], read: readVtu },
  { sign: /^[ \t]*\$(MeshFormat|NOD\b)/im, endings: [], read: readGmsh },
  { sign: /^\s*solid\b/i, endings: ['.stl'], read: readTextStl },
  { sign: /^[ \t]*NBLOCK[ \t]*,/im, endings: ['.cdb'], read: readAnsys },
  { sign: /^[ \t]*\*(NODE|ELEMENT|INCLUDE|PART|HEADING)\b/im, endings: ['.inp'], read: readAbaqus },
  { sign: /^v[ \t]+[-+.\d]/m, endings: ['.obj'], read: readObj },
];

/**
 * Reads a mesh file of any format that Lithe knows.
 * @param nodes is ANSYS's table of nodes, where `source` is its table of elements.
 * @throws ModelError with the file's line or byte, and the cause.
 */
export function readMesh(
  source: MeshSource,
  includer: Includer = () => undefined,
  nodes?: MeshSource,
): MeshReading {
  const [name, ending] = [baseNameOf(source.name), endingOf(source.name)];
  checkMeshSize(name, source.bytes.length);
  if (isBinaryStl(source.bytes)) return readBinaryStl(new Scanner(source, false));
  const file = new Scanner(source);
  const head = file.text.slice(0, 2 ** 20);
  if (
    ending === '.stl' &&
    source.bytes.subarray(0, 500).includes(0) &&
    !/^\s*solid[^\0]*facet/i.test(head.slice(0, 500))
  )
    return readBinaryStl(new Scanner(source, false));
  checkContent(file);
  if (isElementTable(source)) return readTables(file, nodes);
  if (nodes)
    refuse(
      [],
      `${name} is not ANSYS’s table of elements, so it takes no table of nodes.${isElementTable(nodes) ? ' Swap the two.' : ''}`,
    );
  const format =
    FORMATS.find(({ sign }) => sign.test(head)) ?? FORMATS.find(({ endings }) => endings.includes(ending));
  if (format) return format.read(file, includer);
  if (ending === '.msh') file.unexpected(file.line(), 'Gmsh’s "$MeshFormat"');
  if (isNodeTable(source))
    refuse([], `${name} is only a table of nodes. The mesh is the table of elements that goes with it.`);
  return refuse(
    [],
    `${name} is not a mesh that Lithe reads. It reads ${MESH_ENDINGS.join(', ')}, and ANSYS’s tables of nodes and elements.`,
  );
}
