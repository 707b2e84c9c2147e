import { create } from 'zustand';
import type { Vec3 } from '../../model/vector.js';
import { useDocument } from '../document/store.js';
import { holdAtStart, usePlayback } from '../timeline/playback.js';
import type { ToolName } from './commands.js';

export type Axis = 0 | 1 | 2;

/** Where free points are drawn: across a world axis, at an offset along it in m. */
export interface WorkPlane {
  normal: Axis;
  offset: number;
}

export interface ToolState {
  tool?: ToolName;
  /** The first point of a tool that takes two. */
  first?: Vec3;
  /** Why the last click or entry did nothing. */
  refusal?: string;
  plane: WorkPlane;
  isDragging: boolean;
}

const AT_FIRST: ToolState = { plane: { normal: 2, offset: 0 }, isDragging: false };

export const useTools = create<ToolState>(() => AT_FIRST);

export function arm(tool: ToolName | undefined): void {
  useTools.setState({ tool, first: undefined, refusal: undefined });
}

/** Drops the point that was begun, or else the tool. */
export function backOut(): void {
  const { tool, first } = useTools.getState();
  arm(first && tool);
}

/** Below this cosine between the line of sight and its normal, a plane is too nearly edge-on to point at. */
const EDGE_ON = 0.15;

/** The chosen plane, or the one that faces the camera if the chosen one is seen edge-on. */
export function usablePlane(chosen: WorkPlane, sight: Vec3): WorkPlane {
  const facing = sight.map(Math.abs);
  return facing[chosen.normal] > EDGE_ON
    ? chosen
    : { normal: facing.indexOf(Math.max(...facing)) as Axis, offset: 0 };
}

useTools.subscribe(({ tool, isDragging }) => holdAtStart(tool !== undefined || isDragging));
// Whoever plays or scrubs has done with the tool.
usePlayback.subscribe(({ isHeld, isPlaying, time }, before) => {
  if (isHeld && before.isHeld && (isPlaying || time > before.time)) arm(undefined);
});
useDocument.subscribe((now, before) => {
  if (now.original !== before.original) useTools.setState(AT_FIRST, true);
  else if (useTools.getState().refusal) useTools.setState({ refusal: undefined });
});
