import { create } from 'zustand';
import type { Vec3 } from '../../model/vector.js';
import { useDocument } from '../document/store.js';
import { holdAtStart, usePlayback } from '../timeline/playback.js';
import type { ToolName } from './commands.js';
import type { Drawing } from './drawing.js';
import type { Pick } from './tool.js';

export type Axis = 0 | 1 | 2;

/** Where free points are drawn: across a world axis, at an offset along it in m. */
export interface WorkPlane {
  normal: Axis;
  offset: number;
}

/** What tools take of a shell or a solid: the edge or face under the pointer, the point, or the named set. */
export type Taking = 'parts' | 'points' | 'sets';

export interface ToolState {
  tool?: ToolName;
  /** The points so far of a tool that takes several, and the model as it was at the first. */
  begun?: { picks: readonly Pick[]; drawing: Drawing };
  /** The interface of the selected body whose place the tool changes. */
  amended?: string;
  taking: Taking;
  /** Why the last click or entry did nothing. */
  refusal?: string;
  plane: WorkPlane;
  isDragging: boolean;
}

const AT_FIRST: ToolState = { plane: { normal: 2, offset: 0 }, isDragging: false, taking: 'parts' };

export const useTools = create<ToolState>(() => AT_FIRST);

export function arm(tool: ToolName | undefined, amended?: string): void {
  useTools.setState({ tool, amended, begun: undefined, refusal: undefined });
}

/** Drops the points that were begun, or else the tool. */
export function backOut(): void {
  const { tool, begun, amended } = useTools.getState();
  arm(begun && tool, amended);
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
  else if (useTools.getState().refusal || useTools.getState().begun)
    useTools.setState({ refusal: undefined, begun: undefined });
});
