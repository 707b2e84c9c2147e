import { MoveUp } from 'lucide-react';
import type { JSX } from 'react';
import { useRun } from '../../run/store.js';
import { describeKey } from '../../shell/command.js';
import { useTheme } from '../../shell/theme.js';
import { formatNumber } from '../../widgets/format.js';
import { VIEW_COMMANDS } from '../commands.js';
import { PALETTES } from '../drawing/palette.js';
import { useView } from '../store.js';
import { usualForce } from './force-scale.js';
import './contacts.css';

const { contactPoints, contactForces } = VIEW_COMMANDS;

function inNewtons(force: number): string {
  const [size, prefix] =
    force >= 1e6 ? [1e6, 'M'] : force >= 1e3 ? [1e3, 'k'] : force >= 0.1 ? [1, ''] : [1e-3, 'm'];
  return `${formatNumber(force / size)} ${prefix}N`;
}

/** In the legend: what the marks of contacts mean, and the switches for them. */
export function ContactKey(): JSX.Element {
  const showsPoints = useView((view) => view.contactPoints);
  const showsForces = useView((view) => view.contactForces);
  const palette = PALETTES[useTheme((state) => state.theme)];
  const usual = useRun((run) => (run.recording ? usualForce(run.recording) : 0));
  return (
    <div className="contact-key">
      <button
        type="button"
        className="button"
        aria-label={`${contactPoints.label}: sticking and slipping`}
        aria-pressed={showsPoints}
        title={`${contactPoints.label} (${describeKey(contactPoints.key)})`}
        onClick={contactPoints.run}
      >
        {(['sticking', 'slipping'] as const).map((state) => (
          <span key={state}>
            <i data-state={state} style={{ background: palette[state].getStyle() }} />
            {state}
          </span>
        ))}
      </button>
      <button
        type="button"
        className="button"
        aria-label={contactForces.label}
        aria-pressed={showsForces}
        title={`${contactForces.label} (${describeKey(contactForces.key)}). An arrow grows with the square root of its force, up to twice the length that this one has.`}
        onClick={contactForces.run}
      >
        <MoveUp aria-hidden />
        {usual ? inNewtons(usual) : 'force'}
      </button>
    </div>
  );
}
