import type { Formula } from './formula.js';
import { suggestion, type Problem } from './problems.js';
import type { Model } from './schema/model.js';
import { SWITCHED_GROUPS, groupsWith } from './switches.js';

const LATCHES: readonly string[] = [
  'spherical',
  'fixed',
  'revolute',
  'prismatic',
  'cylindrical',
  'planar',
  'universal',
  'distance',
];

function faultOfSwitch(model: Model, name: string, isOn: boolean): string | undefined {
  const [group, other] = groupsWith(model, name);
  if (!group) {
    const known = SWITCHED_GROUPS.flatMap((each) => Object.keys(model[each]));
    return `there is no support, joint, load or contact "${name}". ${suggestion(name, known)}`;
  }
  if (other)
    return `"${name}" is both a ${group.slice(0, -1)} and a ${other.slice(0, -1)}. Rename one of them.`;
  if (group === 'loads' && model.loads[name].type === 'temperature')
    return `"${name}" holds a temperature, which cannot be switched. Let its value use the event's name, or switch a heat flux.`;
  if (group === 'joints' && isOn && !LATCHES.includes(model.joints[name].type))
    return `"${name}" is a ${model.joints[name].type} joint, which holds only as it is drawn. It can be switched off, but not on.`;
  if (group === 'joints' && isOn && 'friction' in model.joints[name] && model.joints[name].friction)
    return `"${name}" has friction, which a joint that is switched on cannot have. Leave that out, or use a damper.`;
  return undefined;
}

const equatesTime = (formula: Formula): boolean =>
  typeof formula === 'object' &&
  ((formula.operation === '==' && formula.operands.includes('t')) || formula.operands.some(equatesTime));

/** Finds what events cannot switch, and the analysis in which they cannot happen. */
export function checkEvents(model: Model): Problem[] {
  const problems: Problem[] = [];
  for (const [name, event] of Object.entries(model.events)) {
    for (const key of ['switchOn', 'switchOff'] as const) {
      event[key].forEach((item, i) => {
        const message =
          key === 'switchOff' && event.switchOn.includes(item)
            ? `"${item}" is switched on by this event too. Keep one of the two.`
            : faultOfSwitch(model, item, key === 'switchOn');
        if (message) problems.push({ path: ['events', name, key, i], message });
      });
    }
    if (equatesTime(event.when))
      problems.push({
        path: ['events', name, 'when'],
        message: 'asks whether t equals something, which a step passes over. Use ">=".',
      });
    if (model.analysis.type === 'quasi-static')
      problems.push({
        path: ['events', name],
        message:
          'can happen only in a dynamic analysis, and this one is quasi-static. Remove it, or change the analysis.',
      });
  }
  return problems;
}
