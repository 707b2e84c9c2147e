import { useCallback, useMemo, useState, type JSX, type PointerEvent } from 'react';
import type { Campbell } from '../../results/campbell.js';
import type { ModeSet } from '../../results/modes.js';
import { Choice } from '../plots/Card.js';
import { Curves } from '../plots/Curves.js';
import { INKS, INSET } from '../plots/figure.js';
import { shareIn } from '../plots/load-path.js';
import { useRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { formatNumber } from '../widgets/format.js';
import { WHIRL_INKS, drawingOf, viewOf, type FrequencyKey } from './campbell.js';

interface Props {
  campbell: Campbell & { sets: ModeSet[] };
  /** The point whose modes are listed. */
  point: number;
  /** Shows a mode at the nearest speed that has shapes. */
  pick(speed: number, mode: number): void;
}

const FRAMES = [
  ['frequency', 'Fixed frame'],
  ['rotatingFrequency', 'Rotating frame'],
] as const;
const WHIRL_LABELS = { forward: 'Forward', backward: 'Backward', none: 'No whirl' };
/** More critical speeds or bands than this are drawn, but not listed. */
const MOST_LISTED = 6;

/** Frequency against speed. A click or a drag shows the nearest mode. */
export function CampbellPlot({ campbell, point, pick }: Props): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const shown = useRun((run) => run.mode);
  const [frequency, setFrequency] = useState<FrequencyKey>('frequency');
  const [band, setBand] = useState<number>();
  const { points, sets, criticalSpeeds, unstableBands } = campbell;
  const view = useMemo(
    () => viewOf(campbell, frequency, campbell.unstableBands[band!]),
    [campbell, frequency, band],
  );
  const draw = useCallback(
    (width: number, height: number) => drawingOf(view, theme, width, height),
    [view, theme],
  );
  const placeOf = (at: number, mode: number): number[] => [
    shareIn(view.across, points[at].speed),
    1 - shareIn(view.up, points[at].modes[mode][frequency]),
  ];

  function scrub({ type, button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (type === 'pointerdown' && button === 0) currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    let best = { gap: Infinity, speed: 0, mode: 0 };
    for (const set of sets) {
      set.modes.forEach((_, mode) => {
        const [x, y] = placeOf(set.point, mode);
        // Of curves that lie on each other, the one on show is kept.
        const gap =
          Math.hypot(left + x * width - clientX, top + y * height - clientY) - (mode === shown ? 1 : 0);
        if (gap < best.gap) best = { gap, speed: points[set.point].speed, mode };
      });
    }
    pick(best.speed, best.mode);
  }

  function closeIn(index: number): void {
    setBand(index === band ? undefined : index);
    const { from, to, growth } = unstableBands[index];
    const fastest = points.find((each) => each.speed >= from && each.speed <= to && each.growth === growth)!;
    const mode = fastest.modes.findIndex((each) => each.growth > 0);
    if (index !== band) pick(fastest.speed, mode < 0 ? (shown ?? 0) : mode);
  }

  const place = shown !== undefined && points[point].modes[shown] ? placeOf(point, shown) : undefined;
  const whirls = new Set(
    points
      .slice(1)
      .flatMap(({ modes }) => modes.flatMap(({ whirl, waves }) => (whirl === 'none' && waves ? [] : whirl))),
  );
  // An unbalance excites no backward whirl, so those make way where there are too many.
  const listed = criticalSpeeds.filter(
    ({ whirl }) => whirl !== 'backward' || criticalSpeeds.length <= MOST_LISTED,
  );
  return (
    <figure className="plot of-runs campbell" aria-label="Campbell diagram">
      <figcaption>
        <strong>Campbell diagram</strong>
        <span className="muted ellipsis">Hz against rad/s</span>
        <Choice
          label="Frame"
          value={frequency}
          options={FRAMES}
          onChange={(to) => setFrequency(to as FrequencyKey)}
        />
      </figcaption>
      <div className="chart">
        <Curves draw={draw} />
        <div className="path-area" style={{ inset: INSET }} onPointerDown={scrub} onPointerMove={scrub}>
          {place?.every((share) => share >= 0 && share <= 1) && (
            <div style={{ translate: `${100 * place[0]}% ${100 * place[1]}%` }}>
              <i style={{ background: INKS[theme].strong }} />
            </div>
          )}
        </div>
      </div>
      <div className="plot-legend">
        {(['forward', 'backward', 'none'] as const)
          .filter((whirl) => whirls.has(whirl))
          .map((whirl) => (
            <span key={whirl}>
              <i style={{ background: INKS[theme][WHIRL_INKS[whirl]] }} />
              <span className="muted">{WHIRL_LABELS[whirl]}</span>
            </span>
          ))}
        <span>
          <i className="once-per-turn" />
          <span className="muted">Once per turn</span>
        </span>
        <span role="group" aria-label="Critical speeds">
          <i className="diamond" />
          <span className="muted">{listed.length ? 'Critical' : 'No critical speed'}</span>
          {listed.slice(0, MOST_LISTED).map(({ speed, mode, whirl }) => (
            <button
              key={`${speed} ${mode}`}
              type="button"
              title={`Show mode ${mode}${whirl === 'none' ? '' : `, which whirls ${whirl},`} at this speed`}
              onClick={() => pick(speed, mode - 1)}
            >
              {formatNumber(speed)}
            </button>
          ))}
          {listed.length > MOST_LISTED && '…'}
        </span>
        <span role="group" aria-label="Unstable bands">
          <i className="band" style={{ background: INKS[theme].red }} />
          <span className="muted">{unstableBands.length ? 'Unstable' : 'No unstable band'}</span>
          {unstableBands.slice(0, MOST_LISTED).map(({ from, to }, index) => (
            <button
              key={from}
              type="button"
              title={index === band ? 'Show the whole diagram' : 'Look at this band closely'}
              aria-current={index === band}
              onClick={() => closeIn(index)}
            >
              {formatNumber(from)}–{formatNumber(to)}
            </button>
          ))}
          {unstableBands.length > MOST_LISTED && '…'}
        </span>
      </div>
    </figure>
  );
}
