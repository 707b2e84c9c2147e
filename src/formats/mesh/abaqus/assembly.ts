import { boundaryOf } from '../../../model/geometry/boundary.js';
import { CELL_KINDS, referenceCell } from '../../../model/geometry/cells.js';
import { missingNode, type MeshBuilder } from '../builder.js';
import { failAt } from './cards.js';
import { labelsOf, type Element, type Members, type Scope, type SetKind } from './scope.js';

const ourNodes = ({ type, nodes }: Element): number[] => type?.order.map((i) => nodes[i]) ?? nodes;

/** The labels of the nodes on a face such as S2, or on an edge such as E1. SPOS and SNEG are all of an element. */
function faceOf(element: Element, face: string): number[] {
  const nodes = ourNodes(element);
  const kind = CELL_KINDS.find((each) => each === element.type?.cell);
  const [, letter, number] = /^([SE])(\d)$/.exec(face) ?? [];
  const side = Number(number) - (letter === 'S' && element.type?.isShell ? 3 : 1);
  return (kind && referenceCell(kind).faces[side]?.nodes.map((i) => nodes[i])) ?? nodes;
}

/** Puts the nodes, elements and sets of the model and its instances into one mesh. */
export function assemble(builder: MeshBuilder, scopes: readonly Scope[]): void {
  const indices = new Map<Scope, Map<number, number>>();
  for (const scope of scopes) {
    const own = new Map(
      [...scope.nodes].map(([label, point]) => [label, builder.addPoint(...scope.place(point), label)]),
    );
    indices.set(scope, own);
    for (const [id, element] of scope.elements) {
      if (!element.type) continue;
      const nodes = ourNodes(element).map((node) => own.get(node) ?? failAt(element, missingNode(id, node)));
      builder.addCell(element.type.cell, nodes, id);
    }
  }

  function freeFaces(elements: Element[], own: Map<number, number>): number[] {
    const blocks = CELL_KINDS.map((kind) => {
      const filled = elements.filter(({ type }) => type?.cell === kind && !type.isShell);
      return { kind, nodes: Uint32Array.from(filled.flatMap(ourNodes), (node) => own.get(node)!) };
    });
    builder.spend(builder.pointCount / 10);
    const sheets = elements.filter(({ type }) => type?.isShell).flatMap(ourNodes);
    return [
      ...boundaryOf(blocks, builder.pointCount).flatMap(({ nodes }) => nodes),
      ...sheets.map((node) => own.get(node)!),
    ];
  }

  function nodesOf(members: Members, kind: SetKind): number[] {
    const { scope, face } = members;
    const own = indices.get(scope) ?? new Map<number, number>();
    const isOfNodes = kind !== 'element' && face === undefined;
    const labels = labelsOf(members, isOfNodes ? own : scope.elements);
    builder.spend(labels.length + 1);
    if (!isOfNodes && Array.isArray(members.labels) && labels.length < members.labels.length)
      builder.change('Its sets list elements that it does not have, so the mesh may have gaps.');
    if (isOfNodes) return labels.map((label) => own.get(label)!);
    const elements = labels.map((label) => scope.elements.get(label)!);
    if (face === '') return freeFaces(elements, own);
    const nodes = new Set<number>();
    for (const element of elements)
      for (const node of face ? faceOf(element, face) : element.nodes) nodes.add(node);
    return [...nodes].flatMap((node) => own.get(node) ?? []);
  }

  // Sets of different kinds may share a name. The node set keeps it.
  const named = new Map<string, Set<number>>();
  for (const kind of ['node', 'surface', 'element'] as const) {
    for (const scope of scopes) {
      for (const [own, all] of scope.sets[kind]) {
        const nodes = new Set([...all].flatMap((members) => nodesOf(members, kind)));
        const name = scope.name ? `${scope.name}.${own}` : own;
        const rival = named.get(name);
        if (!nodes.size || (rival?.size === nodes.size && [...nodes].every((node) => rival.has(node))))
          continue;
        builder.addToSet(rival ? `${name} (${kind === 'surface' ? kind : 'elements'})` : name, nodes);
        if (!rival) named.set(name, nodes);
      }
    }
  }
}
