import type { Cut } from '../../formats/link-view.js';
import { fieldsOf, isOffset, isStress, type Field, type Measure } from '../../results/fields.js';
import type { Range } from '../../results/peaks.js';
import { hasKind, isPlaneStrain } from '../../results/points.js';
import type { Scene, SceneLayer } from '../../results/scene.js';
import {
  isComparing,
  isModes,
  isStatic,
  isUnfinished,
  soundRuns,
  type RunState,
  type SingleRun,
} from '../run/store.js';
import { colorScaleOf, type ColorScale } from './color-scale.js';
import { fittingFactor } from './magnify.js';
import type { Coloring, ViewState } from './store.js';

/** How a run is shown: the user's choices where they apply to it, and otherwise what suits it. */
export interface Display {
  /** Left out: each body has its own colour. */
  scale?: ColorScale;
  /** Displacements are drawn this many times their size. */
  factor: number;
  /** In a large motion only the deformation of reduced bodies is magnified, by this, and `factor` is 1. */
  flexing?: number;
  /** The largest stress of a run with shells or solids, and where it is. */
  peak?: Range['top'] & { value: number };
  ghost: boolean;
  cut?: Cut;
}

/** A picture waits this long, in milliseconds, for a range. What is left is read for the next one. */
const RANGE_TIME = 10;
/** Until this share of a run in time is solved, a small motion may be the start of a large one. */
const TELLING_SHARE = 0.25;
/** A motion beyond this share of the model's size is not a reduced body's deformation. */
const LARGE = 0.1;

const sceneHas = ({ recording }: RunState, ...kinds: Parameters<typeof hasKind>[1][]): boolean =>
  recording !== undefined && hasKind(recording.outline.scene, ...kinds);

const isDynamic = ({ recording }: SingleRun): boolean => recording?.outline.history.analysis === 'dynamic';

export const canDeform = (run: RunState): boolean => sceneHas(run, 'cable', 'beam', 'shell', 'solid');

export const hasShells = (run: RunState): boolean => sceneHas(run, 'shell');

export const hasSolids = (run: RunState): boolean => sceneHas(run, 'solid');

export const hasContacts = (run: RunState): boolean => sceneHas(run, 'contact');

export const hasCells = (run: RunState): boolean => sceneHas(run, 'shell', 'solid');

/** The schema is no part of the first script, and so neither is its `isReduced`. */
const hasReduced = ({ model }: RunState): boolean =>
  Object.values(model?.bodies ?? {}).some((body) => 'reduction' in body);

export const canCut = ({ recording }: RunState): boolean =>
  recording?.outline.scene.items.some((item) => item.kind === 'solid' && !isPlaneStrain(item)) ?? false;

export function coloringsOf(run: RunState): Coloring[] {
  const fields = run.recording ? fieldsOf(run.recording.outline.scene) : [];
  const applies = (field: Field): boolean =>
    field === 'speed' ? isDynamic(run) : !(isOffset(field) && isModes(run));
  const hasPeaks = hasCells(run) && !isModes(run);
  return [
    'body',
    ...fields
      .filter(applies)
      .flatMap((field): Coloring[] => (field === 'stress' && hasPeaks ? [field, 'peakStress'] : [field])),
  ];
}

export function coloringOf(run: RunState, chosen: Coloring | undefined): Coloring {
  const offered = coloringsOf(run);
  if (chosen && offered.includes(chosen)) return chosen;
  if (!canDeform(run) || isComparing(run)) return 'body';
  if (offered.includes('temperature')) return 'temperature';
  if ((hasSolids(run) || hasReduced(run)) && !isModes(run)) return 'stress';
  // The displacement of a body that flies or swings says little of how it deforms.
  if (isDynamic(run)) return offered.includes('stress') ? 'stress' : 'speed';
  return isStatic(run) && !sceneHas(run, 'beam', 'shell') ? 'bendingMoment' : 'displacement';
}

/** The layers of each shell that has more than one. */
export const laminatesOf = ({ items }: Scene): SceneLayer[][] =>
  items.flatMap((item) => (item.kind === 'shell' && item.layers.length > 1 ? [item.layers] : []));

function measureOf(run: RunState, { coloring, layer, face, perElement }: ViewState): Measure | undefined {
  const shown = coloringOf(run, coloring);
  if (shown === 'body') return undefined;
  const field = shown === 'peakStress' ? 'stress' : shown;
  const laminates = laminatesOf(run.recording!.outline.scene);
  const hasLayer = layer !== undefined && isStress(field) && laminates.some(({ length }) => layer < length);
  return {
    field,
    layer: hasLayer ? layer : undefined,
    face: isStress(field) && hasShells(run) ? face : undefined,
    perElement: (perElement && hasSolids(run)) || undefined,
    overRun: shown !== field || undefined,
  };
}

/** The factor that suits a run's displacements, as far as they can be foreseen. */
function suitedFactor(run: SingleRun, rangeOf: (run: SingleRun, measure: Measure) => Range): number {
  const { peaks, outline } = run.recording!;
  const solved = isUnfinished(run) || outline.end === Infinity ? run.solvedTo / outline.end : 1;
  if (isModes(run) || (!isStatic(run) && solved < TELLING_SHARE)) return 1;
  const range = rangeOf(run, { field: 'displacement' });
  if (!peaks.isComplete(range)) return 1;
  return fittingFactor(isStatic(run) ? range.max / solved : range.max, outline.scene.size);
}

const HALVED: Cut = { axis: 'z', share: 0.5 };

/** A solid whose whole surface is held at one temperature shows nothing of its own from outside. */
function suitedCut({ model }: RunState, measure: Measure | undefined): Cut | undefined {
  const isBathed = Object.values(model?.loads ?? {}).some((load) => load.type === 'temperature' && !load.at);
  return isBathed && measure?.field === 'temperature' ? HALVED : undefined;
}

/** For a run that has a recording. `onBehind` is called if a range still has frames to read. */
export function displayOf(run: RunState, view: ViewState, onBehind: () => void): Display {
  const runs = soundRuns(run.runs);
  function rangeOf({ recording }: SingleRun, measure: Measure): Range {
    const { peaks } = recording!;
    const range = peaks.rangeOf(measure, RANGE_TIME / runs.length);
    if (!peaks.isComplete(range)) onBehind();
    return range;
  }
  const measure = measureOf(run, view);
  const ranges = measure ? runs.map((each) => rangeOf(each, measure)) : [];
  const range = {
    min: Math.min(...ranges.map(({ min }) => min)),
    max: Math.max(...ranges.map(({ max }) => max)),
  };
  const scale = measure && colorScaleOf(measure, range, run.recording!.outline.scene, isModes(run));
  if (!canDeform(run)) return { scale, factor: 1, ghost: false };
  const isFlying = (each: SingleRun): boolean =>
    rangeOf(each, { field: 'displacement' }).max > LARGE * each.recording!.outline.scene.size;
  const flexing =
    hasReduced(run) && !isModes(run) && runs.some(isFlying) ? (view.deformation ?? 1) : undefined;
  const factor = flexing
    ? 1
    : (view.deformation ?? Math.min(...runs.map((each) => suitedFactor(each, rangeOf))));
  const top =
    measure?.field === 'stress' && hasCells(run) && !isModes(run) && !isComparing(run) && ranges[0]?.top;
  return {
    scale,
    factor,
    flexing,
    peak: top ? { ...top, value: range.max } : undefined,
    ghost: view.ghost ?? (isStatic(run) && (factor > 1 || sceneHas(run, 'beam', 'shell'))),
    cut: (canCut(run) && (view.cut ?? suitedCut(run, measure))) || undefined,
  };
}
