import type { JSX } from 'react';
import { Swatch } from '../compare/Swatch.js';
import { useRuns } from '../compare/use-runs.js';
import { analysisOf, useRun } from '../run/store.js';
import { playMode } from './choice.js';
import { figure } from './figure.js';
import './modes.css';

const reveal = (row: HTMLElement | null): void => void row?.scrollIntoView({ block: 'nearest' });

/** The frequencies or load factors of several runs, mode by mode. */
export function ComparedModes(): JSX.Element {
  const runs = useRuns();
  const shown = useRun((run) => run.mode);
  const count = useRun(({ recording }) => recording?.modes.length ?? 0);
  const vibrates = useRun(analysisOf) === 'modal';
  return (
    <section className="modes compared" aria-label="Modes">
      <div>
        <table>
          <thead>
            <tr>
              <th>Mode</th>
              {runs.map((run) => (
                <th key={run.ink} title={run.label} className="ellipsis">
                  <Swatch run={run} /> {run.label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: count }, (_, index) => (
              <tr
                key={index}
                ref={index === shown ? reveal : undefined}
                aria-current={index === shown}
                onClick={() => playMode(index)}
              >
                <th scope="row">
                  <button type="button" aria-label={`Mode ${index + 1}`} aria-pressed={index === shown}>
                    {index + 1}
                  </button>
                </th>
                {runs.map(({ ink, recording }) => (
                  <td key={ink}>{recording?.modes[index] && figure(recording.modes[index].value)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <footer className="muted">
        {vibrates ? 'Frequencies in Hz' : 'Load factors'}, each run’s{' '}
        {runs[0].recording?.campbell ? 'at the top speed of its Campbell diagram.' : 'in ascending order.'}
      </footer>
    </section>
  );
}
