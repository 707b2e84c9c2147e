import type { JSX } from 'react';
import { describeKey, type Command } from '../shell/command.js';

interface Props {
  command: Command;
  /** Words to show. Without them the button is its icon. */
  text?: string;
  /** What the command would act on, for the tooltip. */
  detail?: string;
  pressed?: boolean;
  disabled?: boolean;
  className?: string;
}

export function CommandButton({
  command,
  text,
  detail,
  pressed,
  disabled,
  className = '',
}: Props): JSX.Element {
  const { label, icon: Icon, key, run } = command;
  return (
    <button
      type="button"
      className={`button ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={label + (detail ? `: ${detail}` : '') + (key ? ` (${describeKey(key)})` : '')}
      disabled={disabled}
      onClick={run}
    >
      {Icon && <Icon aria-hidden />}
      {text && <span>{text}</span>}
    </button>
  );
}
