import { BoxSelect, Crosshair } from 'lucide-react';
import type { JSX } from 'react';
import { arm, useTools } from '../../tools/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';

const PICKERS = [
  { tool: 'repick', text: 'Pick', label: 'Pick its place in the viewport', icon: Crosshair },
  { tool: 'rebox', text: 'Drag a box', label: 'Drag a box over its place', icon: BoxSelect },
] as const;

/** Hands the place of the selected item to the pointer. */
export function PlacePickers(): JSX.Element {
  const armed = useTools((state) => state.tool);
  return (
    <div className="place-pickers">
      {PICKERS.map(({ tool, text, ...command }) => (
        <CommandButton
          key={tool}
          text={text}
          pressed={armed === tool}
          command={{ ...command, run: () => arm(armed === tool ? undefined : tool) }}
        />
      ))}
    </div>
  );
}
