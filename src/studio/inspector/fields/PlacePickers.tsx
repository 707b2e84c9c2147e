import { BoxSelect, Crosshair } from 'lucide-react';
import type { JSX } from 'react';
import type { Path } from '../../../model/problems.js';
import { arm, useTools } from '../../tools/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';

const PICKERS = [
  { tool: 'repick', text: 'Pick', label: 'Pick its place in the viewport', icon: Crosshair },
  { tool: 'rebox', text: 'Drag a box', label: 'Drag a box over its place', icon: BoxSelect },
] as const;

/** Hands the place at a path to the pointer: that of the selected item, or of one of its interfaces. */
export function PlacePickers({ path }: { path: Path }): JSX.Element {
  const own = path[0] === 'bodies' ? String(path.at(-2)) : undefined;
  const armed = useTools(({ tool, amended }) => (amended === own ? tool : undefined));
  return (
    <div className="place-pickers">
      {PICKERS.map(({ tool, text, ...command }) => (
        <CommandButton
          key={tool}
          text={text}
          pressed={armed === tool}
          command={{ ...command, run: () => (armed === tool ? arm(undefined) : arm(tool, own)) }}
        />
      ))}
    </div>
  );
}
