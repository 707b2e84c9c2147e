import { SlidersHorizontal } from 'lucide-react';
import { useId, useRef, useState, type CSSProperties, type JSX } from 'react';
import { unitOf } from '../../model/units.js';
import { setParameter, writtenParameter } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { numberOf, quantityOf } from '../document/scope.js';
import { edit, useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { formatNumber, plainNumber, withUnit } from '../widgets/format.js';
import { TextField } from '../widgets/TextField.js';
import { Messages, useProblems, useScope } from './fields/Row.js';
import { isExpression, scaleOf, shownText, shownUnit, writtenFrom } from './quantities.js';

interface Props {
  name: string;
  isOpen: boolean;
  onToggle(): void;
}

export function ParameterSlider({ name, isOpen, onToggle }: Props): JSX.Element {
  const id = useId();
  const scope = useScope();
  const entry = useDocument(({ document }) => valueAt(document, ['parameters', name]));
  const written = useDocument(({ document }) => writtenParameter(document, name));
  const problems = useProblems(['parameters', name], 1);
  const label = shownText(valueAt(entry, ['label']), '') || name;
  const quantity = quantityOf(written, scope);
  const si = quantity?.dimension ? unitOf(quantity.dimension) : '';
  const gesture = useRef({});

  // A range that followed the slider would run away under the pointer, so it follows only other changes.
  const [anchor, setAnchor] = useState({
    written,
    value: quantity?.formula ?? 0,
    unit: shownUnit(written, si),
  });
  if (quantity && written !== anchor.written) {
    const unit = shownUnit(written, si);
    setAnchor({ written, value: quantity.formula, unit });
  }
  const { unit } = anchor;

  const [min, max, step] = ['min', 'max', 'step'].map((key) => numberOf(valueAt(entry, [key]), scope));
  const isOrdered = (min ?? -Infinity) < (max ?? Infinity) && (step ?? 1) > 0;
  const scale = scaleOf(isOrdered ? { min, max, step } : {}, anchor.value, unit.factor);
  const notch = Math.max(0, Math.min(scale.notchOf(quantity?.formula ?? anchor.value), scale.notches));
  const text = shownText(written, '');

  function slide(to: number): void {
    const value = writtenFrom(plainNumber(scale.valueAt(to) / unit.factor, 10), unit.symbol);
    setAnchor({ ...anchor, written: value });
    edit(setParameter(name, value), gesture.current);
  }

  return (
    <div className="parameter">
      <label className="ellipsis" htmlFor={id} title={label === name ? name : `${label} (${name})`}>
        {label} {label !== name && <code aria-hidden>{name}</code>}
      </label>
      <TextField
        id={id}
        value={text}
        aria-label={label}
        aria-invalid={problems.length > 0}
        onCommit={(typed) => typed && edit(setParameter(name, writtenFrom(typed, unit.symbol)))}
      />
      <CommandButton
        command={{ label: `Name and range of ${name}`, icon: SlidersHorizontal, run: onToggle }}
        pressed={isOpen}
      />
      <input
        className="slider"
        type="range"
        aria-label={label}
        aria-valuetext={text}
        style={{ '--share': notch / scale.notches } as CSSProperties}
        max={scale.notches}
        value={notch}
        onPointerDown={() => (gesture.current = {})}
        onKeyDown={({ repeat }) => repeat || (gesture.current = {})}
        onChange={({ target }) => slide(target.valueAsNumber)}
      />
      <div className="row-notes">
        {quantity && isExpression(written) && (
          <p className="row-result">= {withUnit(formatNumber(quantity.formula, 6), si)}</p>
        )}
        <Messages messages={problems} />
      </div>
    </div>
  );
}
