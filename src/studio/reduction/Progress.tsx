import { useEffect, type JSX } from 'react';
import { useRun } from '../run/store.js';
import { COMMANDS } from '../shell/commands.js';
import { giveUpOnPicture } from '../shell/first-picture.js';
import { CommandButton } from '../widgets/CommandButton.js';
import './reduction.css';

/** How far the reduction that the run waits for has come. */
export function Progress(): JSX.Element | undefined {
  const reducing = useRun((run) => run.reducing);
  const hasRun = useRun((run) => run.recording !== undefined);
  // The panels must not wait for a picture that may be long in coming.
  useEffect(giveUpOnPicture, []);
  if (!reducing) return undefined;
  const { body, stage, share, phase } = reducing;
  const [title, remark] = {
    running: [`Reducing ${body}`, stage],
    paused: [`Reducing ${body}`, 'Paused'],
    cancelled: [`${body} is not reduced`, hasRun ? 'Cancelled. This is the earlier run.' : 'Cancelled'],
  }[phase];
  const isCancelled = phase === 'cancelled';
  return (
    <div className="overlay reducing" role="group" aria-label="Reduction under way">
      <div>
        <strong className="ellipsis">{title}</strong>
        <span className="muted ellipsis">{remark}</span>
        {!isCancelled && <progress value={share} aria-label={title} />}
      </div>
      <CommandButton
        className="outlined"
        text={isCancelled ? 'Reduce' : 'Cancel'}
        command={
          isCancelled
            ? { label: 'Reduce again', run: COMMANDS.restart.run }
            : { label: 'Cancel the reduction', run: COMMANDS.cancel.run }
        }
      />
    </div>
  );
}
