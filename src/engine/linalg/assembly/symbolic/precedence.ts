import { accumulate, Ints, zeros } from './ints';

/** Which blocks wait for which. Those that wait for block i are `waiters[starts[i]]` up to `starts[i + 1]`. */
export class Precedence {
  /** How many blocks each one waits for. */
  waiting: Ints;
  starts: Ints;
  waiters: Ints;

  /** `pairs` holds each waiting block followed by one that it waits for. */
  constructor(count: i32, pairs: Ints) {
    const waiting = zeros(count);
    const starts = zeros(count + 1);
    for (let at = 0; at < pairs.length; at += 2) {
      waiting[pairs[at]]++;
      starts[pairs[at + 1]]++;
    }
    const waiters = zeros(accumulate(starts));
    for (let at = 0; at < pairs.length; at += 2) {
      const awaited = pairs[at + 1];
      starts[awaited]--;
      waiters[starts[awaited]] = pairs[at];
    }
    this.waiting = waiting;
    this.starts = starts;
    this.waiters = waiters;
  }
}
