import type { JSX } from 'react';
import { Swatch } from '../compare/Swatch.js';
import { useRuns } from '../compare/use-runs.js';
import { analysisOf, useRun } from '../run/store.js';
import { ChoosableRow } from './ChoosableRow.js';
import { figure } from './figure.js';
import './modes.css';

/** The frequencies or load factors of several runs, mode by mode. */
export function ComparedModes(): JSX.Element {
  const runs = useRuns();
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
              <ChoosableRow key={index} index={index}>
                {runs.map(({ ink, recording }) => (
                  <td key={ink}>{recording?.modes[index] && figure(recording.modes[index].value)}</td>
                ))}
              </ChoosableRow>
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
