import type { CellKind } from '../../../model/geometry/cells.js';
import { refuse } from '../../../model/problems.js';
import type { LengthUnit } from '../../../model/schema/mesh-file.js';
import { Table } from '../../table.js';
import { MeshBuilder, NodeLabels, nodeCountOf, type FileCell, type MeshReading } from '../builder.js';
import { baseNameOf } from '../file-names.js';
import { Scanner, checkContent, headOf, nameOf, type MeshSource } from '../source.js';
import { uncollapsed } from './element-types.js';

// Workbench exports the nodes and the elements of a selection as two tables, with headings in its user's language.

const CELLS = new Map<string, FileCell>(
  (
    'tet4 tet10 hex8 hex20 wedge6 wedge15 pyramid5 pyramid13 tri3 tri6 quad4 quad8 line2 line3'.split(
      ' ',
    ) as FileCell[]
  ).map((cell) => [cell.slice(0, 3) + nodeCountOf(cell), cell]),
);

const cellOf = (type: string): FileCell | undefined =>
  CELLS.get(type.toLowerCase().replace(/^([a-z]{3})[a-z]*/, '$1'));

const UNITS = new Map<string, LengthUnit>(
  Object.entries({ m: 'm', cm: 'cm', mm: 'mm', um: 'um', µm: 'um', μm: 'um', in: 'in', ft: 'ft' } as const),
);

/** The columns of x, y and perhaps z, where the headings name them. */
function axesOf({ headings, first }: Table): number[] | undefined {
  for (const heading of headings.toReversed()) {
    const titles = heading.split(/[\t;,]/).filter((title) => /[^\s"]/.test(title));
    const [x, y, z] = [...'xyz'].map((axis) =>
      titles.findIndex((title) => new RegExp(`(^|[^a-z])${axis}([^a-z]|$)`, 'i').test(title)),
    );
    if (x >= 0 && y >= 0 && x !== y && titles.length === first.length) return z < 0 ? [x, y] : [x, y, z];
  }
  return undefined;
}

export const isElementTable = (source: MeshSource): boolean =>
  /^[ \t";,]*\d+[ \t";,]+(tet|hex|wed|pyr|tri|qua)[a-z]*\d+[ \t";,]+\d/im.test(headOf(source).text);

export function isNodeTable(source: MeshSource): boolean {
  const table = new Table(headOf(source));
  return !isElementTable(source) && (axesOf(table) !== undefined || table.first.length === 4);
}

function readNodes(file: Scanner, labels: NodeLabels): LengthUnit | undefined {
  const table = new Table(file);
  const { length } = table.first;
  if (length < 3)
    refuse([], `${baseNameOf(file.name)} is not a table of nodes, whose rows have a number and a position.`);
  const axes = axesOf(table) ?? [1, 2, 3].filter((column) => column < length);
  const label = [0, 1, 2, 3].find((column) => !axes.includes(column))!;
  for (const row of table.evenRows()) {
    const [x, y, z = 0] = axes.map((column) => file.real('a coordinate', row[column]));
    labels.add(file.integer('the number of a node', row[label] ?? ''), x, y, z);
  }
  const units = table.headings.flatMap((line) => [...nameOf(line).matchAll(/[([](\S{1,2})[)\]]/g)]);
  return units.map(([, symbol]) => UNITS.get(symbol.toLowerCase())).find(Boolean);
}

/** Reads Workbench's table of elements, with its table of nodes. */
export function readTables(file: Scanner, nodes: MeshSource | undefined): MeshReading {
  if (!nodes)
    refuse(
      [],
      `${baseNameOf(file.name)} is ANSYS’s table of elements, which needs its table of nodes. Open them together, or name that as "nodes" in a model or with --nodes.`,
    );
  const [builder, nodeFile] = [new MeshBuilder(file), new Scanner(nodes)];
  if (isElementTable(nodes)) refuse([], `${baseNameOf(nodes.name)} is a table of elements, not of nodes.`);
  checkContent(nodeFile);
  const labels = new NodeLabels(nodeFile, builder);
  const unit = readNodes(nodeFile, labels);
  const [table, seen] = [new Table(file), new Map<number, string>()];
  for (let row; (row = table.next());) {
    const id = file.integer('the number of an element', row[0]);
    const [, type = '', ...given] = row;
    if (!/^[a-z]/i.test(type)) file.unexpected(type, 'a type such as Tet10');
    if (seen.has(id)) {
      if (seen.get(id) !== row.join()) file.fail(`element ${id} is given again, with other nodes.`);
      continue;
    }
    seen.set(id, row.join());
    const cell = cellOf(type);
    if (!cell) {
      builder.skip(`element of type ${nameOf(type.slice(0, 40))}`, 1);
      continue;
    }
    if (given.length !== nodeCountOf(cell))
      file.fail(`element ${id} has ${given.length} nodes, but a ${type} has ${nodeCountOf(cell)}.`);
    const indices = given.map(
      (word) =>
        labels.find(file.integer('the number of a node', word)) ??
        file.fail(`element ${id} uses node ${word}, which ${baseNameOf(nodes.name)} does not have.`),
    );
    builder.addCell(...uncollapsed(cell as CellKind, indices), id);
  }
  return { ...builder.finish('ANSYS Workbench tables'), unit };
}
