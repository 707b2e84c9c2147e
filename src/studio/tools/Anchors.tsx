import type { JSX } from 'react';
import { isPoint } from '../../model/geometry/regions.js';
import type { Vec3 } from '../../model/vector.js';
import type { ItemName } from '../document/selection.js';
import { Dot } from './Dot.js';
import { gripOf, type Cargo } from './dragging.js';
import type { Drawing } from './drawing.js';
import { pointHandle } from './handles.js';
import type { Lens } from './lens.js';
import { withVector } from './rewriting.js';

type Anchor = [key: string, point: Vec3, bodies: readonly string[]];

function anchorsOf({ model }: Drawing, { group, name }: ItemName): Anchor[] {
  if (group === 'bodies' || group === 'materials' || !Object.hasOwn(model[group], name)) return [];
  const item = model[group][name];
  if ('from' in item)
    return [
      ['from', item.from, [item.between[0]]],
      ['to', item.to, [item.between[1]]],
    ];
  return 'at' in item && item.at && isPoint(item.at)
    ? [['at', item.at, 'on' in item ? [item.on] : item.between]]
    : [];
}

/** Handles on the points of a joint, support, load or sensor. They do not leave a flexible body or a point mass. */
export function Anchors({
  drawing,
  item,
  lens,
}: {
  drawing: Drawing;
  item: ItemName;
  lens: Lens;
}): JSX.Element[] {
  return anchorsOf(drawing, item).map(([key, point, bodies]) => {
    const confining = drawing.figures.filter(({ name, type }) => type !== 'rigid' && bodies.includes(name));
    const cargo: Cargo = {
      drawing,
      name: item.name,
      moving: () => [],
      carried(carry) {
        const after = carry.point(point);
        if (!confining.every(({ holds }) => holds(after))) return undefined;
        return withVector(drawing.document, [item.group, item.name, key], point, after);
      },
    };
    return (
      <Dot
        key={key}
        at={lens.project(point)}
        {...gripOf(
          key,
          cargo,
          pointHandle(
            point,
            confining.some(({ skin }) => skin),
          ),
        )}
      />
    );
  });
}
