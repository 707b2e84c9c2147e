import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { namesOf } from '../document/items.js';
import { useDocument } from '../document/store.js';
import './sliders.css';

interface Props {
  chosen: readonly string[];
  onChoose(names: string[]): void;
}

/** Chooses the parameters that get a slider. */
export function SliderChoice({ chosen, onChoose }: Props): JSX.Element {
  const names = useDocument(useShallow(({ document }) => namesOf(document, 'parameters')));
  return (
    <div className="slider-choice" role="group" aria-label="Sliders to show">
      {names.map((name) => (
        <button
          key={name}
          type="button"
          className="button"
          aria-pressed={chosen.includes(name)}
          onClick={() => onChoose(names.filter((each) => chosen.includes(each) !== (each === name)))}
        >
          <span className="ellipsis">{name}</span>
        </button>
      ))}
      {!names.length && <p className="muted">The model has no parameters.</p>}
    </div>
  );
}
