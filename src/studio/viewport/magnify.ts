import { isFlexible, lengthAt, pointCount, pointOffset, strideOf } from '../../results/points.js';
import { POSE, SECTION, SYMBOL, VERTEX, type Scene, type SymbolKind } from '../../results/scene.js';
import { roundUp } from '../widgets/format.js';

/** A motion under this share of the model's size is hard to see. */
const FAINT = 0.015;
/** The least that such a motion is magnified to. A round factor makes it up to 2.5 times that. */
const PLAIN = 0.05;
/** Beyond this, the round-off of single-precision frames would show. */
const LARGEST_FACTOR = 1e5;

/** A round factor that makes a displacement plain to see on a model of some size, or 1 if it is so already. */
export function fittingFactor(displacement: number, size: number): number {
  const share = displacement / size;
  const needsOne = share < FAINT && share * LARGEST_FACTOR > FAINT;
  return needsOne ? Math.min(Math.round(roundUp(PLAIN / share)), LARGEST_FACTOR) : 1;
}

const DIRECTIONS = { cable: [], beam: [SECTION.yAxis, SECTION.zAxis], shell: [VERTEX.director], solid: [] };
const LINKS: SymbolKind[] = ['spring', 'distance', 'segment'];
const LOADS: SymbolKind[] = ['force', 'torque', 'pressure', 'heat-flux'];

export const hasFarEnd = (symbol: SymbolKind): boolean => LINKS.includes(symbol);

/** One number of a frame, with its change from rest magnified. */
const magnified = (value: number, rest: number, factor: number): number => rest + factor * (value - rest);

/** Writes a frame whose positions and directions are `factor` times as far from rest. Its other numbers stay. */
export function magnify(
  { items, rest }: Scene,
  frame: Float32Array,
  factor: number,
  into: Float32Array,
): void {
  function move(at: number): void {
    for (let i = at; i < at + 3; i++) into[i] = magnified(frame[i], rest[i], factor);
  }
  function turn(at: number): void {
    move(at);
    const shrink = 1 / (lengthAt(into, at) || 1);
    for (let i = at; i < at + 3; i++) into[i] *= shrink;
  }
  function turnPose(at: number): void {
    let alignment = 0;
    for (let i = at; i < at + 4; i++) alignment += frame[i] * rest[i];
    for (let i = at; i < at + 4; i++)
      into[i] = magnified(alignment < 0 ? -frame[i] : frame[i], rest[i], factor);
  }

  into.set(frame);
  for (const item of items) {
    const { offset } = item;
    if (item.kind === 'contact') continue;
    if (isFlexible(item)) {
      const [end, stride] = [pointOffset(item, pointCount(item)), strideOf(item)];
      for (let at = offset; at < end; at += stride) move(at);
      for (const direction of DIRECTIONS[item.kind])
        for (let at = offset + direction; at < end; at += stride) turn(at);
      continue;
    }
    move(offset);
    if (item.kind !== 'symbol') turnPose(offset + POSE.quaternion);
    else if (hasFarEnd(item.symbol)) move(offset + SYMBOL.vector);
    else if (!LOADS.includes(item.symbol)) turn(offset + SYMBOL.vector);
  }
}
