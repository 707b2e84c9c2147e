import { useId, useMemo, useState, type CSSProperties, type JSX } from 'react';
import type { ModelDocument } from '../../model/schema/model.js';
import { unitOf } from '../../model/units.js';
import { writtenParameter } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { numberOf, quantityOf, scopeOf } from '../document/scope.js';
import { scaleOf, shownText, shownUnit, writtenFrom } from '../inspector/quantities.js';
import { useStandIn } from '../run/stand-in.js';
import { formatNumber, plainNumber, withUnit } from '../widgets/format.js';
import { moveSlider } from './showing.js';
import './sliders.css';

function StepSlider({ name, document }: { name: string; document: ModelDocument }): JSX.Element {
  const id = useId();
  const scope = useMemo(() => scopeOf(document.parameters), [document.parameters]);
  const entry = valueAt(document, ['parameters', name]);
  const written = writtenParameter(document, name);
  const quantity = quantityOf(written, scope);
  const value = quantity?.formula ?? 0;
  // A range that followed the slider would run away under the pointer.
  const [{ start, unit }] = useState({
    start: value,
    unit: shownUnit(written, quantity?.dimension ? unitOf(quantity.dimension) : ''),
  });
  const [min, max, step] = ['min', 'max', 'step'].map((key) => numberOf(valueAt(entry, [key]), scope));
  const isOrdered = (min ?? -Infinity) < (max ?? Infinity) && (step ?? 1) > 0;
  const scale = scaleOf(isOrdered ? { min, max, step } : {}, start, unit.factor);
  const notch = Math.max(0, Math.min(scale.notchOf(value), scale.notches));
  const text = withUnit(formatNumber(value / unit.factor), unit.symbol);
  return (
    <div className="step-slider">
      <label htmlFor={id}>{shownText(valueAt(entry, ['label']), '') || name}</label>
      <span aria-hidden>{text}</span>
      <input
        id={id}
        className="slider"
        type="range"
        aria-valuetext={text}
        style={{ '--share': notch / scale.notches } as CSSProperties}
        max={scale.notches}
        value={notch}
        onChange={({ target }) =>
          moveSlider(
            name,
            writtenFrom(plainNumber(scale.valueAt(target.valueAsNumber) / unit.factor, 10), unit.symbol),
          )
        }
        // A clicker that sends arrows must go on turning steps.
        onPointerUp={({ currentTarget }) => currentTarget.blur()}
      />
    </div>
  );
}

/** Sliders that change the step on show, and never the document. */
export function StepSliders({ names }: { names: readonly string[] }): JSX.Element | undefined {
  const document = useStandIn((standIn) => standIn.document);
  const known = [...new Set(names)].filter((name) => writtenParameter(document, name) !== undefined);
  if (!document || !known.length) return undefined;
  return (
    <div className="step-sliders" role="group" aria-label="Sliders">
      {known.map((name) => (
        <StepSlider key={name} name={name} document={document} />
      ))}
    </div>
  );
}
