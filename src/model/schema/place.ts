import * as z from 'zod';
import { POSITIVE, direction, item, quantity, vector } from './fields.js';

const point = (help: string): ReturnType<typeof vector> => vector('m', help);
const corners = z.tuple([point(''), point('')]);
const radius = quantity('m', 'Its radius.', POSITIVE);

const regions = [
  item('A straight segment.', { line: corners.meta({ description: 'Its two ends.' }) }),
  item('A box along the world axes.', { box: corners.meta({ description: 'Two opposite corners.' }) }),
  item('A plane.', {
    plane: item('A point and a normal.', {
      point: point('A point of it.'),
      normal: direction('Its normal.'),
    }),
  }),
  item('A circle.', {
    circle: item('A centre, an axis and a radius.', {
      center: point('Its centre.'),
      axis: direction('Its axis.'),
      radius,
    }),
  }),
  item('The surface of a cylinder.', {
    cylinder: item('A point, an axis and a radius.', {
      point: point('A point of its axis.'),
      axis: direction('Its axis.'),
      radius,
      length: quantity(
        'm',
        'Half of it is on either side of `point`. Left out: endless.',
        POSITIVE,
      ).optional(),
    }),
  }),
  item('A named set of a mesh from a file.', {
    set: z.string().meta({ description: 'Its name, in any letter case.' }),
  }),
] as const;

const pointOrRegion = z.union([point('A point.'), ...regions]);
export const region = z.union(regions);

/** A material point or a region of a body, in world coordinates at the start. */
export function place(help: string): typeof pointOrRegion {
  return pointOrRegion.meta({ description: help, field: { kind: 'place', unit: 'm' } });
}

export type Place = z.output<typeof pointOrRegion>;
export type Region = z.output<typeof region>;
