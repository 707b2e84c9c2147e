import { Pause } from 'lucide-react';
import type { CSSProperties, JSX } from 'react';
import { horizonOf, isStatic, useRun } from '../run/store.js';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { SPEEDS, seek, setSpeed, usePlayback } from './playback.js';
import './timeline.css';

const PLAY = { ...COMMANDS.play, label: 'Play' };
const PAUSE = { ...COMMANDS.play, label: 'Pause', icon: Pause };

/** The only part of the timeline that renders as time passes. */
function Scrubber(): JSX.Element {
  const time = usePlayback((playback) => playback.time);
  const solvedTo = useRun((run) => run.solvedTo);
  const outline = useRun((run) => run.recording?.outline);
  const isLoadFactor = useRun(isStatic);
  const end = useRun(horizonOf);
  // Enough decimals to tell one frame from the next.
  const interval = outline?.end === Infinity ? 0.01 : end / Math.max(1, (outline?.frameCount ?? 1) - 1);
  const decimals = Math.min(12, Math.max(2, Math.ceil(-Math.log10(interval) - 1e-6)));
  const now = time.toFixed(decimals);
  const last = end.toFixed(decimals);
  return (
    <>
      <input
        className="slider scrubber"
        type="range"
        aria-label={isLoadFactor ? 'Load factor' : 'Time'}
        aria-valuetext={isLoadFactor ? now : `${now} s`}
        data-shortcuts
        data-solved={solvedTo}
        style={{ '--share': time / end, '--solved': solvedTo / end } as CSSProperties}
        min={0}
        max={end}
        step="any"
        value={time}
        onChange={({ target }) => seek(target.valueAsNumber)}
      />
      <span className="clock">
        {isLoadFactor && <span className="muted wide-only">Load factor </span>}
        <output aria-live="off" style={{ minWidth: `${last.length}ch` }}>
          {now}
        </output>
        {!isLoadFactor && (
          <span className="muted">
            <span className="wide-only"> / {last}</span> s
          </span>
        )}
      </span>
    </>
  );
}

export function Timeline(): JSX.Element {
  const isPlaying = usePlayback((playback) => playback.isPlaying);
  const loops = usePlayback((playback) => playback.loops);
  const speed = usePlayback((playback) => playback.speed);
  return (
    <div className="timeline" role="group" aria-label="Timeline">
      <CommandButton command={COMMANDS.toStart} className="wide-only" />
      <CommandButton command={COMMANDS.stepBack} />
      <CommandButton command={isPlaying ? PAUSE : PLAY} className="play" />
      <CommandButton command={COMMANDS.stepForward} />
      <Scrubber />
      <select
        className="field"
        aria-label="Playback speed"
        title="Playback speed ([ and ])"
        value={speed}
        onChange={({ target }) => setSpeed(Number(target.value))}
      >
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {option}×
          </option>
        ))}
      </select>
      <CommandButton command={COMMANDS.loop} pressed={loops} />
    </div>
  );
}
