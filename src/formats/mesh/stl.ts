import { MeshBuilder, type MeshReading } from './builder.js';
import { nameOf, numbersIn, type Scanner } from './source.js';

const [HEADER, FACET] = [80, 50];

/** A binary file may begin with "solid" too, so it is told by its length. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  const [count] = numbersIn(bytes.subarray(HEADER, HEADER + 4), 'u4', true);
  return bytes.length === HEADER + 4 + FACET * count;
}

function addFacet(builder: MeshBuilder, nodes: number[], id: number): void {
  builder.addPolygon([...new Set(nodes)], id);
}

export function readBinaryStl(file: Scanner): MeshReading {
  const builder = new MeshBuilder(file);
  file.isBinary = true;
  file.take(HEADER, 'its header');
  const count = file.checkCount(file.binary('u4', 'the number of triangles'), 'triangles', FACET);
  const coordinate = (): number => file.binary('f4', 'a coordinate');
  for (let id = 1; id <= count; id++) {
    file.take(12, 'a triangle');
    addFacet(
      builder,
      [0, 1, 2].map(() => builder.sharedPoint(coordinate(), coordinate(), coordinate())),
      id,
    );
    file.take(2, 'a triangle');
  }
  return builder.finish('STL, binary');
}

export function readTextStl(file: Scanner): MeshReading {
  const builder = new MeshBuilder(file);
  // Programs in some countries write a decimal comma.
  const coordinate = (): number => file.real('a coordinate', file.word().replace(',', '.'));
  let id = 0;
  do {
    file.expect('solid');
    const name = nameOf(file.line().trim());
    while (file.peek() !== 'ENDSOLID' && file.peek() !== 'END' && !(id && file.isAtEnd())) {
      file.expect('facet');
      if (file.peek() === 'NORMAL') for (let i = 0; i < 4 && file.peek() !== 'OUTER'; i++) file.word();
      file.expect('outer');
      file.expect('loop');
      const nodes = [];
      while (nodes.length < 3 || file.peek() === 'VERTEX') {
        file.expect('vertex');
        nodes.push(builder.sharedPoint(coordinate(), coordinate(), coordinate()));
      }
      file.expect('endloop');
      file.expect('endfacet');
      addFacet(builder, nodes, ++id);
      if (name) builder.addToSet(name, nodes);
    }
    if (!file.word()) builder.change('It ends without "endsolid", so it may have been cut off.');
    file.line();
  } while (!file.isAtEnd());
  return builder.finish('STL');
}
