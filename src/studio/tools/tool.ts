import { isPoint } from '../../model/geometry/regions.js';
import type { Group, Model, ModelDocument } from '../../model/schema/model.js';
import type { Place, Region } from '../../model/schema/place.js';
import { addScaled, scale, subtract, unit, type Vec3 } from '../../model/vector.js';
import { freeName, withValue } from '../document/paths.js';
import type { ItemName } from '../document/selection.js';
import type { Drawing } from './drawing.js';
import type { Round } from './faces.js';
import { tidyDirection } from './rounding.js';
import type { Axis } from './store.js';

/** What a click takes of a shell or a solid: a point, the region of an edge or a face, or with no `at` all of it. */
export interface Part {
  body: string;
  at?: Place;
  /** Of the face, where the pointer is over it. */
  normal?: Vec3;
  /** Of a solid: the face there, for a tool that can take no edge or point. Left out: its whole surface. */
  face?: Region;
  /** Where `at` is a set, the region that it fills. */
  shape?: Region;
  /** Of a bore or a shaft. */
  round?: Round;
  /** The name of the smallest set there. */
  set?: string;
}

export interface Pick {
  point: Vec3;
  part?: Part;
}

/** What the user has pointed at. `from` is the first point, and `to` the last. */
export interface Stroke {
  drawing: Drawing;
  picks: readonly Pick[];
  from: Vec3;
  to: Vec3;
  /** Of the work plane. */
  normal: Axis;
  /** The unit vector towards the viewer. */
  sight: Vec3;
  /** The size of a grid cell, in m. It gives the sizes that the stroke leaves open. */
  cell: number;
}

export interface Made {
  document: ModelDocument;
  item: ItemName;
  /** Where the item is a body that has gained or moved an interface, the place of that. */
  interfaceAt?: Place;
}

export interface Tool {
  /** Its name among others of its family. */
  title: string;
  /** What to click, for each of its points. */
  prompts: string[];
  /** It goes on after its last point, and makes its item anew with each further one. */
  isOpenEnded?: boolean;
  /** Its second point may be its first again. */
  mayRepeat?: boolean;
  /** Its second point is a direction, so the work plane for that goes through the first. */
  aims?: boolean;
  /** What it takes of a shell or a solid in place of a point: the edge or the face under the pointer, or always the face. */
  takes?: 'parts' | 'faces';
  /** It changes the selected item, and is then put down. */
  amends?: boolean;
  /** Why it is of no use in a model, if it is not. */
  unfit?(model: Model): string | undefined;
  /** Its points are meant to be on bodies. */
  attaches?: boolean;
  /** Its first point cannot be on the ground. */
  needsBody?: boolean;
  /** It takes whole bodies, and a floor or a wall is one wherever it is clicked. */
  findsPlanes?: boolean;
  /** It takes a bore by its opening too, and on a reduced body by its rim. */
  findsBores?: boolean;
  /** It reduces the body that it is used on. */
  reduces?: boolean;
  /** A string says why nothing can be made there. */
  make(stroke: Stroke): Made | string;
}

type Entry<G extends Group> = NonNullable<ModelDocument[G]>[string];

export function added<G extends Group>(
  document: ModelDocument,
  group: G,
  wanted: string,
  entry: Entry<G>,
): Made {
  const name = freeName(document, group, wanted);
  return { document: withValue(document, [group, name], entry), item: { group, name } };
}

/** The names of the bodies at a point, oldest first. */
export const bodiesAt = ({ figures }: Drawing, point: Vec3): string[] =>
  figures.filter(({ holds }) => holds(point)).map(({ name }) => name);

/** How far along the axis of a bore another body is looked for, in lengths of the bore. */
const BESIDE = [0, 0.5, -0.5, 1, -1, 1.5, -1.5];

/** The bodies that a joint at a pick may join: those at its point, and those on the axis of a bore, as a pin is. */
export function bodiesMeeting({ figures }: Drawing, { point, part }: Pick): string[] {
  const round = part?.at && !isPoint(part.at) ? part.round : undefined;
  const points = [
    point,
    ...(round ? BESIDE.map((share) => addScaled(round.point, round.axis, share * round.length)) : []),
  ];
  return figures.filter(({ holds }) => points.some(holds)).map(({ name }) => name);
}

/** The place that a pick means on a body, to be spread into an item. */
export function placeOn(body: string | undefined, { point, part }: Pick): { at?: Place } {
  if (!part || part.body !== body) return { at: point };
  return part.at ? { at: part.at } : {};
}

/** The direction of a straight edge, the normal of a flat face, or the axis of a rim or a bore. */
export function axisOf(place: Place | undefined, { part }: Pick): Vec3 | undefined {
  const at = place && 'set' in place ? part?.shape : place;
  if (at && 'cylinder' in at) return at.cylinder.axis;
  if (at && 'plane' in at && part?.face) return at.plane.normal;
  if (at && 'line' in at) {
    const along = unit(subtract(at.line[1], at.line[0]));
    return tidyDirection(scale(along, along[0] + along[1] + along[2] < 0 ? -1 : 1));
  }
  return at && 'circle' in at ? at.circle.axis : undefined;
}

export const NO_BODY = 'There is no body there. Click on one.';
