import type { ModelDocument } from '../../model/schema/model.js';
import { CONTACT_SENSORS } from './contacts.js';
import { entriesOf } from './items.js';
import { valueAt, withValue } from './paths.js';

/** What a joint's play starts from. */
export interface Proportions {
  /** Of the smaller body. */
  size: number;
  mass: number;
}

/** A pin of a twentieth of its body, worn by a fiftieth, on which that body would ring at about 500 Hz. */
const SEED = { radius: 0.05, clearance: 0.02, rate: 3000, restitution: 0.5 };

const written = (value: number, unit: string, per: number): string =>
  `${Number((value / per).toPrecision(1))} ${unit}`;

export function playSeed({ size, mass }: Proportions): Record<string, string | number> {
  const radius = SEED.radius * size;
  return {
    radius: written(radius, 'mm', 1e-3),
    clearance: written(SEED.clearance * radius, 'mm', 1e-3),
    stiffness: written(mass * SEED.rate ** 2, 'MN/m', 1e6),
    restitution: SEED.restitution,
  };
}

export const canHavePlay = (joint: unknown): boolean =>
  ['revolute', 'spherical', 'clearance'].some((type) => type === valueAt(joint, ['type']));

export const hasPlay = (joint: unknown): boolean => valueAt(joint, ['type']) === 'clearance';

/** Whether the sensors of a contact can read it. */
export const touches = (joint: unknown): boolean =>
  hasPlay(joint) || valueAt(joint, ['type']) === 'winch' || valueAt(joint, ['friction']) !== undefined;

/** Why a joint cannot be given play, if it cannot. */
export function playProblem(joint: unknown): string | undefined {
  const key = ['drive', 'spring'].find((each) => valueAt(joint, [each]) !== undefined);
  return key && `A joint with play has no ${key}. Remove that first.`;
}

const pick = (item: unknown, keys: string): Record<string, unknown> =>
  Object.fromEntries(
    keys
      .split(' ')
      .flatMap((key) => (valueAt(item, [key]) === undefined ? [] : [[key, valueAt(item, [key])]])),
  );

const PLACE = 'between at axis notes';
const LAW = 'frictionLaw staticFriction stribeckVelocity stribeckExponent slipVelocity';

/**
 * An ideal joint with play, or the other way round. A hinge keeps its friction. `earlier` is the joint as it was before
 * it was last switched, whose play comes back.
 */
export function withPlaySwitched(
  document: ModelDocument,
  name: string,
  proportions: Proportions,
  earlier?: unknown,
): ModelDocument {
  const joint = valueAt(document, ['joints', name]);
  const friction = valueAt(joint, ['friction']);
  if (!hasPlay(joint)) {
    const rubbing = friction
      ? { friction: valueAt(friction, ['coefficient']) ?? 0.1, ...pick(friction, `radius ${LAW}`) }
      : {};
    const play = hasPlay(earlier)
      ? { ...(earlier as object), axis: undefined, notes: undefined }
      : playSeed(proportions);
    const whole = { type: 'clearance', ...pick(joint, PLACE), ...play, ...pick(joint, PLACE), ...rubbing };
    return withValue(document, ['joints', name], JSON.parse(JSON.stringify(whole)));
  }
  const isHinge = valueAt(joint, ['axis']) !== undefined;
  const rubs = isHinge && Boolean(friction);
  const ideal = {
    type: isHinge ? 'revolute' : 'spherical',
    ...pick(joint, PLACE),
    ...(rubs && { friction: { coefficient: friction, ...pick(joint, `radius ${LAW}`) } }),
  };
  // What sensed its contact can still sense its force.
  return entriesOf(document, 'sensors').reduce(
    (changed, [key, sensor]) =>
      !rubs &&
      valueAt(sensor, ['of']) === name &&
      CONTACT_SENSORS.some((type) => type === valueAt(sensor, ['type']))
        ? withValue(changed, ['sensors', key, 'type'], 'reaction')
        : changed,
    withValue(document, ['joints', name], ideal),
  );
}
