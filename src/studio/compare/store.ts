import { create } from 'zustand';
import type { Comparison } from '../../model/schema/comparison.js';

export interface ComparingState {
  /** A comparison that takes the place of the document's. */
  shown?: Comparison;
}

export const useComparing = create<ComparingState>(() => ({}));

/** Shows a comparison without editing the document. `undefined` goes back to the document's own, if it has one. */
export function showComparison(shown: Comparison | undefined): void {
  useComparing.setState({ shown });
}
