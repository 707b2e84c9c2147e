import { useEffect, useRef, type JSX } from 'react';
import type { ReducedMode } from '../../results/reduction.js';
import { figure } from '../modes/figure.js';
import '../modes/modes.css';
import { useRun } from '../run/store.js';
import { mostShownIn, reductionIn, showAlone, useShownMode } from './alone.js';
import './reduction.css';

/** In percent. A mode that is further off than this is marked. */
const POOR = 5;

interface RowProps {
  mode: ReducedMode;
  index: number;
  isShown: boolean;
  show?(): void;
}

function ModeRow({ mode: { label, frequency, fullFrequency }, index, isShown, show }: RowProps): JSX.Element {
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isShown) row.current!.scrollIntoView({ block: 'nearest' });
  }, [isShown]);
  const error = fullFrequency ? Math.abs(100 * (frequency / fullFrequency - 1)) : undefined;
  return (
    <tr ref={row} aria-current={isShown} title={show && `Show this mode: ${label}`} onClick={show}>
      <th scope="row">
        <button type="button" aria-label={`Mode ${index + 1}`} aria-pressed={isShown} disabled={!show}>
          {index + 1}
        </button>
      </th>
      <td className="label">{label}</td>
      <td>{figure(frequency)}</td>
      <td>{fullFrequency && figure(fullFrequency)}</td>
      <td className={error! > POOR ? 'poor' : undefined}>{error?.toFixed(error < 10 ? 2 : 0)}</td>
    </tr>
  );
}

/** The free modes of a reduced body, against those of its whole mesh. A click shows one. */
export function BodyModes({ body }: { body: string }): JSX.Element | undefined {
  const modes = useRun((run) => reductionIn(run, body)?.modes);
  const most = useRun(mostShownIn);
  const shown = useShownMode(body);
  if (!modes) return undefined;
  return (
    <div className="modes own">
      <div>
        <table aria-label={`Modes of ${body}`}>
          <thead>
            <tr>
              <th aria-label="Mode">#</th>
              <th className="label">Mostly</th>
              <th>
                Reduced <small>Hz</small>
              </th>
              <th title="Of the whole mesh, with the same interfaces rigid. The highest modes are not compared.">
                Full <small>Hz</small>
              </th>
              <th>
                Error <small>%</small>
              </th>
            </tr>
          </thead>
          <tbody>
            {modes.map((mode, index) => (
              <ModeRow
                key={index}
                mode={mode}
                index={index}
                isShown={index === shown}
                show={index < most ? () => showAlone(body, index) : undefined}
              />
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
