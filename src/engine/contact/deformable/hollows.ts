import { AXES, dot } from '../../../model/vector.js';
import type { Placed } from '../../mortar/segmentation.js';

/** How far a body that fills a hollow may stand out of its box, as a share of the box's longest side. */
const SLACK = 0.05;

/** The least and the greatest coordinate along each axis. */
function boundsOf(pieces: readonly Placed[]): [number, number][] {
  return AXES.map((_, axis) => {
    const bounds: [number, number] = [Infinity, -Infinity];
    for (const { corners } of pieces)
      for (const at of corners)
        [bounds[0], bounds[1]] = [Math.min(bounds[0], at[axis]), Math.max(bounds[1], at[axis])];
    return bounds;
  });
}

/** The connected surfaces of a solid. */
function sheetsOf(pieces: readonly Placed[]): Placed[][] {
  const around: Placed[][] = [];
  for (const own of pieces) for (const node of own.piece.nodes) (around[node] ??= []).push(own);
  const left = new Set(pieces);
  const sheets: Placed[][] = [];
  for (const first of left) {
    const sheet = [first];
    left.delete(first);
    for (const { piece } of sheet)
      for (const node of piece.nodes) sheet.push(...around[node].filter((next) => left.delete(next)));
    sheets.push(sheet);
  }
  return sheets;
}

const facesInwards = (sheet: readonly Placed[]): boolean =>
  sheet.reduce((volume, { area, normal, corners }) => volume + area * dot(normal, corners[0]), 0) < 0;

/**
 * Tells for each piece of a solid whether it lines a closed hollow that another solid is not in, both as drawn. Behind
 * thin walls such a piece lies back to back with the other's, which looks like an overlap and would glue the two.
 */
export function shutAway(pieces: readonly Placed[], others: readonly Placed[]): boolean[] {
  const sheets = sheetsOf(pieces);
  const other = boundsOf(others);
  const holdsOther = (sheet: readonly Placed[]): boolean => {
    const bounds = boundsOf(sheet);
    const slack = SLACK * Math.max(...bounds.map(([least, most]) => most - least));
    return bounds.every(
      ([least, most], axis) => other[axis][0] > least - slack && other[axis][1] < most + slack,
    );
  };
  const shut = new Set(sheets.filter((sheet) => facesInwards(sheet) && !holdsOther(sheet)).flat());
  return pieces.map((piece) => shut.has(piece));
}
