import type { Written } from '../../model/schema/fields.js';
import { ZERO, scale, unit, type Vec3 } from '../../model/vector.js';
import { copiesOf, entriesFor, nameGiver, withCopies, type Entry } from './copies.js';
import { describeItems, keyOf } from './items.js';
import { valueAt, withValue } from './paths.js';
import { placed, turned, type Placement } from './placement.js';
import { dependentsOf, withAttachments } from './references.js';
import { scopeOf } from './scope.js';
import type { ItemName } from './selection.js';
import type { Edit } from './store.js';

export type Pattern = {
  /** With the original. */
  count: number;
  /** Each copy hangs on the one before, in place of what the original hangs on. */
  isChain: boolean;
} & (
  | { along: 'line'; step: readonly Written[] }
  | { along: 'circle'; center: readonly Written[]; axis: Vec3; angle: number }
);

function placementOf(pattern: Pattern, index: number): Placement {
  if (pattern.along === 'line') return { rotation: ZERO, shift: pattern.step.map((part) => [[index, part]]) };
  const { center, axis, angle, count } = pattern;
  // On a full circle the last copy must not land on the original.
  const gaps = Math.abs(Math.abs(angle) - 2 * Math.PI) < 1e-6 ? count : count - 1;
  const rotation = scale(unit(axis), (angle * index) / gaps);
  const shift = turned(center, rotation).map((sum, i): Placement['shift'][number] => [
    [1, center[i]],
    ...sum.map(([weight, part]): [number, Written] => [-weight, part]),
  ]);
  return { rotation, shift };
}

/** The end of a joint or a spring that leads away from the bodies, if just one does. */
export function outerEnd(entry: unknown, bodies: readonly string[]): number | undefined {
  const [a, b] = [0, 1].map((end) => bodies.includes(valueAt(entry, ['between', end]) as string));
  return a === b ? undefined : Number(a);
}

export const repeatItems = (items: readonly ItemName[], pattern: Pattern): Edit => ({
  name: `Repeat ${describeItems(items)}`,
  apply(document) {
    const scope = scopeOf(document.parameters);
    const all = withAttachments(document, items).filter(({ group }) => group !== 'materials');
    const bodiesOf = (list: readonly ItemName[]): string[] =>
      list.filter(({ group }) => group === 'bodies').map(({ name }) => name);
    const isChain = pattern.isChain && bodiesOf(all).length > 0;
    // Only the first link of a chain is held.
    const supports = isChain ? all.filter(({ group }) => group === 'supports') : [];
    const left = new Set([...supports, ...dependentsOf(document, supports)].map(keyOf));
    const originals = entriesFor(document, all).filter((entry) => !left.has(keyOf(entry)));

    const giveName = nameGiver(document);
    const rounds: Entry[][] = [originals];
    for (let index = 1; index < pattern.count; index++) {
      const placement = placementOf(pattern, index);
      const copies = copiesOf(originals, giveName);
      const [bodies, previous] = [bodiesOf(copies), bodiesOf(rounds[index - 1]).at(-1)];
      rounds.push(
        copies.map((copy) => {
          const end = isChain && copy.group !== 'contacts' ? outerEnd(copy.value, bodies) : undefined;
          const linked = end === undefined ? copy.value : withValue(copy.value, ['between', end], previous);
          return { ...copy, value: placed(linked, placement, scope, document.planar) };
        }),
      );
    }
    return withCopies(document, rounds.slice(1).flat());
  },
});
