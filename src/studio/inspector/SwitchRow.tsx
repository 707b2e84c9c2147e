import { useId, type JSX, type ReactNode } from 'react';

interface Props {
  label: string;
  help: string;
  isOn: boolean;
  /** Why it cannot be switched, if it cannot. */
  problem?: string;
  onSwitch(): void;
  /** Follows the switch. */
  children?: ReactNode;
}

/** A row that turns an item into another kind, and back. */
export function SwitchRow({ label, help, isOn, problem, onSwitch, children }: Props): JSX.Element {
  const id = useId();
  return (
    <div className="form-row">
      <label htmlFor={id} title={problem ?? help}>
        {label}
      </label>
      <div className="kind-switch">
        <input
          id={id}
          type="checkbox"
          role="switch"
          checked={isOn}
          disabled={problem !== undefined}
          title={problem}
          onChange={onSwitch}
        />
        {children}
      </div>
      <p className="row-help">
        <strong>{label}.</strong> {help}
      </p>
    </div>
  );
}
