import { boundsOf, dot, subtract, type Vec3 } from '../../../model/vector.js';
import type { Placed } from '../../mortar/segmentation.js';

/** How far a body that fills a hollow may stand out of its box, as a share of the box's longest side. */
const SLACK = 0.05;

const boxAround = (pieces: readonly Placed[]): [Vec3, Vec3] =>
  boundsOf(pieces.flatMap(({ corners }) => corners));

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
  const [low, high] = boxAround(others);
  const holdsOther = (sheet: readonly Placed[]): boolean => {
    const [least, most] = boxAround(sheet);
    const slack = SLACK * Math.max(...subtract(most, least));
    return low.every((_, axis) => low[axis] > least[axis] - slack && high[axis] < most[axis] + slack);
  };
  const shut = new Set(sheets.filter((sheet) => facesInwards(sheet) && !holdsOther(sheet)).flat());
  return pieces.map((piece) => shut.has(piece));
}
