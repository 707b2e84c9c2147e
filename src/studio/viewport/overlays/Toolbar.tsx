import type { JSX } from 'react';
import { COMMANDS } from '../../shell/commands.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { useCameraReport, useView, type ViewName } from '../store.js';

const VIEWS: [ViewName, string][] = [
  ['front', 'Front'],
  ['side', 'Side'],
  ['top', 'Top'],
  ['oblique', '3D'],
];
const LAYERS = ['trails', 'symbols', 'grid'] as const;

export function Toolbar(): JSX.Element {
  const layers = useView();
  const current = useCameraReport((camera) => camera.view);
  const isOutgrown = useCameraReport((camera) => camera.isOutgrown);
  return (
    <>
      {isOutgrown && (
        <div className="overlay outgrown">
          <CommandButton
            command={{ ...COMMANDS.fit, label: 'Fit the motion, which leaves the view' }}
            text="Fit the motion"
          />
        </div>
      )}
      <div className="overlay views" role="group" aria-label="Camera">
        {VIEWS.map(([view, text]) => (
          <CommandButton key={view} command={COMMANDS[view]} text={text} pressed={view === current} />
        ))}
      </div>
      <div className="overlay layers" role="group" aria-label="What is shown">
        <CommandButton command={COMMANDS.fit} />
        {LAYERS.map((layer) => (
          <CommandButton key={layer} command={COMMANDS[layer]} pressed={layers[layer]} />
        ))}
      </div>
    </>
  );
}
