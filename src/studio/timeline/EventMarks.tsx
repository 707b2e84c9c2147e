import { memo, type JSX } from 'react';
import type { Recording } from '../../results/recording.js';
import type { Occurrence } from '../../results/run.js';
import { marksOf } from './marks.js';
import { seek } from './playback.js';
import './event-marks.css';

interface Props {
  recording: Recording;
  events: readonly Occurrence[];
  end: number;
}

/** The first frame that shows what an event has done. */
function frameAfter(recording: Recording, time: number): number {
  const [index, share] = recording.between(time);
  return recording.timeOf(index + (share || !time ? 1 : 0));
}

/** Flags on the timeline. Each has the room up to the next for its name. */
function Marks({ recording, events, end }: Props): JSX.Element {
  const marks = marksOf(events, [0, end]);
  return (
    <div className="event-marks" role="group" aria-label="Events">
      {marks.map(({ time, share, names, description }, i) => (
        <button
          key={i}
          type="button"
          style={{ left: `${100 * share}%`, maxWidth: `${100 * ((marks[i + 1]?.share ?? 1.05) - share)}%` }}
          title={description}
          aria-label={`Go to ${description}`}
          onClick={() => seek(frameAfter(recording, time))}
        >
          <span className="ellipsis">{names}</span>
        </button>
      ))}
    </div>
  );
}

export const EventMarks = memo(Marks);
