import type { GmshElement } from './elements.js';
import type { Records } from './records.js';

/** The sections of the versions 1 and 2, by name. */
export function sectionsOfVersion2(records: Records): Record<string, () => void> {
  const { file, builder, int } = records;
  const seen = new Set<string>();

  /** It is text in a binary file too. */
  function count(things: string): number {
    const found = file.checkCount(file.integer(`the number of ${things}`), things, 4);
    if (file.isBinary) file.line();
    return found;
  }

  function readNodes(isParametric: boolean): void {
    for (let left = count('nodes'); left; left--) {
      records.readNode(int('the number of a node'));
      if (!isParametric) continue;
      const [dimension] = [int('the dimension of an entity'), int('the tag of an entity')];
      records.skipReals(dimension === 1 || dimension === 2 ? dimension : 0);
    }
  }

  /** An element is written once for each physical group that it is in. */
  function readElement(id: number, type: GmshElement, tagCount: number): void {
    const [group] = Array.from({ length: file.checkCount(tagCount, 'tags') }, () => int('a tag'));
    const nodes = records.readNodesOf(id, type, int);
    if (group) records.addToGroup(type.dimension, group, nodes);
    const key = type.cell + nodes.toSorted((a, b) => a - b).join();
    if (!seen.has(key)) builder.addCell(type.cell, nodes, id);
    seen.add(key);
  }

  function readElements(): void {
    for (let left = count('elements'); left > 0;) {
      if (file.isBinary) {
        const type = records.readType();
        const [run, tagCount] = [records.count('elements'), int('the number of tags')];
        for (let i = 0; i < run; i++, left--) readElement(int('the number of an element'), type, tagCount);
      } else {
        readElement(int('the number of an element'), records.readType(), int('the number of tags'));
        left--;
      }
    }
  }

  return {
    NOD: () => readNodes(false),
    NODES: () => readNodes(false),
    PARAMETRICNODES: () => readNodes(true),
    ELEMENTS: readElements,
    ELM() {
      for (let left = count('elements'); left; left--)
        readElement(int('the number of an element'), records.readType(), 3);
    },
  };
}
