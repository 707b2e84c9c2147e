import type { Group, ModelDocument } from '../../model/schema/model.js';
import type { Vec3 } from '../../model/vector.js';
import { freeName, withValue } from '../document/paths.js';
import type { ItemName } from '../document/selection.js';
import type { Drawing } from './drawing.js';
import type { Axis } from './store.js';

/** What the user has pointed at. For a tool of one point, `from` and `to` are the same. */
export interface Stroke {
  drawing: Drawing;
  from: Vec3;
  to: Vec3;
  /** Of the work plane. */
  normal: Axis;
  /** The size of a grid cell, in m. It gives the sizes that the stroke leaves open. */
  cell: number;
}

export interface Made {
  document: ModelDocument;
  item: ItemName;
}

export interface Tool {
  /** Its name among others of its family. */
  title: string;
  /** What to click, for each of its one or two points. */
  prompts: [string] | [string, string];
  /** Its points are meant to be on bodies. */
  attaches?: boolean;
  /** Its first point cannot be on the ground. */
  needsBody?: boolean;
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

export const NO_BODY = 'There is no body there. Click on one.';
