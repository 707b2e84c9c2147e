import { zlibSync } from 'fflate';
import { joined, toBase64 } from '../../../src/model/bytes.js';
import { bytesOf } from '../../file-meshes.js';

// Each of these is a unit cube, unless it says otherwise.

export const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];
export const FACES = ['0321', '4567', '0154', '1265', '2376', '3047'].map((face) => [...face].map(Number));
const TRIANGLES = FACES.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]);

const lines = (rows, write) => rows.map(write).join('\n');
export const NODES = lines(CORNERS, (point, i) => `${i + 1}, ${point.join(', ')}`);

/** Two cubes: one as drawn, and one moved by 3 along x and then turned about z by a quarter. */
export const ASSEMBLY = `*Heading
** Two cubes
*Part, name="Unit cube"
*Node
${NODES}
*Element, type=C3D8R,
  elset=all
7, 1, 2, 3, 4,
   5, 6, 7, 8
*Nset, nset=Base, generate
1, 4
*End Part
*Assembly, name=Assembly
*Instance, name=Left, part="Unit cube"
*End Instance
*INSTANCE, NAME=Right, PART="UNIT CUBE"
3., 0., 0.
0., 0., 0., 0., 0., 1., 90.
*End Instance
*Nset, nset=Tip, instance=Right
7,
*Nset, nset=Feet
Left.Base, right.base
*Surface, type=ELEMENT, name=Side
Right.all, S4
*End Assembly
*Material, name=Steel
*Elastic
2.1e11, 0.3
`;

export const GMSH_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
2 1 "the floor"
3 1 "part"
$EndPhysicalNames
$Nodes
8
${NODES.replaceAll(',', '')}
$EndNodes
$Elements
3
1 3 2 1 1 1 4 3 2
2 5 2 1 1 1 2 3 4 5 6 7 8
3 5 2 9 1 1 2 3 4 5 6 7 8
$EndElements
`;

export const GMSH_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$Entities
0 0 0 1
1 0 0 0 1 1 1 1 5 0
$EndEntities
$Nodes
1 8 1 8
3 1 0 8
${lines(CORNERS, (_, i) => i + 1)}
${lines(CORNERS, (point) => point.join(' '))}
$EndNodes
$Elements
1 1 1 1
3 1 5 1
1 1 2 3 4 5 6 7 8
$EndElements
$NodeData
0
$EndNodeData
`;

const vtk = (dataset, rest) => `# vtk DataFile Version 3.0\nA cube\nASCII\nDATASET ${dataset}\n${rest}\n`;
const POINTS = `POINTS 8 float\n${lines(CORNERS, (point) => point.join(' '))}`;

export const VTK = vtk(
  'UNSTRUCTURED_GRID',
  `${POINTS}
METADATA
INFORMATION 0

CELLS 1 9
8 0 1 3 2 4 5 7 6
CELL_TYPES 1
11
CELL_DATA 1
SCALARS material int
LOOKUP_TABLE default
3
POINT_DATA 8
VECTORS speed double
${'nan 0 0 '.repeat(8)}`,
);
export const VTK_POLYGONS = vtk(
  'POLYDATA',
  `${POINTS}\nPOLYGONS 5 25\n${lines(FACES.slice(1), (face) => `4 ${face.join(' ')}`)}\nTRIANGLE_STRIPS 1 5\n4 0 3 1 2`,
);
export const VTK_GRID = vtk('STRUCTURED_POINTS', 'DIMENSIONS 3 2 5\nORIGIN 0 0 0\nSPACING 0.5 1 0.25');

const swapped = (values) =>
  new Uint8Array(values.buffer).map((_, i, all) => all[i ^ (values.BYTES_PER_ELEMENT - 1)]);

/** Fewer than 15 bytes go into LZ4 as they are; here runs of a byte become matches too. */
function lz4(bytes) {
  const packed: number[] = [];
  let from = 0;
  const put = (to, run) => {
    const count = to - from;
    packed.push(
      (Math.min(count, 15) << 4) | run,
      ...(count < 15 ? [] : [count - 15]),
      ...bytes.subarray(from, to),
    );
  };
  for (let at = 1; at < bytes.length - 9; at++) {
    if (at <= from || !bytes.subarray(at, at + 5).every((byte) => byte === bytes[at - 1])) continue;
    put(at, 1);
    packed.push(1, 0);
    from = at + 5;
  }
  put(bytes.length, 0);
  return Uint8Array.from(packed);
}

/** As VTK itself writes it, with its data at the end. */
export function appendedVtu({ encoding = 'raw', compressor = '', bits = 32, isBigEndian = false }) {
  const raw = (values) => (isBigEndian ? swapped(values) : new Uint8Array(values.buffer));
  const header = (...counts) =>
    raw(bits === 64 ? BigUint64Array.from(counts.map(BigInt)) : Uint32Array.from(counts));
  const encoded = (bytes) => (encoding === 'raw' ? bytes : bytesOf(toBase64(bytes)));
  const arrays = [
    Float64Array.from(CORNERS.flat()),
    Int32Array.from(CORNERS.keys()),
    Int32Array.of(8),
    Uint8Array.of(12),
  ]
    .map(raw)
    .map((bytes) => {
      if (!compressor) return joined([header(bytes.length), bytes].map(encoded));
      const blocks = Array.from({ length: Math.ceil(bytes.length / 128) }, (_, i) =>
        (compressor === 'LZ4' ? lz4 : zlibSync)(bytes.subarray(128 * i, 128 * i + 128)),
      );
      return joined(
        [
          header(blocks.length, 128, bytes.length % 128, ...blocks.map(({ length }) => length)),
          joined(blocks),
        ].map(encoded),
      );
    });
  const array = (i, type, name) =>
    `<DataArray type="${type}" Name="${name}" format="appended" offset="${joined(arrays.slice(0, i)).length}"/>`;
  const head = `<?xml version="1.0"?>
<!-- A <cube> -->
<VTKFile type="UnstructuredGrid" byte_order="${isBigEndian ? 'Big' : 'Little'}Endian" header_type="UInt${bits}"${compressor && ` compressor="vtk${compressor}DataCompressor"`}>
<UnstructuredGrid><Piece NumberOfPoints="8" NumberOfCells='1'>
<Points>${array(0, 'Float64', 'Points')}</Points>
<Cells>${array(1, 'Int32', 'connectivity')}${array(2, 'Int32', 'offsets')}${array(3, 'UInt8', 'types')}</Cells>
</Piece></UnstructuredGrid>
<AppendedData encoding="${encoding}">
  _`;
  return joined([bytesOf(head), ...arrays, bytesOf('\n</AppendedData>\n</VTKFile>\n')]);
}

const wide = (values, width) => values.map((value) => String(value).padStart(width)).join('');
const nodeRow = (point, i) =>
  wide([i + 1, 0, 0], 9) +
  wide(
    point.slice(0, point.findLastIndex(Boolean) + 1).map((value) => `${value.toFixed(13)}E+000`),
    21,
  );

/** A wedge, a pyramid and a tetrahedron, all written as bricks of the given type. */
export function archive(type = 185) {
  const elements = [
    [1, 2, 3, 3, 5, 6, 7, 7],
    [1, 5, 7, 3, 8, 8, 8, 8],
    [1, 3, 4, 4, 8, 8, 8, 8],
  ];
  const middles = type === 186 ? 12 : 0;
  const row = (nodes, i) =>
    wide([1, 1, 1, 1, 0, 0, 0, 0, 8 + middles, 0, i + 1, ...nodes], 9) +
    (middles ? `\n${wide(Array(middles).fill(0), 9)}` : '');
  return `/COM,ANSYS RELEASE
/PREP7
ET,        1,${type}
*SET,point,2
ET,point,MASS21
NBLOCK,6,SOLID,       8,       8
(3i9,6e21.13e3)
${lines(CORNERS, nodeRow)}
N,R5.3,LOC,       -1,
EBLOCK,19,SOLID,       4,       4
(19i9)
${lines(elements, row)}
${wide([1, 2, 1, 1, 0, 0, 0, 0, 1, 0, 4, 1], 9)}
       -1
CMBLOCK,Base,NODE,       2  ! the floor
(8i10)
         1        -4
CMBLOCK,TIP     ,ELEM,       1
(8i10)
         3
MPDATA,R5.0, 1,EX  ,       1, 1, 2.1E+11
`;
}

export const STL = `solid cube
${lines(TRIANGLES, (nodes) => `facet normal 0 0 0\nouter loop\n${lines(nodes, (node) => `vertex ${CORNERS[node].join(' ')}`)}\nendloop\nendfacet`)}
endsolid cube
`;

export const BINARY_STL = joined([
  bytesOf('solid, though binary'.padEnd(80)),
  Uint8Array.of(12, 0, 0, 0),
  ...TRIANGLES.flatMap((nodes) => [
    new Uint8Array(Float32Array.from([0, 0, 0, ...nodes.flatMap((node) => CORNERS[node])]).buffer),
    new Uint8Array(2),
  ]),
]);

export const OBJ = `# A cube
mtllib cube.mtl
${lines(CORNERS, (point) => `v ${point.join(' ')}`)}
vn 0 0 1
g floor
f -8//1 -5//1 \\
  -6//1 -7//1
g walls
${lines(FACES.slice(1), (face) => `f ${face.map((node) => node + 1).join(' ')}`)}
`;

export const CUBES = {
  'cube.inp': `*NODE\n${NODES}\n*ELEMENT,TYPE=C3D8\n1,1,2,3,4,5,6,7,8\n`,
  'old.msh': GMSH_2,
  'new.msh': GMSH_4,
  'cube.vtk': VTK,
  'polygons.vtk': VTK_POLYGONS,
  'grid.vtk': VTK_GRID,
  'raw.vtu': appendedVtu({}),
  'big-endian.vtu': appendedVtu({ encoding: 'base64', bits: 64, isBigEndian: true }),
  'zlib.vtu': appendedVtu({ compressor: 'ZLib', bits: 64 }),
  'lz4.vtu': appendedVtu({ compressor: 'LZ4', encoding: 'base64' }),
  'linear.cdb': archive(),
  'quadratic.cdb': archive(186),
  'text.stl': STL,
  'binary.stl': BINARY_STL,
  'cube.obj': OBJ,
};
