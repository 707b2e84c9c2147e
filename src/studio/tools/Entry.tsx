import { useEffect, useRef, type JSX, type KeyboardEvent } from 'react';
import { backOut, useTools } from './store.js';

interface Props {
  label: string;
  placeholder: string;
  /** Returns why the text cannot be used, if it cannot. */
  onEnter(text: string): string | undefined;
}

/** The field that stands in for the pointer. Enter leads to it from wherever that key has no other use. */
export function Entry({ label, placeholder, onEnter }: Props): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    const focus = (event: globalThis.KeyboardEvent): void => {
      const { key, target, defaultPrevented } = event;
      const isFree =
        target === document.body || (target as Element).matches('.tool-palette [aria-pressed=true]');
      if (key !== 'Enter' || defaultPrevented || !isFree) return;
      event.preventDefault();
      field.current?.focus();
    };
    addEventListener('keydown', focus, listening);
    return () => listening.abort();
  }, []);

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    if (key === 'Escape') {
      currentTarget.value = '';
      currentTarget.blur();
      backOut();
    } else if (key === 'Enter' && currentTarget.value.trim()) {
      const refusal = onEnter(currentTarget.value);
      useTools.setState({ refusal });
      if (!refusal) currentTarget.value = '';
    }
  }

  return (
    <input
      ref={field}
      className="field entry"
      aria-label={label}
      placeholder={placeholder}
      title={`${label} (Enter)`}
      autoComplete="off"
      spellCheck={false}
      onKeyDown={onKeyDown}
    />
  );
}
