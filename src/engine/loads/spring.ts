import { refuse } from '../../model/problems.js';
import type { Load } from '../../model/schema/loads.js';
import { distance, norm } from '../../model/vector.js';
import { minus, over, plus, product, sqrt, square, times } from '../kernel/scalar.js';
import { storeSquares } from '../kernel/squares.js';
import { dot } from '../kernel/vector.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body } from '../system/body.js';
import { difference, valueOf } from '../system/carried.js';
import { only } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';
import { Attachment } from './attachment.js';

/** W = ½ k (|d| − L)², and a viscous force along d. */
export function addSpring(
  blueprint: Blueprint,
  name: string,
  spring: Extract<Load, { type: 'spring' }>,
  [a, b]: readonly Body[],
): Marker {
  const item = ['loads', name];
  const from = a.grip(spring.from, [...item, 'from']);
  const to = b.grip(spring.to, [...item, 'to']);
  const gap = difference(to.anchor(), from.anchor());
  const attachment = new Attachment([gap]);
  if (!attachment.nodes.length)
    refuse([...item, 'between'], 'its ends cannot move apart. Attach it to two bodies, one of them free.');
  const placed = distance(from.start, to.start);
  // Below this length a damper fades out, since a line between two points that meet has no direction.
  const least = 1e-9 * blueprint.size;
  const restLength = spring.restLength ?? (placed > least ? placed : 0);
  const control = blueprint.switchOf(item);
  const latches = Boolean(control?.latches) && spring.restLength === undefined;
  if (restLength && placed <= least && control?.isOn !== false)
    refuse(item, 'its ends are at the same point, so it has no direction to push in.');
  if (!spring.stiffness && !spring.damping)
    blueprint.notice(item, 'has neither stiffness nor damping, so it does nothing.');

  const { isStatic } = blueprint;
  const damping = isStatic ? 0 : spring.damping;
  const parameters = { ...attachment.parameters, stiffness: spring.stiffness, damping, restLength, least };
  blueprint.addElement(
    {
      key: `spring ${attachment.key} ${restLength > 0} ${latches} ${damping > 0} ${isStatic}`,
      nodeCount: attachment.nodes.length,
      parameters: Object.keys(parameters),
      symmetric: true,
      viscous: damping > 0,
      describe(element) {
        const { value: span, rate } = attachment.vector(element, 0);
        const squared = dot(span, span);
        const extension = minus(
          sqrt(latches ? plus(squared, square(element.parameter('least'))) : squared),
          element.parameter('restLength'),
        );
        const stiffness = element.parameter('stiffness');
        if (restLength || latches) storeSquares(element, stiffness, [extension], isStatic);
        else element.store(product(0.5, stiffness, squared));
        if (!damping) return;
        const speed = element.midway(
          over(dot(span, rate), sqrt(plus(squared, square(element.parameter('least'))))),
        );
        element.dissipate(speed, times(element.parameter('damping'), speed));
      },
    },
    {
      nodes: attachment.nodes,
      parameters,
      item,
      parametersAt: latches ? (q) => ({ restLength: norm(valueOf(gap, q, blueprint.dimension)) }) : undefined,
    },
  );
  return { group: 'loads', name, symbol: 'spring', at: only(from), to: only(to) };
}
