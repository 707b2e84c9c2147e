import { LIMITS } from '../model/limits.js';
import type { Field } from '../results/peaks.js';

export interface CameraPose {
  /** A quaternion. */
  turn: number[];
  /** What is in the middle, and the metres across the shorter side of the picture. Left out: the whole motion. */
  closeUp?: { target: number[]; span: number };
}

/** How the sender of a link was looking at the model. */
export interface LinkView {
  camera?: CameraPose;
  coloring?: Field | 'body';
  time: number;
  isPlaying: boolean;
}

const COLORINGS: readonly LinkView['coloring'][] = ['body', 'speed', 'axialForce', 'bendingMoment'];

const keysOf = (value: unknown): Record<string, unknown> => Object(value);

const isNumber = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= LIMITS.magnitude;

const isNumbers = (value: unknown, length: number): value is number[] =>
  Array.isArray(value) && value.length === length && value.every(isNumber);

function readCamera(source: unknown): CameraPose | undefined {
  const { turn, closeUp } = keysOf(source);
  if (!isNumbers(turn, 4) || Math.abs(Math.hypot(...turn) - 1) > 1e-3) return undefined;
  const { target, span } = keysOf(closeUp);
  const isCloseUp = isNumbers(target, 3) && isNumber(span) && span > 1 / LIMITS.magnitude;
  return isCloseUp ? { turn, closeUp: { target, span } } : { turn };
}

/** A part that makes no sense is left at its default, since the model is still worth showing. */
export function readLinkView(source: unknown): LinkView {
  const { camera, coloring, time, isPlaying } = keysOf(source);
  return {
    camera: readCamera(camera),
    coloring: COLORINGS.find((known) => known === coloring),
    time: isNumber(time) && time > 0 ? time : 0,
    isPlaying: isPlaying !== false,
  };
}
