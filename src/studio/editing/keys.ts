import { redo, undo } from '../document/store.js';
import { withActions } from './commands.js';

const TYPED_IN = 'dialog, textarea, input:not([type=range], [type=checkbox]), [contenteditable]';

const isWithin = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;

/** On Linux the middle button pastes too, where it is meant to move the view. */
let isPasteAsked = false;

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  const isTyping = isWithin(event, TYPED_IN);
  isPasteAsked = !isTyping && key === 'v';
  // Left to the browser, these paste without asking for the clipboard, and copy text that is marked.
  if (isPasteAsked || (!isTyping && key === 'c' && String(getSelection()))) return event.stopPropagation();
  if (key !== 'z' && key !== 'y') return;
  // A field keeps undo for its own text only until that is committed.
  if (isTyping && (!isWithin(event, '.inspector') || isWithin(event, '[data-draft=true]'))) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (isPasteAsked) withActions((actions) => actions.paste(text))();
  isPasteAsked = false;
}

/** A press that selects another item must not take a half-typed value along to it. */
function onPointerDown({ target }: PointerEvent): void {
  isPasteAsked = false;
  const field = document.querySelector<HTMLElement>('.inspector [data-draft=true]:focus');
  if (field !== target) field?.blur();
}

/** Handles what the table of shortcuts cannot, and returns the way to stop. */
export function listenForEditKeys(): () => void {
  const listening = new AbortController();
  addEventListener('keydown', onKeyDown, { capture: true, signal: listening.signal });
  addEventListener('paste', onPaste, { signal: listening.signal });
  addEventListener('pointerdown', onPointerDown, { capture: true, signal: listening.signal });
  return () => listening.abort();
}
