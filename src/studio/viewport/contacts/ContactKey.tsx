import { MoveUp } from 'lucide-react';
import type { JSX } from 'react';
import { useRun, type RunState } from '../../run/store.js';
import { describeKey } from '../../shell/command.js';
import { useTheme } from '../../shell/theme.js';
import { formatNumber } from '../../widgets/format.js';
import { RAMPS } from '../color-scale.js';
import { VIEW_COMMANDS } from '../commands.js';
import { PALETTES } from '../drawing/palette.js';
import { toggleLayer, useView } from '../store.js';
import { highPressure, usualForce } from './force-scale.js';
import './contacts.css';

const { contactPoints, contactForces } = VIEW_COMMANDS;

function withPrefix(value: number, unit: string): string {
  const [size, prefix] =
    value >= 1e6 ? [1e6, 'M'] : value >= 1e3 ? [1e3, 'k'] : value >= 0.1 ? [1, ''] : [1e-3, 'm'];
  return `${formatNumber(value / size)} ${prefix}${unit}`;
}

const hasContactWith = ({ recording }: RunState, key: 'hasPressure' | 'edges'): boolean =>
  recording?.outline.scene.items.some((item) => item.kind === 'contact' && item[key]) ?? false;

/** Of contact between deformable bodies. */
function PressureKey(): JSX.Element {
  const showsPressure = useView((view) => view.contactPressure);
  const showsSegments = useView((view) => view.contactSegments);
  const hasSegments = useRun((run) => hasContactWith(run, 'edges'));
  const high = useRun((run) => (run.recording ? highPressure(run.recording) : 0));
  return (
    <>
      <div className="contact-key">
        <button
          type="button"
          className="button"
          aria-label="Contact pressure"
          aria-pressed={showsPressure}
          title="Colours the contact points by their pressure, or else by whether they stick"
          onClick={() => toggleLayer('contactPressure')}
        >
          pressure
        </button>
        {hasSegments && (
          <button
            type="button"
            className="button"
            aria-label="Contact segments"
            aria-pressed={showsSegments}
            title="Draws the segments in which the faces of the two bodies overlap"
            onClick={() => toggleLayer('contactSegments')}
          >
            segments
          </button>
        )}
      </div>
      {showsPressure && high > 0 && (
        <>
          <div className="ramp" style={{ background: `linear-gradient(to right, ${RAMPS.rising.join()})` }} />
          <div className="ticks">
            <span>0</span>
            <span>{withPrefix(high / 2, 'Pa')}</span>
            <span>≥ {withPrefix(high, 'Pa')}</span>
          </div>
        </>
      )}
    </>
  );
}

/** In the legend: what the marks of contacts mean, and the switches for them. */
export function ContactKey(): JSX.Element {
  const showsPoints = useView((view) => view.contactPoints);
  const showsForces = useView((view) => view.contactForces);
  const palette = PALETTES[useTheme((state) => state.theme)];
  const usual = useRun((run) => (run.recording ? usualForce(run.recording) : 0));
  const byPressure = useView((view) => view.contactPressure);
  const presses = useRun((run) => hasContactWith(run, 'hasPressure'));
  return (
    <>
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
              <i
                data-state={state}
                style={{ background: presses && byPressure ? 'currentColor' : palette[state].getStyle() }}
              />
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
          {usual ? withPrefix(usual, 'N') : 'force'}
        </button>
      </div>
      {presses && <PressureKey />}
    </>
  );
}
