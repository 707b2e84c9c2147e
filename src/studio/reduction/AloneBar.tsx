import type { JSX } from 'react';
import { useStandIn } from '../run/stand-in.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { SHOW_MODEL, useShownMode } from './alone.js';
import './reduction.css';

/** Says that the viewport shows one body in place of the model, and leads back. */
export function AloneBar(): JSX.Element {
  const body = useStandIn(({ alone }) => alone?.body ?? '');
  const mode = useShownMode(body);
  return (
    <div className="overlay alone">
      <CommandButton command={SHOW_MODEL} text={SHOW_MODEL.label} />
      <span className="ellipsis" role="status">
        {mode === undefined ? 'The modes' : `Mode ${mode + 1}`} of <strong>{body}</strong>, alone and free
      </span>
    </div>
  );
}
