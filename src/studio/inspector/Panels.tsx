import type { JSX } from 'react';
import { useSelection } from '../document/selection.js';
import { useRun } from '../run/store.js';
import { Section } from '../widgets/Section.js';
import { ItemDetails } from './ItemDetails.js';
import { ModelSettings } from './ModelSettings.js';
import { Parameters } from './Parameters.js';
import { RunFacts } from './RunFacts.js';

export function Panels(): JSX.Element {
  const item = useSelection((selection) => selection.selected);
  const hasRun = useRun((run) => run.stats !== undefined);
  return (
    <div className="inspector-panels">
      {item && <ItemDetails item={item} />}
      <Parameters />
      <ModelSettings />
      {hasRun && (
        <Section title="Run">
          <RunFacts />
        </Section>
      )}
    </div>
  );
}
