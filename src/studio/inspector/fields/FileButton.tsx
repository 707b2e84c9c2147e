import { Upload } from 'lucide-react';
import type { JSX } from 'react';
import { chooseFiles } from '../../keeping/opening.js';
import { announce, messageOf } from '../../shell/notices.js';
import type { Control } from './Row.js';

/** Shows the name of a file, and lets the user choose others. */
export function FileButton({
  name,
  take,
  ...control
}: Control & { name: string; take(files: File[]): Promise<void> }): JSX.Element {
  const choose = (): void =>
    chooseFiles((files) => take(files).catch((error: unknown) => announce({ message: messageOf(error) })));
  return (
    <button {...control} type="button" className="field file-field" title={name} onClick={choose}>
      <span className="ellipsis">{name || 'Choose…'}</span>
      <Upload aria-hidden />
    </button>
  );
}
