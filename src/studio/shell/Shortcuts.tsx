import type { JSX } from 'react';
import { describeKey } from './command.js';
import { COMMAND_GROUPS } from './commands.js';

export function Shortcuts(): JSX.Element {
  return (
    <div className="shortcuts" role="group" aria-label="All keys" tabIndex={0}>
      {Object.entries(COMMAND_GROUPS).map(([title, commands]) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {Object.values(commands).map(
              ({ label, key }) =>
                key && (
                  <div key={label}>
                    <dt>{label}</dt>
                    <dd>
                      <kbd>{describeKey(key)}</kbd>
                    </dd>
                  </div>
                ),
            )}
          </dl>
        </section>
      ))}
    </div>
  );
}
