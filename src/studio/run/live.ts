import { usePlayback } from '../timeline/playback.js';
import { isLive, useRun } from './store.js';

/** A live run is paced by the solver, so playing it shows its newest frame. Gives the way to stop. */
export function followLiveRuns(): () => void {
  return useRun.subscribe((run, before) => {
    const hasGrown = run.recording === before.recording && run.solvedTo !== before.solvedTo;
    if (hasGrown && isLive(run) && usePlayback.getState().isPlaying)
      usePlayback.setState({ time: run.solvedTo });
  });
}
