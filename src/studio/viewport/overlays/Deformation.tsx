import type { JSX } from 'react';
import { isModes, useRun } from '../../run/store.js';
import { COMMANDS } from '../../shell/commands.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { formatNumber } from '../../widgets/format.js';
import { hasCells } from '../display.js';
import { restyle, useDisplay, useView } from '../store.js';

const FACTORS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000];

const scaleLabel = (factor: number, what: string): string =>
  factor === 1 ? 'True scale' : `${what} ${formatNumber(factor)}×`;
/** A mode has no true scale. */
const swingLabel = (factor: number): string => `Swing ${formatNumber(factor)}×`;

/** Chooses the factor on displacements and says what it is, beside the switches for the ghost and the mesh. */
export function Deformation(): JSX.Element {
  const chosen = useView((view) => view.deformation);
  const meshLines = useView((view) => view.meshLines ?? false);
  const { factor: whole, flexing, ghost } = useDisplay();
  const factor = flexing ?? whole;
  const hasMesh = useRun(hasCells);
  const labelOf = useRun(isModes)
    ? swingLabel
    : (option: number) => scaleLabel(option, flexing ? 'Deformation' : 'Magnified');
  return (
    <div className="deformation" data-magnified={factor !== 1}>
      <select
        className="field"
        aria-label="Deformation scale"
        title="Deformation scale (Shift+D)"
        value={chosen ?? ''}
        onChange={({ target }) => restyle({ deformation: Number(target.value) || undefined })}
      >
        <option value="">{chosen ? 'Auto' : `${labelOf(factor)}, auto`}</option>
        {[...new Set([...FACTORS, chosen ?? 1])].map((option) => (
          <option key={option} value={option}>
            {labelOf(option)}
          </option>
        ))}
      </select>
      <CommandButton command={COMMANDS.ghost} pressed={ghost} />
      {hasMesh && <CommandButton command={COMMANDS.meshLines} pressed={meshLines} />}
    </div>
  );
}
