import { useDocument } from '../document/store.js';
import { useStandIn } from '../run/stand-in.js';
import { useRun } from '../run/store.js';
import type { Command } from '../shell/command.js';
import { playUnasked, seek, usePlayback } from '../timeline/playback.js';

/** The phase at which a mode is at its fullest. */
const CREST = 0.25;

/** The mode that the user last chose. It stays through edits of the model, to show what they do to it. */
let chosen: number | undefined;

/** Takes the mode that the next run is to show, and gives the one that it would have. */
export function chooseMode(index: number | undefined): number | undefined {
  const before = chosen;
  chosen = index;
  return before;
}

export function showMode(index: number): void {
  const { recording } = useRun.getState();
  recording!.showMode(recording!.modes[index]);
  useRun.setState({ mode: index });
  const { isPlaying, isHeld } = usePlayback.getState();
  // Moving the cursor would put down the tool that is in hand.
  if (!isPlaying && !isHeld) seek(CREST);
}

export function playMode(index: number): void {
  showMode((chosen = index));
  playUnasked();
}

/** A paused picture stays paused, so that shapes can be compared. */
function stepMode(by: number): void {
  const { recording, mode } = useRun.getState();
  const first = useStandIn.getState().alone?.rigid ?? 0;
  showMode((chosen = Math.max(first, Math.min(mode! + by, recording!.modes.length - 1))));
}

const hasMode = (): boolean => useRun.getState().mode !== undefined;

export const MODE_COMMANDS = {
  previousMode: { label: 'Previous mode', key: 'ArrowUp', when: hasMode, run: () => stepMode(-1) },
  nextMode: { label: 'Next mode', key: 'ArrowDown', when: hasMode, run: () => stepMode(1) },
} satisfies Record<string, Command>;

/** Shows a mode as soon as a run has any: the one chosen before, or else the first that is not rigid. */
export function followModes(): void {
  useDocument.subscribe((now, before) => now.original !== before.original && (chosen = undefined));
  useRun.subscribe(({ recording, mode, runs }) => {
    for (const { recording: each } of runs) if (each?.modes[mode!]) each.showMode(each.modes[mode!]);
    const modes = recording?.modes ?? [];
    if (mode !== undefined || !modes.length) return;
    showMode(
      chosen !== undefined && chosen < modes.length
        ? chosen
        : Math.max(
            modes.findIndex(({ value }) => value !== 0),
            0,
          ),
    );
  });
}
