import { LIMITS } from '../model/limits.js';
import type { Overrides } from '../model/parameters.js';
import { FACES, FIELD_NAMES, type Face, type Field } from '../results/fields.js';

export interface CameraPose {
  /** A quaternion. */
  turn: number[];
  /** What is in the middle, and the metres across the shorter side of the picture. Left out: the whole motion. */
  closeUp?: { target: number[]; span: number };
}

export const CUT_AXES = ['x', 'y', 'z'] as const;

/** A plane through the solids as they are drawn. What lies beyond it is taken away, or if `flipped` the rest. */
export interface Cut {
  axis: (typeof CUT_AXES)[number];
  /** How far through the solids it lies, from 0 to 1. */
  share: number;
  flipped?: boolean;
}

/** How a model's results are shown. What is left out is chosen to suit the model. */
export interface Styling {
  /** `peakStress` is each point's largest `stress` of the whole run. */
  coloring?: Field | 'body' | 'peakStress';
  /** The index of the layer whose stress is shown. */
  layer?: number;
  face?: Face;
  /** The factor on displacements. */
  deformation?: number;
  /** Whether the undeformed shape is shown. */
  ghost?: boolean;
  meshLines?: boolean;
  /** Whether each cell of a solid has one colour. */
  perElement?: boolean;
  cut?: Cut | false;
}

/** A step of the model's lesson, counted from 0, with the sliders that were moved in it. */
export interface LessonPlace {
  step: number;
  moved?: Overrides;
}

/** How the sender of a link was looking at the model. */
export interface LinkView extends Styling {
  camera?: CameraPose;
  /** The names of the open plots, as docs/comparing.md lists them. Left out: the usual ones. */
  plots?: readonly string[];
  /** Where a model with a lesson opens. Left out: at its first step. False: in the studio. */
  lesson?: LessonPlace | false;
  time: number;
  isPlaying: boolean;
}

const COLORINGS: readonly LinkView['coloring'][] = ['body', 'peakStress', ...FIELD_NAMES];
const LARGEST_DEFORMATION = 1e6;
const MOST_PLOTS = 24;

const keysOf = (value: unknown): Record<string, unknown> => Object(value);

const isNumber = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= LIMITS.magnitude;

const isNumbers = (value: unknown, length: number): value is number[] =>
  Array.isArray(value) && value.length === length && value.every(isNumber);

const readFlag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

function readCamera(source: unknown): CameraPose | undefined {
  const { turn, closeUp } = keysOf(source);
  if (!isNumbers(turn, 4) || Math.abs(Math.hypot(...turn) - 1) > 1e-3) return undefined;
  const { target, span } = keysOf(closeUp);
  const isCloseUp = isNumbers(target, 3) && isNumber(span) && span > 1 / LIMITS.magnitude;
  return isCloseUp ? { turn, closeUp: { target, span } } : { turn };
}

function readCut(source: unknown): Styling['cut'] {
  if (source === false) return false;
  const { axis: named, share, flipped } = keysOf(source);
  const axis = CUT_AXES.find((known) => known === named);
  return axis && isNumber(share) && share >= 0 && share <= 1
    ? { axis, share, flipped: readFlag(flipped) }
    : undefined;
}

const readPlots = (source: unknown): string[] | undefined =>
  Array.isArray(source)
    ? [...new Set(source.filter((name) => typeof name === 'string'))].slice(0, MOST_PLOTS)
    : undefined;

function readLessonPlace(source: unknown): LinkView['lesson'] {
  if (source === false) return false;
  const { step, moved } = keysOf(source);
  if (!isNumber(step) || !Number.isInteger(step) || step < 0) return undefined;
  const values = Object.entries(keysOf(moved)).filter(
    ([, value]) => isNumber(value) || typeof value === 'string',
  );
  return { step, moved: Object.fromEntries(values) as Overrides };
}

/** A part that makes no sense is left at its default, since the model is still worth showing. */
export function readLinkView(source: unknown): LinkView {
  const {
    camera,
    coloring,
    layer,
    face,
    deformation,
    ghost,
    meshLines,
    perElement,
    cut,
    plots,
    time,
    isPlaying,
  } = keysOf(source);
  return {
    camera: readCamera(camera),
    coloring: COLORINGS.find((known) => known === coloring),
    layer: isNumber(layer) && Number.isInteger(layer) && layer >= 0 ? layer : undefined,
    face: FACES.find((known) => known === face),
    deformation:
      isNumber(deformation) && deformation >= 1 && deformation <= LARGEST_DEFORMATION
        ? deformation
        : undefined,
    ghost: readFlag(ghost),
    meshLines: readFlag(meshLines),
    perElement: readFlag(perElement),
    cut: readCut(cut),
    plots: readPlots(plots),
    lesson: readLessonPlace(keysOf(source).lesson),
    time: isNumber(time) && time > 0 ? time : 0,
    isPlaying: isPlaying !== false,
  };
}
