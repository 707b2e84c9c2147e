import type { JSX } from 'react';
import { Row, type FieldProps } from './Row.js';

export type Option = [value: string, text: string];

interface Props extends Omit<FieldProps, 'value'> {
  chosen: string;
  options: readonly Option[];
  /** Ready values, offered after the options. */
  library?: readonly string[];
  /** How many keys below its path the row's problems may lie. */
  depth?: number;
  /** The problems of the row are not about the choice. */
  isSound?: boolean;
  onChoose(value: string): void;
}

/** A row with a list. A value that is none of its options is shown too, so that no option passes for it. */
export function DropDown({ chosen, options, library = [], isSound, onChoose, ...row }: Props): JSX.Element {
  return (
    <Row {...row}>
      {(control) => (
        <select
          {...control}
          aria-invalid={!isSound && control['aria-invalid']}
          className="field"
          value={chosen}
          onChange={({ target }) => onChoose(target.value)}
        >
          {!options.some(([value]) => value === chosen) && (
            <option value={chosen} disabled>
              {chosen === '?' ? 'Choose…' : chosen || 'Choose…'}
            </option>
          )}
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
          {library.length > 0 && (
            <optgroup label="Library">
              {library.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </optgroup>
          )}
        </select>
      )}
    </Row>
  );
}
