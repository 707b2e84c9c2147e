import * as Menu from '@radix-ui/react-dropdown-menu';
import { useRef, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { describeKey, type Command } from '../shell/command.js';

const { rename, duplicate, copy, paste, repeat, remove } = EDIT_COMMANDS;
const ENTRIES: Command[] = [rename, duplicate, copy, paste, { ...repeat, label: 'Repeat…' }, remove];

interface Props {
  at: { left: number; top: number };
  onClose(): void;
  /** Takes the focus back. */
  onClosed(): void;
}

export default function ItemMenu({ at, onClose, onClosed }: Props): JSX.Element {
  const chosen = useRef<Command>(undefined);
  // The command waits for the menu to let go of the focus, which a dialog or a name field then takes.
  function finish(event: Event): void {
    event.preventDefault();
    if (document.querySelector('.item-menu')) return;
    onClosed();
    chosen.current?.run();
  }
  return createPortal(
    <Menu.Root open modal={false} onOpenChange={onClose}>
      <Menu.Trigger aria-label="Edit" tabIndex={-1} style={{ position: 'fixed', ...at }} />
      <Menu.Content
        className="item-menu"
        align="start"
        onCloseAutoFocus={finish}
        onKeyDown={(event) => event.stopPropagation()}
      >
        {ENTRIES.map((command) => (
          <Menu.Item
            key={command.label}
            disabled={!command.when?.()}
            onSelect={() => (chosen.current = command)}
          >
            {command.icon && <command.icon aria-hidden />}
            {command.label}
            {command.key && <kbd>{describeKey(command.key)}</kbd>}
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>,
    document.body,
  );
}
