import type { ComparisonLayout } from '../../model/schema/comparison.js';
import { setValue } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { edit, useDocument } from '../document/store.js';
import { useStandIn } from '../run/stand-in.js';
import { useComparing } from './store.js';

/** The layout of the document's own comparison is saved with it. Any other is only shown. */
export function setLayout(layout: ComparisonLayout): void {
  const isOwn = !useComparing.getState().shown && !useStandIn.getState().document;
  if (isOwn && valueAt(useDocument.getState().document, ['comparison']))
    edit(setValue(['comparison', 'layout'], layout));
  useComparing.setState({ layout });
}
