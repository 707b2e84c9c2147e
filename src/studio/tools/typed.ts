import type { Model } from '../../model/schema/model.js';
import type { Vec3 } from '../../model/vector.js';
import { valueOf } from '../inspector/quantities.js';
import { mapVector } from './rounding.js';
import type { WorkPlane } from './store.js';

/** A comma that is not between the arguments of a function. */
const SEPARATOR = /[,;](?![^(]*\))/;

export const readValue = (text: string, { parameters }: Model): number | undefined =>
  text.trim() ? valueOf(text.trim().replaceAll('−', '-'), parameters) : undefined;

/** Three values are x, y and z. Two are the coordinates that the plane leaves open, in that order. */
export function readPoint(text: string, model: Model, { normal, offset }: WorkPlane): Vec3 | undefined {
  const values = text.split(SEPARATOR).map((part) => readValue(part, model));
  if (values.length === 2) values.splice(normal, 0, offset);
  if (values.length !== 3 || values.includes(undefined)) return undefined;
  return mapVector([0, 0, 0], (_, axis) => values[axis]! + 0);
}

export const NOT_A_POINT = 'Type two or three coordinates with commas between them, such as 0.4, 250 mm.';

export const coordinatesOf = ({ normal }: WorkPlane): string =>
  ['x', 'y', 'z'].filter((_, axis) => axis !== normal).join(', ');
