import { Command as Menu } from 'cmdk';
import { useEffect, useRef, useState, type JSX } from 'react';
import { flushSync } from 'react-dom';
import { describeKey } from '../shell/command.js';
import { showDialog } from '../shell/dialogs.js';
import { currentEntries, matching, type Entry } from './entries.js';
import './palette.css';

function choose({ run }: Entry): void {
  // A command may move the focus, which an open dialog would not allow.
  flushSync(() => showDialog(undefined));
  run();
}

function Row({ entry }: { entry: Entry }): JSX.Element {
  const { label, group, icon: Icon, key } = entry;
  return (
    <Menu.Item value={`${group}/${label}`} onSelect={() => choose(entry)}>
      <span className="icon">{Icon && <Icon aria-hidden />}</span>
      <span className="ellipsis">{label}</span>
      <span className="muted spacer">{group}</span>
      {key && <kbd>{describeKey(key)}</kbd>}
    </Menu.Item>
  );
}

export function Palette(): JSX.Element {
  const [entries] = useState(currentEntries);
  const [search, setSearch] = useState('');
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const listed = matching(entries, search.trim());
  return (
    <Menu className="palette" label="Find a command or an item" shouldFilter={false} vimBindings={false} loop>
      <Menu.Input
        ref={input}
        className="field"
        placeholder="Type a command, or the name of an item"
        value={search}
        onValueChange={setSearch}
      />
      {!listed.length && <p role="status">No command or item matches.</p>}
      <Menu.List>
        {listed.map((entry) => (
          <Row key={`${entry.group}/${entry.label}`} entry={entry} />
        ))}
      </Menu.List>
    </Menu>
  );
}
