import { type CSSProperties, type JSX } from 'react';
import { RIGID_MOTIONS, kindOfMode, mainMotionOf, type Mode } from '../../results/modes.js';
import type { Recording } from '../../results/recording.js';
import { isUnfinished, useRun } from '../run/store.js';
import { ChoosableRow } from './ChoosableRow.js';
import { figure } from './figure.js';
import { SpinModes } from './SpinModes.js';
import './modes.css';

function Share({ share }: { share: number }): JSX.Element {
  return (
    <td className="mass-share" style={{ '--share': share } as CSSProperties}>
      {share >= 0.0005 && (100 * share).toFixed(1)}
    </td>
  );
}

/** `motions` are the indices of the effective masses to show. Buckling has none. */
function ModeRow({ mode, index, motions }: { mode: Mode; index: number; motions?: number[] }): JSX.Element {
  const kind = kindOfMode(mode);
  return (
    <ChoosableRow index={index}>
      <td>{figure(mode.value)}</td>
      {motions && (
        <td className={kind && (mode.value ? 'unstable' : 'muted')}>{kind ?? figure(1 / mode.value)}</td>
      )}
      <td className="motion">{mainMotionOf(mode)?.name}</td>
      {motions?.map((motion) => (
        <Share key={motion} share={mode.effectiveMass[motion]} />
      ))}
    </ChoosableRow>
  );
}

function NoModes({ vibrates }: { vibrates: boolean }): JSX.Element {
  const text = useRun((run) => {
    if (isUnfinished(run)) return 'Finding the modes…';
    if (run.phase !== 'ok') return 'The run ended before it found any modes.';
    return vibrates
      ? 'Nothing is free to move, so there are no modes.'
      : 'The model does not buckle under these loads.';
  });
  return <p className="empty">{text}</p>;
}

export function ModeTable({ recording }: { recording: Recording }): JSX.Element {
  const modes = useRun(() => recording.modes);
  const { history, scene } = recording.outline;
  const vibrates = history.analysis === 'modal';
  if (!modes.length) return <NoModes vibrates={vibrates} />;
  if (modes[0].spin) return <SpinModes recording={recording} />;
  const motions = vibrates ? (scene.planar ? [0, 1, 5] : [...RIGID_MOTIONS.keys()]) : undefined;
  return (
    <section className="modes" aria-label="Modes">
      <div>
        <table>
          <thead>
            <tr>
              <th>Mode</th>
              <th>
                {vibrates ? (
                  <>
                    Frequency <small>Hz</small>
                  </>
                ) : (
                  'Load factor'
                )}
              </th>
              {vibrates && (
                <th>
                  Period <small>s</small>
                </th>
              )}
              <th className="motion">Main motion</th>
              {motions?.map((motion) => (
                <th
                  key={motion}
                  className="mass-share"
                  title={`Effective ${motion < 3 ? 'mass along' : 'inertia about'} ${'xyz'[motion % 3]}`}
                >
                  {RIGID_MOTIONS[motion]} <small>%</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {modes.map((mode, index) => (
              <ModeRow key={index} mode={mode} index={index} motions={motions} />
            ))}
          </tbody>
        </table>
      </div>
      <footer className="muted">
        <span className="ellipsis">
          Click a mode, or press ↑ and ↓. Its size and pace on screen are arbitrary.
        </span>
        {motions && (
          <span className="mass-share">
            Effective mass in all:{' '}
            {motions
              .slice(0, scene.planar ? 2 : 3)
              .map(
                (motion) =>
                  `${RIGID_MOTIONS[motion]} ${(100 * modes.reduce((sum, mode) => sum + mode.effectiveMass[motion], 0)).toFixed(0)} %`,
              )
              .join(', ')}
          </span>
        )}
      </footer>
    </section>
  );
}
