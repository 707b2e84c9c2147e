import { Trash2 } from 'lucide-react';
import { useState, type JSX, type MouseEvent } from 'react';
import { valueAt } from '../document/paths.js';
import { showDialog } from '../shell/dialogs.js';
import type { StoredModel } from './library.js';
import { goTo } from './opening.js';
import { addressOf, isSamePlace, usePlace, type Place } from './place.js';
import { titleOf } from './title.js';

function summaryOf({ document, savedAt }: StoredModel): string {
  const bodies = Object.keys(valueAt(document, ['bodies']) ?? {}).length;
  const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${bodies} ${bodies === 1 ? 'body' : 'bodies'} · ${when}`;
}

export function ModelRow({ model, onDelete }: { model: StoredModel; onDelete(): void }): JSX.Element {
  const place: Place = { kind: 'own', id: model.id };
  const isOpen = usePlace((state) => isSamePlace(place, state.place));
  const [isAsking, setAsking] = useState(false);
  const title = titleOf(model.document);
  function choose(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (!isOpen) goTo(place);
    showDialog(undefined);
  }
  return (
    <li>
      <a href={addressOf(place)} aria-current={isOpen} onClick={choose}>
        <strong className="ellipsis">{title}</strong>
        <span className="muted ellipsis">{summaryOf(model) + (isOpen ? ' · open now' : '')}</span>
      </a>
      {isAsking && (
        <button type="button" className="button outlined danger" autoFocus onClick={onDelete}>
          <span>Delete for good</span>
        </button>
      )}
      <button
        type="button"
        className="button"
        aria-label={`${isAsking ? 'Keep' : 'Delete'} ${title}`}
        onClick={() => setAsking(!isAsking)}
      >
        {isAsking ? <span>Keep</span> : <Trash2 aria-hidden />}
      </button>
    </li>
  );
}
