import { redo as redoTyping, undo as undoTyping } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Transaction, type Extension } from '@codemirror/state';
import { EditorView, ViewPlugin, keymap, type PluginValue, type ViewUpdate } from '@codemirror/view';
import { getLocation, parseTree } from 'jsonc-parser';
import { writeModelText } from '../../formats/model-text.js';
import { valueAt } from '../document/paths.js';
import { isSameItem, itemOf, select, useSelection } from '../document/selection.js';
import { edit, redo, undo, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { abridged, unabridged } from './abridging.js';
import { diagnose, readText, spanAt } from './diagnostics.js';
import { setDraft, useDraft } from './draft.js';

const COLUMNS = 58;
/** Typing is one entry of undo until it rests for this long, in milliseconds. */
const BURST = 1500;
/** Problems are marked once nothing has changed for this long, in milliseconds. */
const SETTLE = 250;

const hasDraft = (): boolean => useDraft.getState().draft !== undefined;

export function currentText(): string {
  const { document } = useDocument.getState();
  // Also with a draft, which may stand for the same meshes.
  const shown = document && abridged(document);
  return useDraft.getState().draft ?? (shown ? writeModelText(shown, COLUMNS) : '');
}

/** The smallest single change from one text to another, which leaves the cursor and the scrolling alone. */
function changeBetween(old: string, fresh: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, fresh.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === fresh[from]) from++;
  while (from + kept < shorter && old.at(-1 - kept) === fresh.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, insert: fresh.slice(from, fresh.length - kept) };
}

/** Keeps the editor and the stores in step, both ways. */
class Sync implements PluginValue {
  private readonly cleanUps: (() => void)[];
  /** While the editor writes to the stores, it does not listen to them. */
  private isWriting = false;
  private burst = { last: -Infinity };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly view: EditorView) {
    this.cleanUps = [
      useDocument.subscribe(() => this.showText()),
      useDraft.subscribe(() => this.showText()),
      useSelection.subscribe(() => this.isWriting || revealSelected(view)),
      useRun.subscribe((now, before) => {
        if (
          now.problems !== before.problems ||
          now.notices !== before.notices ||
          now.failure !== before.failure
        )
          this.markSoon();
      }),
    ];
    this.markSoon();
  }

  update({ docChanged, transactions, state }: ViewUpdate): void {
    if (docChanged) this.markSoon();
    if (transactions.some((transaction) => transaction.annotation(Transaction.remote))) return;
    this.isWriting = true;
    try {
      if (docChanged) this.apply(state.doc.toString());
      else if (transactions.some((transaction) => transaction.isUserEvent('select')))
        selectAt(state.doc.toString(), state.selection.main.head);
    } finally {
      this.isWriting = false;
    }
  }

  destroy(): void {
    clearTimeout(this.timer);
    for (const cleanUp of this.cleanUps) cleanUp();
  }

  private apply(text: string): void {
    const { document } = readText(text);
    setDraft(document ? undefined : text);
    if (performance.now() - this.burst.last > BURST) this.burst = { last: 0 };
    this.burst.last = performance.now();
    if (!document || JSON.stringify(document) === JSON.stringify(abridged(useDocument.getState().document)))
      return;
    edit({ name: 'Edit the JSON', apply: () => unabridged(document) }, this.burst);
  }

  private showText(): void {
    if (this.isWriting) return;
    this.view.dispatch({
      changes: changeBetween(this.view.state.doc.toString(), currentText()),
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }

  private markSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { problems, failure, notices } = useRun.getState();
      const [errors, warnings] = problems.length ? [problems, []] : [failure ? [failure] : [], notices];
      const { state } = this.view;
      this.view.dispatch(setDiagnostics(state, diagnose(state.doc.toString(), errors, warnings)));
    }, SETTLE);
  }
}

function selectAt(text: string, offset: number): void {
  if (hasDraft()) return;
  const item = itemOf({ path: getLocation(text, offset).path, message: '' });
  if (!item || isSameItem(item, useSelection.getState().selected)) return;
  if (valueAt(useDocument.getState().document, [item.group, item.name]) !== undefined) select(item);
}

export function revealSelected(view: EditorView): void {
  const { selected } = useSelection.getState();
  if (!selected || hasDraft()) return;
  const { from } = spanAt(parseTree(view.state.doc.toString()), [selected.group, selected.name]);
  view.dispatch({
    selection: { anchor: from },
    effects: EditorView.scrollIntoView(from, { y: 'start', yMargin: 48 }),
  });
}

/** Text that does not parse is not in the document's history, so there the editor's own history steps in. */
function stepBack(view: EditorView): boolean {
  if (hasDraft()) undoTyping(view);
  else undo();
  return true;
}

function stepForward(view: EditorView): boolean {
  if (hasDraft() || !useDocument.getState().future.length) redoTyping(view);
  else redo();
  return true;
}

export const inStepWithDocument: Extension = [
  ViewPlugin.fromClass(Sync),
  keymap.of([
    { key: 'Mod-z', run: stepBack },
    { key: 'Mod-Shift-z', run: stepForward },
    { key: 'Mod-y', run: stepForward },
  ]),
];
