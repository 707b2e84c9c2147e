import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { HighlightStyle, bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { completeModel } from './completion.js';
import { currentText, inStepWithDocument, revealSelected } from './sync.js';

const COLORS = HighlightStyle.define([
  { tag: tags.string, color: 'var(--json-string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--json-number)' },
  { tag: [tags.brace, tags.squareBracket, tags.separator], color: 'var(--muted)' },
]);

/** Gives the keys back to the page's shortcuts. */
function leave({ contentDOM }: EditorView): boolean {
  contentDOM.blur();
  return true;
}

export function createEditor(parent: HTMLElement): EditorView {
  const view = new EditorView({
    parent,
    doc: currentText(),
    extensions: [
      inStepWithDocument,
      json(),
      syntaxHighlighting(COLORS),
      autocompletion({ override: [completeModel], icons: false }),
      history(),
      lineNumbers(),
      highlightActiveLine(),
      bracketMatching(),
      closeBrackets(),
      indentOnInput(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'The model as JSON', tabindex: '0' }),
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        { key: 'Escape', run: leave },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...lintKeymap,
      ]),
    ],
  });
  revealSelected(view);
  return view;
}
