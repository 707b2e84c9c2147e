import { LIMITS } from '../../../model/limits.js';
import type { Vec3 } from '../../../model/vector.js';
import { failAt, type Line } from './cards.js';
import type { ElementType } from './element-types.js';

export interface Element extends Line {
  /** Missing for one that is skipped. */
  type?: ElementType;
  /** Their labels, in the file's order. */
  nodes: number[];
}

/** Labels in a set: a list, or from the first to the last by a step. */
export interface Members {
  scope: Scope;
  labels: number[] | { first: number; last: number; step: number };
  /** Where elements stand for nodes: a face of theirs such as S2, ALL, or "" for their free faces. */
  face?: string;
}

export type SetKind = 'node' | 'element' | 'surface';

/** A part, an instance or the model itself: each has its own labels and names. */
export class Scope {
  nodes = new Map<number, Vec3>();
  elements = new Map<number, Element>();
  readonly sets: Record<SetKind, Map<string, Set<Members>>> = {
    node: new Map(),
    element: new Map(),
    surface: new Map(),
  };
  place = (point: Vec3): Vec3 => point;

  constructor(readonly name: string) {}

  instance(name: string): Scope {
    const scope = Object.assign(new Scope(name), {
      nodes: new Map(this.nodes),
      elements: new Map(this.elements),
    });
    for (const kind of ['node', 'element', 'surface'] as const)
      for (const [set, all] of this.sets[kind])
        scope.sets[kind].set(set, new Set([...all].map((members) => ({ ...members, scope }))));
    return scope;
  }

  setOf(kind: SetKind, name: string): Set<Members> {
    if (!this.sets[kind].has(name)) this.sets[kind].set(name, new Set());
    return this.sets[kind].get(name)!;
  }

  /** A list to which the labels of a card's nodes or elements are added. */
  listFor(kind: SetKind, name: string | undefined): number[] {
    const labels: number[] = [];
    if (name) this.setOf(kind, name).add({ scope: this, labels });
    return labels;
  }

  /** Before so many nodes or elements are generated. */
  checkRoom(line: Line, count: number): void {
    if (Math.max(this.nodes.size, this.elements.size) + count > LIMITS.meshItems)
      failAt(line, `it makes more than ${LIMITS.meshItems} nodes or elements.`);
  }
}

/** The labels that exist. A range may reach far past those. */
export function labelsOf({ labels }: Members, known: ReadonlyMap<number, unknown>): number[] {
  if (Array.isArray(labels)) return labels.filter((label) => known.has(label));
  const { first, last, step } = labels;
  const length = Math.floor((last - first) / step) + 1;
  return length > known.size
    ? [...known.keys()].filter((label) => label >= first && label <= last && (label - first) % step === 0)
    : Array.from({ length }, (_, i) => first + i * step).filter((label) => known.has(label));
}
