import { useState, type FormEvent, type JSX } from 'react';
import type { ModelDocument } from '../../model/schema/model.js';
import { withAttachments } from '../document/references.js';
import { repeatItems } from '../document/repeat.js';
import type { ItemName } from '../document/selection.js';
import { edit } from '../document/store.js';
import { VectorInput } from '../widgets/VectorInput.js';
import { patternOf, suggestedSettings, type RepeatSettings } from './repeat-settings.js';

interface Props {
  document: ModelDocument;
  items: readonly ItemName[];
}

export function RepeatForm({ document, items }: Props): JSX.Element {
  const [settings, setSettings] = useState(() => suggestedSettings(document, items));
  const [itemCount] = useState(() => withAttachments(document, items).length);
  const change = (part: Partial<RepeatSettings>): void => setSettings({ ...settings, ...part });
  const pattern = patternOf(settings, document, itemCount);
  const attached = itemCount - items.length;

  function submit(event: FormEvent): void {
    if (typeof pattern === 'string') event.preventDefault();
    else edit(repeatItems(items, pattern));
  }

  const text = (key: 'count' | 'angle', label: string): JSX.Element => (
    <div className="form-row">
      <label htmlFor={`repeat-${key}`}>{label}</label>
      <input
        id={`repeat-${key}`}
        className="field"
        autoComplete="off"
        data-autofocus={key === 'count' || undefined}
        value={settings[key]}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => change({ [key]: target.value })}
      />
    </div>
  );
  const vector = (key: 'step' | 'center' | 'axis', label: string, unit = ''): JSX.Element => (
    <div className="form-row wide" key={key}>
      <label htmlFor={`repeat-${key}`}>{label}</label>
      <span className="row-unit">{unit}</span>
      <VectorInput
        id={`repeat-${key}`}
        label={label}
        texts={settings[key]}
        onCommit={(i, typed) => change({ [key]: settings[key].with(i, typed) })}
      />
    </div>
  );

  function setAlong(along: RepeatSettings['along']): void {
    change({ along, isChain: settings.isChain === undefined ? undefined : along === 'line' });
  }

  return (
    <form method="dialog" className="form dialog-form" onSubmit={submit}>
      <div className="form-row">
        <label htmlFor="repeat-along">Along</label>
        <select
          id="repeat-along"
          className="field"
          value={settings.along}
          onChange={({ target }) => setAlong(target.value as RepeatSettings['along'])}
        >
          <option value="line">A line</option>
          <option value="circle">A circle</option>
        </select>
      </div>
      {text('count', 'Count, with the original')}
      {settings.along === 'line'
        ? vector('step', 'Step', 'm')
        : [vector('center', 'Centre', 'm'), vector('axis', 'Axis')]}
      {settings.along === 'circle' && text('angle', 'Over an angle of')}
      {settings.isChain !== undefined && (
        <div className="form-row">
          <label htmlFor="repeat-chain">Join each to the last</label>
          <input
            id="repeat-chain"
            type="checkbox"
            checked={settings.isChain}
            onChange={({ target }) => change({ isChain: target.checked })}
          />
        </div>
      )}
      <p className={typeof pattern === 'string' ? 'row-problem' : 'muted'} role="status">
        {typeof pattern === 'string' ? pattern : attached > 0 && 'What is attached is repeated too.'}
      </p>
      <footer>
        <button
          type="button"
          className="button"
          onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}
        >
          Cancel
        </button>
        <button className="button confirm">Repeat</button>
      </footer>
    </form>
  );
}
