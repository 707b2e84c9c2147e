import type { JSX } from 'react';
import { describeKey } from '../shell/command.js';
import { TOOL_COMMANDS } from './commands.js';

const STARTERS = [TOOL_COMMANDS.link, TOOL_COMMANDS.beam, TOOL_COMMANDS.rope, TOOL_COMMANDS.plate];

export function Invitation(): JSX.Element {
  return (
    <div className="invitation">
      <strong>Draw a body to begin</strong>
      <p className="muted">Then click where its hinges and supports go, and watch it move.</p>
      <div>
        {STARTERS.map(({ label, key, run }) => (
          <button key={key} type="button" className="button" onClick={run}>
            <span>{label.replace(/^Draw a (.)/, (_, letter: string) => letter.toUpperCase())}</span>
            <kbd>{describeKey(key!)}</kbd>
          </button>
        ))}
      </div>
    </div>
  );
}
