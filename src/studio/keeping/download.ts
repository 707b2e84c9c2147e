import { Download } from 'lucide-react';
import { writeModelText } from '../../formats/model-text.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { useDocument } from '../document/store.js';
import { useDraft } from '../json/draft.js';
import type { Command } from '../shell/command.js';
import { announce } from '../shell/notices.js';
import { titleOf } from './title.js';

/** The browser reads a download's address some time after the click. In milliseconds. */
const ADDRESS_LIFE = 60_000;

let inFile: ModelDocument | undefined;

/** Whether all that is on screen has been saved as a file. */
export const isInFile = (): boolean =>
  inFile === useDocument.getState().document && useDraft.getState().draft === undefined;

function fileNameOf(model: ModelDocument): string {
  const words = titleOf(model)
    .slice(0, 80)
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return `${words?.join('-') ?? 'model'}.json`;
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE);
}

function saveFile(): void {
  const model = useDocument.getState().document;
  if (!model) return;
  download(new File([writeModelText(model)], fileNameOf(model), { type: 'application/json' }));
  inFile = model;
  if (useDraft.getState().draft !== undefined)
    announce({
      message: 'The text in the JSON view does not parse, so its last changes are not in the file.',
    });
}

export const SAVE_FILE: Command = {
  label: 'Save as a file',
  icon: Download,
  key: 'Ctrl+s',
  whileTyping: true,
  when: () => useDocument.getState().document !== undefined,
  run: saveFile,
};
