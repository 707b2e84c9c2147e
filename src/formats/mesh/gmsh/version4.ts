import type { Records } from './records.js';

/** The sections of version 4.1, or of 4.0 if `isOld`, by name. */
export function sectionsOfVersion4(records: Records, isOld: boolean): Record<string, () => void> {
  const { builder, int, size, count } = records;
  const groupsOf = new Map<string, number[]>();
  const label = isOld ? int : size;
  const tags = (things: string): number[] => Array.from({ length: count(things) }, () => int('a tag'));

  function readEntities(isPartitioned: boolean): void {
    if (isPartitioned) {
      size('the number of partitions');
      for (let left = 2 * count('ghost entities'); left; left--) int('a tag');
    }
    [0, 1, 2, 3]
      .map(() => count('entities'))
      .forEach((entities, dimension) => {
        for (let left = entities; left; left--) {
          const tag = int('the tag of an entity');
          // The boundary between two partitions has the groups of the entity that it cuts through.
          const parent = isPartitioned ? int('the dimension of an entity') : dimension;
          if (isPartitioned) {
            int('the tag of an entity');
            tags('partitions');
          }
          records.skipReals(dimension || isOld ? 6 : 3);
          const groups = tags('physical groups');
          groupsOf.set(`${dimension} ${tag}`, parent === dimension ? groups : []);
          if (dimension) tags('bounding entities');
        }
      });
  }

  function eachBlock(things: string, read: (dimension: number, entity: number) => void): void {
    const blocks = count(`blocks of ${things}`);
    for (let left = isOld ? 1 : 3; left; left--) size(`the number of ${things}`);
    for (let left = blocks; left; left--) {
      const [first, second] = [int('the dimension of an entity'), int('the tag of an entity')];
      const [dimension, entity] = isOld ? [second, first] : [first, second];
      if (dimension < 0 || dimension > 3)
        records.file.fail(`${dimension} is not the dimension of an entity.`);
      read(dimension, entity);
    }
  }

  return {
    ENTITIES: () => readEntities(false),
    PARTITIONEDENTITIES: () => readEntities(true),
    NODES: () =>
      eachBlock('nodes', (dimension) => {
        const parameters = int('0 or 1 for parametric nodes') && dimension < 3 ? dimension : 0;
        const length = count('nodes');
        const labels = isOld ? [] : Array.from({ length }, () => label('the number of a node'));
        for (let i = 0; i < length; i++) {
          records.readNode(labels[i] ?? label('the number of a node'));
          records.skipReals(parameters);
        }
      }),
    ELEMENTS: () =>
      eachBlock('elements', (dimension, entity) => {
        const [type, groups] = [records.readType(), groupsOf.get(`${dimension} ${entity}`) ?? []];
        for (let left = count('elements'); left; left--) {
          const id = label('the number of an element');
          const nodes = records.readNodesOf(id, type, label);
          builder.addCell(type.cell, nodes, id);
          builder.spend(groups.length);
          for (const group of groups) records.addToGroup(dimension, group, nodes);
        }
      }),
  };
}
