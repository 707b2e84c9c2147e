import type { JSX } from 'react';
import { valueAt } from '../document/paths.js';
import { hasPlay, playProblem, withPlaySwitched, type Proportions } from '../document/play.js';
import { edit, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { drawingOf } from '../tools/drawing.js';
import { SwitchRow } from './SwitchRow.js';

const HELP = 'With play the journal rattles in its bearing, and rubs on it.';

/** Each joint as it was when it last had play. */
const memories = new Map<string, unknown>();

function proportionsOf(joint: unknown): Proportions {
  const names = [0, 1].map((side) => String(valueAt(joint, ['between', side])));
  const figures = drawingOf(useDocument.getState().document!)?.figures ?? [];
  const facts = useRun.getState().recording?.outline.facts.bodies;
  const sizes = figures.filter(({ name, size }) => names.includes(name) && size).map(({ size }) => size);
  const masses = names.flatMap((name) => valueAt(facts, [name, 'mass']) ?? []) as number[];
  return { size: sizes.length ? Math.min(...sizes) : 0.2, mass: masses.length ? Math.max(...masses) : 1 };
}

export function switchPlay(name: string): void {
  const joint = valueAt(useDocument.getState().document, ['joints', name]);
  const [proportions, earlier] = [proportionsOf(joint), memories.get(name)];
  if (hasPlay(joint)) memories.set(name, joint);
  edit({
    name: hasPlay(joint) ? `Make ${name} ideal` : `Give ${name} play`,
    apply: (document) => withPlaySwitched(document, name, proportions, earlier),
  });
}

export function PlaySwitch({ name, value }: { name: string; value: unknown }): JSX.Element {
  return (
    <SwitchRow
      label="Play"
      help={HELP}
      isOn={hasPlay(value)}
      problem={playProblem(value)}
      onSwitch={() => switchPlay(name)}
    />
  );
}
