import type { JSX } from 'react';
import { useDraft } from '../json/draft.js';
import { showPanel, type PanelName } from './panels.js';

export function Tabs({ names, shown }: { names: readonly PanelName[]; shown: PanelName }): JSX.Element {
  const hasDraft = useDraft(({ draft }) => draft !== undefined);
  return (
    <nav className="tabs" aria-label="Panels">
      {names.map((name) => (
        <button
          key={name}
          type="button"
          className="button"
          aria-pressed={name === shown}
          onClick={() => showPanel(name)}
        >
          {name}
          {name === 'JSON' && hasDraft && <i className="dot" title="Has text that is not applied" />}
        </button>
      ))}
    </nav>
  );
}
