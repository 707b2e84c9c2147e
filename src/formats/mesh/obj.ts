import { MeshBuilder, type MeshReading } from './builder.js';
import { nameOf, type Scanner } from './source.js';

const SKIPPED = new Map([
  ['vn', 'normals'],
  ['vt', 'texture coordinates'],
  ['mtllib', 'materials'],
  ['usemtl', 'materials'],
  ['p', 'point elements'],
  ['curv', 'free-form curves'],
  ['surf', 'free-form surfaces'],
]);

export function readObj(file: Scanner): MeshReading {
  const builder = new MeshBuilder(file);
  const names: Record<string, string[]> = { o: [], g: [] };
  let id = 0;
  function nodeOf(word: string): number {
    const number = file.integer('the number of a vertex', word.split('/')[0]);
    const node = number < 0 ? builder.pointCount + number : number - 1;
    if (node >= 0 && node < builder.pointCount) return node;
    return file.fail(`it uses vertex ${number}, but ${builder.pointCount} are given so far.`);
  }
  while (!file.isAtEnd()) {
    const parts = [file.line()];
    while (parts.at(-1)!.endsWith('\\')) parts.push(parts.pop()!.slice(0, -1), file.line());
    const [word, ...words] = parts
      .join(' ')
      .split('#', 1)[0]
      .trim()
      .split(/[ \t]+/);
    const key = word.toLowerCase();
    if (key === 'v') {
      const [x, y, z] = [0, 1, 2].map((i) => file.real('a coordinate', (words[i] ?? '').replace(',', '.')));
      builder.addPoint(x, y, z);
    } else if (key === 'f' || key === 'l') {
      const nodes = words.map(nodeOf);
      if (key === 'l') builder.addPolyline(nodes, ++id);
      else if (nodes.length < 3) file.fail(`a face needs three vertices, but this has ${nodes.length}.`);
      else builder.addPolygon(nodes, ++id);
      for (const name of [...names.o, ...names.g]) builder.addToSet(name, nodes);
    } else if (key === 'o') [names.o, names.g] = [words.length ? [nameOf(words.join(' '))] : [], []];
    else if (key === 'g') names.g = words.slice(0, 64).map(nameOf);
    else if (SKIPPED.has(key)) builder.skip(SKIPPED.get(key)!);
    else if (!/^[a-z_\d]*$/.test(key) || /^[vf]?\d/.test(key))
      file.unexpected(word, 'a keyword such as "v" or "f"');
  }
  return builder.finish('OBJ');
}
