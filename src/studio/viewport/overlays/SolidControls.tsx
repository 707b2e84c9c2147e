import { FlipHorizontal2 } from 'lucide-react';
import type { CSSProperties, JSX } from 'react';
import { CUT_AXES, type Cut } from '../../../formats/link-view.js';
import { useRun } from '../../run/store.js';
import { COMMANDS } from '../../shell/commands.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { canCut } from '../display.js';
import { facingCut, restyle, useDisplay, useView } from '../store.js';

function CutControls({ cut }: { cut: Cut }): JSX.Element {
  const flip = (): void => restyle({ cut: { ...cut, flipped: !cut.flipped || undefined } });
  return (
    <div className="cut" role="group" aria-label="Cut">
      {CUT_AXES.map((axis) => (
        <CommandButton
          key={axis}
          command={{ label: `Cut across ${axis}`, run: () => restyle({ cut: facingCut(axis) }) }}
          text={axis}
          pressed={axis === cut.axis}
        />
      ))}
      <input
        type="range"
        className="slider"
        aria-label="Place of the cut"
        max={1}
        step={0.005}
        value={cut.share}
        style={{ '--share': cut.share } as CSSProperties}
        onChange={({ target }) => restyle({ cut: { ...cut, share: Number(target.value) } })}
      />
      <CommandButton command={{ label: 'Keep the other side', icon: FlipHorizontal2, run: flip }} />
    </div>
  );
}

/** The legend's part for solids: smooth or per-element colour, and the cutting plane. */
export function SolidControls(): JSX.Element {
  const perElement = useView((view) => view.perElement ?? false);
  // The slider cannot wait for the next picture to hear of its own change.
  const [chosen, shown] = [useView((view) => view.cut), useDisplay((display) => display.cut)];
  const cut = chosen ?? shown;
  const isColored = useDisplay(({ scale }) => scale !== undefined);
  const cuts = useRun(canCut);
  return (
    <>
      <div className="solid-controls">
        <CommandButton
          command={COMMANDS.perElement}
          text="Per element"
          pressed={perElement}
          disabled={!isColored}
        />
        {cuts && <CommandButton command={COMMANDS.cut} text="Cut" pressed={Boolean(cut)} />}
      </div>
      {cuts && cut && <CutControls cut={cut} />}
    </>
  );
}
