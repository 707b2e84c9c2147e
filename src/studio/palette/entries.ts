import { defaultFilter } from 'cmdk';
import { valueAt } from '../document/paths.js';
import { GROUP_LABELS, select, type ItemName } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';
import { COMMAND_GROUPS } from '../shell/commands.js';
import { showPanel, usePanel } from '../shell/panels.js';
import { PALETTE } from './command.js';

export interface Entry extends Command {
  group: string;
}

const LISTED = 100;

function jumpTo(item: ItemName): void {
  select(item);
  if (usePanel.getState().shown !== 'JSON') showPanel('Inspector');
}

function items(): Entry[] {
  return (Object.keys(GROUP_LABELS) as ItemName['group'][]).flatMap((group) => {
    const entries = valueAt(useDocument.getState().document, [group]);
    const names = typeof entries === 'object' ? Object.keys(entries ?? {}) : [];
    return names.map((name) => ({
      label: name,
      group: GROUP_LABELS[group],
      run: () => jumpTo({ group, name }),
    }));
  });
}

/** The commands that apply just now, and then the items of the model. */
export function currentEntries(): Entry[] {
  const commands = Object.entries(COMMAND_GROUPS).flatMap(([group, members]) =>
    Object.values(members)
      .filter((command) => command !== PALETTE && (command.when?.() ?? true))
      .map((command) => ({ ...command, group })),
  );
  return [...commands, ...items()];
}

/** The entries that have every word, the best first. A model may have far more items than a list should hold. */
export function matching(entries: Entry[], search: string): Entry[] {
  if (!search) return entries.slice(0, LISTED);
  const words = search.toLowerCase().split(/\s+/);
  return entries
    .filter(({ label, group }) => words.every((word) => `${group} ${label}`.toLowerCase().includes(word)))
    .map((entry) => ({ entry, score: defaultFilter(entry.label, search) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, LISTED)
    .map(({ entry }) => entry);
}
