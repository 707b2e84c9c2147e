import * as Menu from '@radix-ui/react-dropdown-menu';
import { ChevronRight } from 'lucide-react';
import { useRef, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { describeKey, type Command } from '../shell/command.js';

export type MenuEntry = Command | { label: string; entries: readonly MenuEntry[] };

export interface MenuPlacement {
  at: { left: number; top: number };
  onClose(): void;
  /** Takes the focus back. */
  onClosed(): void;
}

interface Props extends MenuPlacement {
  label: string;
  entries: readonly MenuEntry[];
}

export function PopupMenu({ label, entries, at, onClose, onClosed }: Props): JSX.Element {
  const chosen = useRef<Command>(undefined);
  // The command waits for the menu to let go of the focus, which a dialog or a name field then takes.
  function finish(event: Event): void {
    event.preventDefault();
    if (document.querySelector('.item-menu')) return;
    onClosed();
    chosen.current?.run();
  }
  const itemOf = (entry: MenuEntry): JSX.Element =>
    'entries' in entry ? (
      <Menu.Sub key={entry.label}>
        <Menu.SubTrigger>
          {entry.label}
          <span className="spacer" />
          <ChevronRight aria-hidden />
        </Menu.SubTrigger>
        <Menu.Portal>
          <Menu.SubContent className="item-menu" alignOffset={-5} collisionPadding={8}>
            {entry.entries.map(itemOf)}
          </Menu.SubContent>
        </Menu.Portal>
      </Menu.Sub>
    ) : (
      <Menu.Item
        key={entry.label}
        disabled={entry.when?.() === false}
        onSelect={() => (chosen.current = entry)}
      >
        {entry.icon && <entry.icon aria-hidden />}
        {entry.label}
        {entry.key && <kbd>{describeKey(entry.key)}</kbd>}
      </Menu.Item>
    );
  return createPortal(
    <Menu.Root open modal={false} onOpenChange={onClose}>
      <Menu.Trigger aria-label={label} tabIndex={-1} style={{ position: 'fixed', ...at }} />
      <Menu.Content
        className="item-menu"
        align="start"
        onCloseAutoFocus={finish}
        onKeyDown={(event) => event.stopPropagation()}
      >
        {entries.map(itemOf)}
      </Menu.Content>
    </Menu.Root>,
    document.body,
  );
}
