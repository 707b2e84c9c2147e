import type { Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import type { Body, Motion } from './body.js';

/** The largest stress of the spots of a place: those that a support would hold, and those that a load would act on. */
export function largestStressOf(
  body: Body,
  place: Place | undefined,
  path: Path,
): (motion: Motion) => number {
  const spots = [
    ...body.holds(place, path),
    ...(body.sheet ? [] : body.spread(place, path).map(({ spot }) => spot)),
  ];
  return (motion) => spots.reduce((most, spot) => Math.max(most, spot.section!(motion).stress!), 0);
}
