import { create } from 'zustand';
import type { Comparison, ComparisonLayout } from '../../model/schema/comparison.js';
import { valueAt } from '../document/paths.js';

export interface ComparingState {
  /** A comparison that takes the place of the document's. */
  shown?: Comparison;
  /** That of the comparison, or of pinned runs beside a plain one. */
  layout: ComparisonLayout;
}

export const useComparing = create<ComparingState>(() => ({ layout: 'overlaid' }));

/** Shows a comparison without editing the document. `undefined` goes back to the document's own, if it has one. */
export function showComparison(shown: Comparison | undefined): void {
  useComparing.setState({ shown });
}

/** The document with the comparison that is on show. */
export function withComparison<T extends object>(document: T): T {
  const { shown } = useComparing.getState();
  return shown ? { ...document, comparison: shown } : document;
}

export const layoutOf = (comparison: unknown): ComparisonLayout =>
  valueAt(comparison, ['layout']) === 'side-by-side' ? 'side-by-side' : 'overlaid';
