import type { Model } from '../../model/schema/model.js';
import { winchStates } from '../joints/tether/payout.js';

/** Each event has two states, which change only when it happens: its count and its time. */
const eventStates = ({ events }: Model): Model['states'] =>
  Object.fromEntries(
    Object.keys(events)
      .flatMap((name) => [name, `${name}.t`])
      .map((name) => [name, { rate: 0, initial: 0, unit: '' }]),
  );

/** The model's own states, and after them those that its items bring. */
export const statesOf = (model: Model): Model['states'] => ({
  ...model.states,
  ...winchStates(model),
  ...eventStates(model),
});
