import { analysisOf, horizonOf, isLive, isModes, type RunState } from '../run/store.js';

/** What the timeline says of the cursor. A narrow page leaves out what comes `before` and `after`. */
export interface Clock {
  name: string;
  before?: string;
  now: string;
  after?: string;
  unit: string;
  /** The characters that `now` may need. */
  width: number;
}

export function clockOf(run: RunState, time: number): Clock {
  const { recording } = run;
  if (isModes(run))
    return { name: 'Phase', before: 'Phase ', now: (360 * time).toFixed(0), unit: '°', width: 3 };
  if (recording?.history.length && analysisOf(run) === 'arc-length') {
    const { history, outline } = recording;
    const factor = history.get(history.nearest(time), outline.history.path!.loadFactor);
    return {
      name: 'Step',
      before: 'Load factor ',
      now: factor.toFixed(4).replace('-', '−'),
      unit: '',
      width: 7,
    };
  }
  const end = horizonOf(run);
  // Enough decimals to tell one frame from the next.
  const interval = isLive(run) ? 0.01 : end / Math.max(1, (recording?.outline.frameCount ?? 1) - 1);
  const decimals = Math.min(12, Math.max(2, Math.ceil(-Math.log10(interval) - 1e-6)));
  const [now, last] = [time.toFixed(decimals), end.toFixed(decimals)];
  return analysisOf(run) === 'static'
    ? { name: 'Load factor', before: 'Load factor ', now, unit: '', width: last.length }
    : { name: 'Time', now, after: ` / ${last}`, unit: ' s', width: last.length };
}
