import { Crosshair } from 'lucide-react';
import { useMemo, useState, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { add, scale, type Vec3 } from '../../../model/vector.js';
import { pointsAt } from '../../../results/cells.js';
import type { Recording } from '../../../results/recording.js';
import { useRun, type SingleRun } from '../../run/store.js';
import { clockOf } from '../../timeline/clock.js';
import { seek, usePlayback } from '../../timeline/playback.js';
import { Lens } from '../../tools/lens.js';
import { formatNumber, withUnit } from '../../widgets/format.js';
import { unitFor } from '../color-scale.js';
import { magnify } from '../magnify.js';
import { flexed } from '../skins/flexing.js';
import { useCameraReport, useDisplay, useView } from '../store.js';
import './peak.css';

const middleOf = ({ outline }: Recording, frame: Float32Array, offsets: number[]): Vec3 =>
  offsets.reduce<Vec3>(
    (sum, at) => add(sum, scale([frame[at], frame[at + 1], frame[at + 2]], 1 / offsets.length)),
    outline.scene.origin,
  );

/** The most that any sensor of largest stress has read. A large mesh has fewer frames than its sensors have readings. */
function sensedPeak({ recording, model }: SingleRun): number {
  const { history, outline } = recording!;
  let most = 0;
  for (const { name, column } of outline.history.sensors)
    if (model!.sensors[name]?.type === 'largestStress')
      for (let row = 0; row < history.length; row++) most = Math.max(most, history.get(row, column));
  return most;
}

interface MarkProps {
  recording: Recording;
  time: number;
  offsets: number[];
  text: string;
}

/** A ring about some points, where they are drawn at a time. */
function Mark({ recording, time, offsets, text }: MarkProps): JSX.Element {
  const model = useRun((run) => run.model!);
  const factor = useDisplay((display) => display.factor);
  const flexing = useDisplay((display) => display.flexing ?? 1);
  const drawn = useMemo(() => {
    const { scene } = recording.outline;
    const frame = new Float32Array(scene.frameSize);
    magnify(scene, recording.frames.row(recording.between(time)[0]), factor, frame);
    return flexed({ recording, model, time, flexing }, frame).slice();
  }, [recording, model, time, factor, flexing]);
  const [left, top] = new Lens(useCameraReport()).project(middleOf(recording, drawn, offsets));
  return (
    <div className="peak-mark" style={{ left, top }}>
      <span>{text}</span>
    </div>
  );
}

/** The largest stress of the run, with when and where. A click goes there. */
export function Peak(): JSX.Element | undefined {
  const peak = useDisplay((display) => display.peak);
  const run = useRun();
  const { recording } = run;
  const time = recording && peak && recording.timeOf(peak.frame);
  const isThere = usePlayback(
    (playback) => !playback.isPlaying && !playback.isHeld && playback.time === time,
  );
  const isPlain = useView(({ layer, face, perElement }) => layer === undefined && !face && !perElement);
  const [viewport, setViewport] = useState<Element | null>(null);
  // The display follows a new run only with its first picture.
  const found = recording && peak && pointsAt(recording.outline.scene, peak.at);
  if (!found) return undefined;
  const { scene } = recording.outline;
  const { unit, size } = unitFor('stress', peak.value);
  const value = withUnit(formatNumber(peak.value / size, 3), unit);
  const sensed = recording.outline.frameCount < recording.outline.rowCount && isPlain ? sensedPeak(run) : 0;
  const clock = clockOf(run, time!);
  const grain = 10 ** Math.floor(Math.log10(scene.size) - 3);
  const place = middleOf(recording, scene.rest, found.offsets)
    .slice(0, scene.planar ? 2 : 3)
    .map((part) => formatNumber(Math.round(part / grain) * grain, 6))
    .join(', ');
  return (
    <>
      <button
        type="button"
        className="button peak"
        title={`Go to the peak, which is at (${place}) m in ${found.name} as drawn`}
        aria-pressed={isThere && viewport !== null}
        onClick={({ currentTarget }) => {
          seek(time!);
          setViewport(currentTarget.closest('.viewport'));
        }}
      >
        <span>
          <strong>Peak {value}</strong>
          <small className="ellipsis">
            {found.name}, {(clock.before?.toLowerCase() ?? 'at ') + clock.now + clock.unit}
          </small>
          {sensed > 1.01 * peak.value && (
            <small>{withUnit(formatNumber(sensed / size, 3), unit)} between frames</small>
          )}
        </span>
        <Crosshair aria-hidden />
      </button>
      {isThere &&
        viewport &&
        createPortal(
          <Mark
            recording={recording}
            time={time!}
            offsets={found.offsets}
            text={`${value} at (${place}) m`}
          />,
          viewport,
        )}
    </>
  );
}
