import type { Model } from './schema/model.js';

export const SWITCHED_GROUPS = ['supports', 'joints', 'loads', 'contacts'] as const;
export type SwitchedGroup = (typeof SWITCHED_GROUPS)[number];

/** An item that events switch. */
export interface Switch {
  group: SwitchedGroup;
  name: string;
  /** At the start it is the opposite of what the first event to name it makes it. */
  isOn: boolean;
  /** Whether any event switches it on. */
  latches: boolean;
}

export const groupsWith = (model: Model, name: string): SwitchedGroup[] =>
  SWITCHED_GROUPS.filter((group) => Object.hasOwn(model[group], name));

/** By the items' names, as they are at the start. */
export function switchesOf(model: Model): Map<string, Switch> {
  const switches = new Map<string, Switch>();
  for (const { switchOn, switchOff } of Object.values(model.events)) {
    for (const name of [...switchOn, ...switchOff]) {
      const latches = switchOn.includes(name);
      const known = switches.get(name);
      if (known) known.latches ||= latches;
      else switches.set(name, { group: groupsWith(model, name)[0], name, isOn: !latches, latches });
    }
  }
  return switches;
}

/** The model without what starts off. */
export function withoutWhatIsOff(model: Model): Model {
  const left = { ...model };
  for (const { group, name, isOn } of switchesOf(model).values())
    if (!isOn) delete Object.assign(left, { [group]: { ...left[group] } })[group][name];
  return left;
}
