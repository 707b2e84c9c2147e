import type { JSX } from 'react';
import { describeKey, useShortcuts, type Command } from './command.js';

/** Commands of one label share a line. */
function keysByLabel(commands: readonly Command[]): [label: string, keys: string[]][] {
  const keys = new Map<string, string[]>();
  for (const { label, key } of commands) if (key) keys.set(label, [...(keys.get(label) ?? []), key]);
  return [...keys];
}

export function Shortcuts(): JSX.Element {
  const groups = useShortcuts((shortcuts) => shortcuts.groups);
  return (
    <div className="shortcuts" role="group" aria-label="All keys" tabIndex={0}>
      {Object.entries(groups).map(([title, commands]) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {keysByLabel(Object.values(commands)).map(([label, keys]) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd key={key}>{describeKey(key)}</kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}
