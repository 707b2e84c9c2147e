import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import { readAbaqus } from './abaqus/abaqus.js';
import { readAnsys } from './ansys/ansys.js';
import type { MeshReading } from './builder.js';
import { MESH_ENDINGS, baseNameOf, endingOf } from './file-names.js';
import { readGmsh } from './gmsh/gmsh.js';
import { readObj } from './obj.js';
import { Scanner, type Includer, type MeshSource } from './source.js';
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

export function checkMeshSize(name: string, bytes: number): void {
  if (bytes > LIMITS.meshBytes)
    refuse([], `${baseNameOf(name)} is larger than the limit of ${LIMITS.meshBytes / 1e6} MB.`);
}

/**
 * Reads a mesh file of any format that Lithe knows.
 * @throws ModelError with the file's line or byte, and the cause.
 */
export function readMesh(source: MeshSource, includer: Includer = () => undefined): MeshReading {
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
  if (!file.text.trim()) refuse([], `${name} is empty.`);
  if (head.startsWith('version https://git-lfs'))
    refuse([], `${name} is only a pointer of Git LFS. Fetch the file itself.`);
  if (head.startsWith('\x1f\x8b') || head.startsWith('PK\x03\x04'))
    refuse([], `${name} is an archive. Unpack it first.`);
  const format =
    FORMATS.find(({ sign }) => sign.test(head)) ?? FORMATS.find(({ endings }) => endings.includes(ending));
  if (format) return format.read(file, includer);
  if (ending === '.msh') file.unexpected(file.line(), 'Gmsh’s "$MeshFormat"');
  return refuse([], `${name} is not a mesh that Lithe reads. It reads ${MESH_ENDINGS.join(', ')}.`);
}
