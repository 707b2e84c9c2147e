import { Quaternion, Vector3 } from 'three';
import { create } from 'zustand';
import { CUT_AXES, type Cut, type Styling } from '../../formats/link-view.js';
import type { Vec3 } from '../../model/vector.js';
import { useRun } from '../run/store.js';
import { coloringOf, coloringsOf, type Display } from './display.js';

export type Coloring = NonNullable<Styling['coloring']>;
export type Layer =
  'trails' | 'symbols' | 'grid' | 'contactPoints' | 'contactForces' | 'contactPressure' | 'contactSegments';
export type ViewName = 'front' | 'side' | 'top' | 'oblique';

export interface ViewState extends Record<Layer, boolean>, Styling {
  /** The last request to the camera: fit the motion, from this view or from where it is. */
  aim?: { view?: ViewName };
  /** Why the run on screen cannot be drawn. */
  crash?: string;
}

export const useView = create<ViewState>(() => ({
  trails: true,
  symbols: true,
  grid: true,
  contactPoints: true,
  contactForces: true,
  contactPressure: true,
  contactSegments: true,
}));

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

/** How the run on screen is shown. It changes with the choices and the peaks, never with the frame. */
export const useDisplay = create<Display>(() => ({ factor: 1, ghost: false }));

/** Picks the choices that belong to one model. */
export function stylingOf({
  coloring,
  layer,
  face,
  deformation,
  ghost,
  meshLines,
  perElement,
  cut,
}: Styling): Styling {
  return { coloring, layer, face, deformation, ghost, meshLines, perElement, cut };
}

export function restyle(change: Styling): void {
  useView.setState(change);
}

/** A cut through the middle that faces the camera, across an axis or else the one nearest to the line of sight. */
export function facingCut(axis?: Cut['axis']): Cut {
  const sight = new Vector3(0, 0, 1).applyQuaternion(new Quaternion(...useCameraReport.getState().turn));
  axis ??= CUT_AXES.reduce((best, each) => (Math.abs(sight[each]) > Math.abs(sight[best]) ? each : best));
  return { axis, share: 0.5, flipped: sight[axis] < -1e-3 || undefined };
}

export function nextColoring(): void {
  const run = useRun.getState();
  const offered = coloringsOf(run);
  const next = offered.indexOf(coloringOf(run, useView.getState().coloring)) + 1;
  restyle({ coloring: offered[next % offered.length] });
}

export function toggleLayer(layer: Layer): void {
  useView.setState((view) => ({ [layer]: !view[layer] }));
}

export function aimCamera(view?: ViewName): void {
  useView.setState({ aim: { view } });
}

useRun.subscribe(({ recording }, before) => !recording && before.recording && restyle(stylingOf({})));
