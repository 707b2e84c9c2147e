import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';

/** Something the user can do, from a button or the keyboard. */
export interface Command {
  label: string;
  icon?: LucideIcon;
  /** As `KeyboardEvent.key` gives it, with letters in lower case and `Shift+` before a letter or a named key. `Ctrl+` comes first, and is ⌘ too. */
  key?: string;
  /** Its key also works while the user types in a field. */
  whileTyping?: boolean;
  /** Whether it applies just now. Left out: always. */
  when?(): boolean;
  run(): void;
}

export type CommandGroups = Record<string, Record<string, Command>>;

/** The commands whose keys work just now: the studio's, or the presenter's. */
export const useShortcuts = create<{ groups: CommandGroups }>(() => ({ groups: {} }));

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};

export const describeKey = (key: string): string =>
  key.replace(
    /^((?:Ctrl\+)?(?:Shift\+)?)(.+)$/,
    (_, shift: string = '', name: string) =>
      shift + (KEY_NAMES[name] ?? name[0].toUpperCase() + name.slice(1)),
  );

function keyOf({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): string {
  const control = ctrlKey || metaKey ? 'Ctrl+' : '';
  if (!/^[a-z]/i.test(key)) return control + key;
  return control + (shiftKey ? 'Shift+' : '') + (key.length === 1 ? key.toLowerCase() : key);
}

/** Whether the control in focus has its own use for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (document.querySelector('dialog[open]')) return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('select, textarea, [contenteditable], input:not([type=range])')) return true;
  if (key === ' ') return target.matches('button');
  return /^(Arrow|Home|End)/.test(key) && target.matches('input:not([data-shortcuts]), [role=separator]');
}

export function listenForShortcuts(groups: CommandGroups): void {
  useShortcuts.setState({ groups });
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey) return;
    const commands = Object.values(useShortcuts.getState().groups).flatMap((group) => Object.values(group));
    const offered = isTaken(event) ? commands.filter(({ whileTyping }) => whileTyping) : commands;
    const command = offered.find(({ key, when }) => key === keyOf(event) && (when?.() ?? true));
    if (!command) return;
    event.preventDefault();
    command.run();
  });
  // A button that was clicked, not reached by keyboard, would otherwise take the next Space for itself.
  addEventListener('click', ({ target, detail }) => {
    if (detail > 0 && target instanceof Element && !target.closest('dialog'))
      target.closest('button')?.blur();
  });
}
