import type { AriaAttributes, JSX } from 'react';
import { TextField } from './TextField.js';

interface Props extends AriaAttributes {
  /** Goes to the first field. */
  id: string;
  label: string;
  /** What its parts are called. Left out: x, y and z. */
  marks?: readonly string[];
  /** Each part has a line of its own. */
  isStacked?: boolean;
  texts: readonly string[];
  placeholders?: readonly string[];
  /** The components to mark, where the fault is not the whole vector's. */
  faulty?: readonly boolean[];
  onCommit(index: number, text: string): void;
}

export function VectorInput({
  id,
  label,
  marks = ['x', 'y', 'z'],
  isStacked,
  texts,
  placeholders,
  faulty,
  onCommit,
  ...aria
}: Props): JSX.Element {
  return (
    <div className="vector-input" data-stacked={isStacked} data-mark-length={marks[0].length}>
      {marks.map((axis, i) => (
        <span key={axis}>
          <i aria-hidden>{axis}</i>
          <TextField
            {...aria}
            aria-invalid={faulty?.[i] ?? aria['aria-invalid']}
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
