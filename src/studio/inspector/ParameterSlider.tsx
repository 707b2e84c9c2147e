import { useId, useState, type CSSProperties, type JSX } from 'react';
import type { Parameter } from '../../model/parameters.js';
import { setParameter, writtenParameter } from '../document/edits.js';
import { edit, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { plainNumber } from '../widgets/format.js';
import { TextField } from '../widgets/TextField.js';
import { scaleOf, shownUnit, textOf, valueOf, writtenFrom } from './quantities.js';

interface Props {
  /** As the last good run had it. */
  parameter: Parameter;
  parameters: readonly Parameter[];
}

export function ParameterSlider({ parameter, parameters }: Props): JSX.Element {
  const { name, label = name } = parameter;
  const id = useId();
  const written = useDocument(({ document }) => writtenParameter(document, name)) ?? parameter.value;
  // A range that followed the value would run away under the pointer.
  const [opened] = useState(() => ({ written, value: parameter.value, unit: parameter.unit }));
  const isInvalid = useRun(({ problems }) => problems.length > 0);
  const isLastEdit = useDocument(({ lastEdit }) => lastEdit === setParameter(name, written).name);

  const own = shownUnit(opened.written, opened.unit);
  const typed = shownUnit(written, '');
  const unit = typed.symbol && !isInvalid ? typed : own;
  const scale = scaleOf(parameter, opened.value, own.factor);
  const notch = Math.max(
    0,
    Math.min(scale.notchOf(valueOf(written, parameters) ?? parameter.value), scale.notches),
  );
  const text = textOf(written, opened.unit);
  const write = (entered: string, symbol: string): void =>
    edit(setParameter(name, entered ? writtenFrom(entered, symbol) : opened.written));

  return (
    <div className="parameter">
      <label className="ellipsis" htmlFor={id} title={`${label} (${name})`}>
        {label}
      </label>
      <TextField
        id={id}
        value={text}
        aria-invalid={isInvalid && isLastEdit}
        onCommit={(entered) => write(entered, unit.symbol)}
      />
      <input
        className="slider"
        type="range"
        aria-label={label}
        aria-valuetext={text}
        style={{ '--share': notch / scale.notches } as CSSProperties}
        max={scale.notches}
        value={notch}
        onChange={({ target }) =>
          write(plainNumber(scale.valueAt(target.valueAsNumber) / own.factor, 10), own.symbol)
        }
      />
    </div>
  );
}
