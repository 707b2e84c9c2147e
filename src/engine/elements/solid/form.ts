import type { Heat } from '../../system/body.js';

/** What shapes the kernels of a solid's cells, beside their law. Their scalars come in the order of these counts. */
export interface CellForm {
  pressures: number;
  dilatations: number;
  modes: number;
  temperatures: number;
  /** Its last nodes, which are directions. */
  bubbles: number;
  branches: number;
  heat?: Heat['mode'];
  isEntropic: boolean;
  isDamped: boolean;
  /** Under the schemes of Simo and Tarnow, and the midpoint rule. */
  isTwoPoint: boolean;
  isMidpoint: boolean;
  /** Whether a tangent takes its stresses from `Element.linearized`. */
  isLinearized: boolean;
}
