import { Pause } from 'lucide-react';
import { Suspense, lazy, type CSSProperties, type JSX } from 'react';
import { CompareControls } from '../compare/CompareControls.js';
import { horizonOf, useRun } from '../run/store.js';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { clockOf } from './clock.js';
import { SPEEDS, seek, setSpeed, usePlayback } from './playback.js';
import './timeline.css';

const EventMarks = lazy(async () => ({ default: (await import('./EventMarks.js')).EventMarks }));

const PLAY = { ...COMMANDS.play, label: 'Play' };
const PAUSE = { ...COMMANDS.play, label: 'Pause', icon: Pause };

/** The only part of the timeline that renders as time passes. */
function Scrubber(): JSX.Element {
  const time = usePlayback((playback) => playback.time);
  const run = useRun();
  const [{ solvedTo }, end] = [run, horizonOf(run)];
  const { name, before, now, after, unit, width } = clockOf(run, time);
  return (
    <>
      <div className="track">
        <input
          className="slider scrubber"
          type="range"
          aria-label={name}
          aria-valuetext={now + unit}
          data-shortcuts
          data-solved={solvedTo}
          style={{ '--share': time / end, '--solved': solvedTo / end } as CSSProperties}
          min={0}
          max={end}
          step="any"
          value={time}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
        {Boolean(run.recording?.events.length) && (
          <Suspense>
            <EventMarks recording={run.recording!} events={run.recording!.events} end={end} />
          </Suspense>
        )}
      </div>
      <span className="clock">
        <span className="muted wide-only">{before}</span>
        <output aria-live="off" style={{ minWidth: `${width}ch` }}>
          {now}
        </output>
        <span className="muted">
          <span className="wide-only">{after}</span>
          {unit}
        </span>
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
      <CompareControls />
    </div>
  );
}
