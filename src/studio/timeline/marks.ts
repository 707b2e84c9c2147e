import type { Occurrence } from '../../results/run.js';
import { formatNumber } from '../widgets/format.js';

/** Events that are nearer than this share of the span would cover each other, and share a mark. */
const NEAR = 0.015;
/** So many are named in a mark's description. */
const LISTED = 4;

export interface Mark {
  /** Of the first of its events: the time, and that as a share of the span. */
  time: number;
  share: number;
  names: string;
  description: string;
}

export function marksOf(events: readonly Occurrence[], [from, to]: readonly [number, number]): Mark[] {
  const groups: Occurrence[][] = [];
  for (const event of events) {
    if (event.time < from || event.time > to) continue;
    const last = groups.at(-1);
    if (last && event.time - last[0].time < NEAR * (to - from)) last.push(event);
    else groups.push([event]);
  }
  return groups.map((group) => ({
    time: group[0].time,
    share: (group[0].time - from) / (to - from),
    names: [...new Set(group.map(({ name }) => name))].join(', '),
    description: [
      ...group.slice(0, LISTED).map(({ name, time }) => `${name} at ${formatNumber(time, 5)} s`),
      ...(group.length > LISTED ? [`${group.length - LISTED} more`] : []),
    ].join(', '),
  }));
}
