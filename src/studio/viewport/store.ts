import { create } from 'zustand';
import type { Vec3 } from '../../model/vector.js';
import type { Field } from '../../results/peaks.js';
import { isStatic, useRun, type RunState } from '../run/store.js';

export type Coloring = Field | 'body';
export type Layer = 'trails' | 'symbols' | 'grid';
export type ViewName = 'front' | 'side' | 'top' | 'oblique';

export interface ViewState extends Record<Layer, boolean> {
  /** Left out: what suits the model. */
  coloring?: Coloring;
  /** The last request to the camera: fit the motion, from this view or from where it is. */
  aim?: { view?: ViewName };
  /** Why the run on screen cannot be drawn. */
  crash?: string;
}

export const useView = create<ViewState>(() => ({ trails: true, symbols: true, grid: true }));

export interface CameraReport {
  /** The turn of the camera, as a quaternion. */
  turn: readonly [number, number, number, number];
  /** The point in the middle of the viewport. */
  target: Vec3;
  isZUp: boolean;
  /** Of the viewport, in pixels. */
  width: number;
  height: number;
  pixelsPerMetre: number;
  /** The distance between grid lines, in m. */
  spacing: number;
  /** A new run has gone far out of sight of a camera that stayed. */
  isOutgrown?: boolean;
  /** The standard view that the camera is in, if any. */
  view?: ViewName;
}

/** What the overlays need to know of the camera. It changes only as the camera moves. */
export const useCameraReport = create<CameraReport>(() => ({
  turn: [0, 0, 0, 1],
  target: [0, 0, 0],
  isZUp: false,
  width: 0,
  height: 0,
  pixelsPerMetre: 0,
  spacing: 1,
}));

const hasCables = ({ recording }: RunState): boolean =>
  recording?.outline.scene.items.some(({ kind }) => kind === 'cable') ?? false;

export function coloringsOf(run: RunState): Coloring[] {
  return [
    'body',
    ...(isStatic(run) ? [] : ['speed' as const]),
    ...(hasCables(run) ? (['axialForce', 'bendingMoment'] as const) : []),
  ];
}

export function coloringOf(run: RunState, chosen: Coloring | undefined): Coloring {
  return chosen ?? (!hasCables(run) ? 'body' : isStatic(run) ? 'bendingMoment' : 'speed');
}

export function setColoring(coloring: Coloring | undefined): void {
  useView.setState({ coloring });
}

export function nextColoring(): void {
  const run = useRun.getState();
  const offered = coloringsOf(run);
  setColoring(offered[(offered.indexOf(coloringOf(run, useView.getState().coloring)) + 1) % offered.length]);
}

export function toggleLayer(layer: Layer): void {
  useView.setState((view) => ({ [layer]: !view[layer] }));
}

export function aimCamera(view?: ViewName): void {
  useView.setState({ aim: { view } });
}

useRun.subscribe(({ recording }, before) => !recording && before.recording && setColoring(undefined));
