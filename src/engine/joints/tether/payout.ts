import type { Formula, Operation } from '../../../model/formula.js';
import type { Model } from '../../../model/schema/model.js';
import type { StateEntry } from '../../../model/schema/states.js';
import type { Winch } from '../../../model/schema/tether.js';

/** The name of a winch's own state or of one of its readings. No user's state can have it. */
export const ownName = (winch: string, what: 'travel' | 'slack' | 'recession'): string => `${winch}: ${what}`;

const apply = (operation: Operation, ...operands: Formula[]): Formula => ({ operation, operands });

/** V = w·(the far end's speed away from the inlet + gain·(target − slack)) + (1 − w)·speed */
function speedOf(name: string, { speed = 0, slack }: Winch): Formula {
  if (!slack) return speed;
  const error = apply('-', slack.target, ownName(name, 'slack'));
  const feedback = apply('+', ownName(name, 'recession'), apply('*', slack.gain, error));
  return apply('+', apply('*', slack.weight, feedback), apply('*', apply('-', 1, slack.weight), speed));
}

/** A speed that varies is integrated as a state. */
export const needsState = ({ speed, slack }: Winch): boolean =>
  slack !== undefined || (speed !== undefined && typeof speed !== 'number');

/** The length that a winch has paid out since the start. */
export function travelOf(name: string, winch: Winch): Formula {
  if (needsState(winch)) return ownName(name, 'travel');
  return winch.drive ?? (winch.speed ? apply('*', winch.speed, 't') : 0);
}

export function winchStates({ joints }: Model): Record<string, StateEntry> {
  const own = Object.entries(joints).flatMap(([name, joint]) =>
    joint.type === 'winch' && needsState(joint)
      ? [[ownName(name, 'travel'), { rate: speedOf(name, joint), initial: 0, unit: 'm' }] as const]
      : [],
  );
  return Object.fromEntries(own);
}
