import type { AriaAttributes, JSX } from 'react';
import { TextField } from './TextField.js';

interface Props extends AriaAttributes {
  /** Goes to the first field. */
  id: string;
  label: string;
  texts: readonly string[];
  placeholders?: readonly string[];
  onCommit(index: number, text: string): void;
}

export function VectorInput({ id, label, texts, placeholders, onCommit, ...aria }: Props): JSX.Element {
  return (
    <div className="vector-input">
      {['x', 'y', 'z'].map((axis, i) => (
        <span key={axis}>
          <i aria-hidden>{axis}</i>
          <TextField
            {...aria}
            id={i ? undefined : id}
            aria-label={`${label} ${axis}`}
            title={texts[i]}
            value={texts[i] ?? ''}
            placeholder={placeholders?.[i]}
            onCommit={(text) => onCommit(i, text)}
          />
        </span>
      ))}
    </div>
  );
}
