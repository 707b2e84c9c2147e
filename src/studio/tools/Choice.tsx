import { useRef, type JSX } from 'react';

interface Props<T> {
  label: string;
  value: T;
  options: [value: T, text: string][];
  onChoose(value: T): void;
}

/** A list that gives the focus back after a choice with the pointer, so that the keys of the tools go on working. */
export function Choice<T extends string | number>({
  label,
  value,
  options,
  onChoose,
}: Props<T>): JSX.Element {
  const byPointer = useRef(false);
  return (
    <select
      className="field"
      aria-label={label}
      title={label}
      value={value}
      onPointerDown={() => (byPointer.current = true)}
      onKeyDown={({ key, currentTarget }) => {
        byPointer.current = false;
        if (key === 'Escape') currentTarget.blur();
      }}
      onChange={({ target }) => {
        onChoose(options[target.selectedIndex][0]);
        if (byPointer.current) target.blur();
      }}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
