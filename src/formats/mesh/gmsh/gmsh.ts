import type { MeshReading } from '../builder.js';
import { nameOf, type Scanner } from '../source.js';
import { Records } from './records.js';
import { sectionsOfVersion2 } from './version2.js';
import { sectionsOfVersion4 } from './version4.js';

function readVersion(records: Records): number {
  const { file } = records;
  const version = file.real('the version');
  if (version < 2 || version >= 4.2 || Math.floor(version) === 3)
    file.fail(`Lithe does not read version ${version} of Gmsh's format. Save the mesh as 4.1 or 2.2.`);
  const [isBinary, size] = [file.integer('0 for text or 1 for binary'), file.integer('the size of a number')];
  if (!isBinary) return version;
  file.line();
  file.isBinary = true;
  file.isLittleEndian = file.take(4, 'its header')[0] === 1;
  if (version >= 4) records.sizeType = size === 4 ? 'u4' : 'u8';
  return version;
}

export function readGmsh(file: Scanner): MeshReading {
  const records = new Records(file);
  let version = 1;
  let sections = sectionsOfVersion2(records);
  while (!file.isAtEnd()) {
    const word = file.word();
    // Gmsh passes over whatever stands between sections.
    if (!word.startsWith('$')) continue;
    const [name, key] = [word.slice(1), word.slice(1).toUpperCase()];
    if (file.isBinary) file.line();
    if (key === 'MESHFORMAT') {
      version = readVersion(records);
      if (version >= 4) sections = sectionsOfVersion4(records, version < 4.1);
    } else if (key === 'PHYSICALNAMES') records.readNames();
    else if (Object.hasOwn(sections, key)) sections[key]();
    else {
      const end = file.text.indexOf(`$End${name}`, file.at);
      if (end < 0) file.fail(`the section $${nameOf(name)} has no end. Was the file cut off?`);
      file.at = end;
      records.builder.skip(`$${nameOf(name)}`);
    }
    file.expect(`$End${name}`);
  }
  records.addSets();
  return records.builder.finish(`Gmsh ${version.toFixed(1)}${file.isBinary ? ', binary' : ''}`);
}
