import { useEffect, type CSSProperties, type JSX } from 'react';
import { create } from 'zustand';
import { revolutionsPerMinute, whirlInWords } from '../../results/campbell.js';
import type { Mode, ModeSet } from '../../results/modes.js';
import type { Recording } from '../../results/recording.js';
import { useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { formatNumber } from '../widgets/format.js';
import { CampbellPlot } from './CampbellPlot.js';
import { playMode, showMode } from './choice.js';
import { ChoosableRow } from './ChoosableRow.js';
import { figure } from './figure.js';

/** The speed that the user last chose. Like the mode, it stays through edits of the model. */
const useSpeed = create<{ speed?: number }>(() => ({}));
useDocument.subscribe((now, before) => now.original !== before.original && useSpeed.setState({}, true));

function setNear({ campbell }: Recording, speed: number | undefined): ModeSet | undefined {
  if (speed === undefined) return campbell?.sets.at(-1);
  const gapOf = ({ point }: ModeSet): number => Math.abs(campbell!.points[point].speed - speed);
  return campbell?.sets.reduce((a, b) => (gapOf(b) < gapOf(a) ? b : a));
}

function showSet(recording: Recording, set: ModeSet): void {
  recording.showSet(set);
  const run = useRun.getState();
  if (run.recording === recording && run.mode !== undefined) showMode(run.mode);
}

function Rows({ modes }: { modes: readonly Mode[] }): JSX.Element[] {
  return modes.map(({ spin }, index) => (
    <ChoosableRow key={index} index={index}>
      <td>{figure(spin!.frequency)}</td>
      <td>{figure(spin!.rotatingFrequency)}</td>
      <td className={spin!.growth > 0 ? 'unstable' : 'muted'}>
        {spin!.growth ? formatNumber(spin!.growth, 3) : 0}
      </td>
      <td className="motion">{whirlInWords(spin!)}</td>
    </ChoosableRow>
  ));
}

/** The modes of a spinning model at one speed, beside its Campbell diagram if it has one. */
export function SpinModes({ recording }: { recording: Recording }): JSX.Element {
  const { campbell } = recording;
  const set = setNear(
    recording,
    useSpeed((chosen) => chosen.speed),
  );
  useEffect(() => void (set && showSet(recording, set)), [recording, set]);
  // Runs are compared at their top speed.
  useEffect(
    () => () => void (recording.campbell && showSet(recording, setNear(recording, undefined)!)),
    [recording],
  );
  const speed = set && campbell!.points[set.point].speed;

  function pick(at: number, mode: number): void {
    useSpeed.setState({ speed: at });
    playMode(mode);
  }

  return (
    <div className="spin-modes">
      {campbell && set && <CampbellPlot campbell={campbell} point={set.point} pick={pick} />}
      <section className="modes" aria-label="Modes">
        <div>
          <table>
            <thead>
              <tr>
                <th>Mode</th>
                <th title="The frequency that the ground sees">
                  Fixed <small>Hz</small>
                </th>
                <th title="The frequency that the spinning model feels">
                  Rotating <small>Hz</small>
                </th>
                <th>
                  Growth <small>1/s</small>
                </th>
                <th className="motion">Whirl</th>
              </tr>
            </thead>
            <tbody>
              <Rows modes={set?.modes ?? recording.modes} />
            </tbody>
          </table>
        </div>
        <footer className="muted">
          {campbell && set ? (
            <>
              <input
                type="range"
                className="slider"
                style={
                  { '--share': campbell.sets.indexOf(set) / (campbell.sets.length - 1 || 1) } as CSSProperties
                }
                aria-label="Speed of the modes"
                aria-valuetext={`${formatNumber(speed!)} rad/s`}
                max={campbell.sets.length - 1}
                value={campbell.sets.indexOf(set)}
                onChange={({ target }) =>
                  useSpeed.setState({
                    speed: campbell.points[campbell.sets[target.valueAsNumber].point].speed,
                  })
                }
              />
              <output>
                {formatNumber(speed!)} rad/s, {formatNumber(revolutionsPerMinute(speed!))} rpm
              </output>
            </>
          ) : (
            <span className="ellipsis">
              Click a mode, or press ↑ and ↓. It is shown without the spin itself.
            </span>
          )}
        </footer>
      </section>
    </div>
  );
}
