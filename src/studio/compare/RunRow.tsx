import { X } from 'lucide-react';
import type { JSX } from 'react';
import type { ComparedRun } from '../../model/schema/comparison.js';
import type { Written } from '../../model/schema/fields.js';
import { valueAt, withValue } from '../document/paths.js';
import type { ShownRun } from '../run/store.js';
import { formatSeconds } from '../widgets/format.js';
import { TextField } from '../widgets/TextField.js';
import { withSetting, type Factor } from './factors.js';
import { fateOf } from './fate.js';
import { Swatch } from './Swatch.js';

const writtenFrom = (text: string): Written | undefined =>
  !text ? undefined : Number.isFinite(Number(text)) ? Number(text) : text;

function outcomeOf(run: ShownRun | undefined): string {
  if (!run || run.isStarting || run.phase === 'running') return 'Solving';
  return fateOf(run) ?? (run.phase === 'ok' ? `Solved in ${formatSeconds(run.stats!.solveSeconds)}` : '');
}

interface Props {
  run: ComparedRun;
  index: number;
  shown?: ShownRun;
  factors: readonly Factor[];
  /** Nothing takes the run out. */
  onChange(run: ComparedRun | undefined): void;
}

export function RunRow({ run, index, shown, factors, onChange }: Props): JSX.Element {
  const name = `run ${index + 1}`;
  return (
    <tr>
      <td>
        <Swatch run={shown ?? { ink: index }} />
      </td>
      {factors.map((factor) => {
        const { path, label, own, choices } = factor;
        const value = valueAt(run, path);
        const set = (to: Written | undefined): void => onChange(withSetting(run, factor, to));
        return (
          <td key={path.join()}>
            {choices ? (
              <select
                className="field"
                aria-label={`${label} of ${name}`}
                value={String(value ?? own)}
                onChange={({ target }) => set(target.value)}
              >
                {choices.map(([choice, text]) => (
                  <option key={choice} value={choice}>
                    {text}
                  </option>
                ))}
              </select>
            ) : (
              <TextField
                aria-label={`${label} of ${name}`}
                value={String(value ?? '')}
                placeholder={String(own ?? '')}
                onCommit={(text) => set(writtenFrom(text))}
              />
            )}
          </td>
        );
      })}
      <td className="label">
        <TextField
          aria-label={`Label of ${name}`}
          value={String(valueAt(run, ['label']) ?? '')}
          placeholder={shown?.label}
          onCommit={(text) => onChange(withValue(run, ['label'], text || undefined))}
        />
      </td>
      <td className="outcome" data-failed={Boolean(shown && fateOf(shown))}>
        {outcomeOf(shown)}
      </td>
      <td>
        <button
          type="button"
          className="button"
          aria-label={`Remove ${name}`}
          title="Remove this run"
          onClick={() => onChange(undefined)}
        >
          <X aria-hidden />
        </button>
      </td>
    </tr>
  );
}
