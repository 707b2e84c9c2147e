import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useRun } from '../../run/store.js';
import { formatNumber } from '../../widgets/format.js';
import { FIELDS, RAMPS, colorScaleOf } from '../color-scale.js';
import { coloringOf, coloringsOf, setColoring, useView, type Coloring } from '../store.js';

const labelOf = (coloring: Coloring): string =>
  coloring === 'body' ? 'Colour by body' : `${FIELDS[coloring].label}, ${FIELDS[coloring].unit}`;

/** Chooses what the colours mean, and shows their scale. */
export function Legend(): JSX.Element {
  const chosen = useView((view) => view.coloring);
  const coloring = useRun((run) => coloringOf(run, chosen));
  const offered = useRun(useShallow(coloringsOf));
  const scale = useRun(
    useShallow(({ recording }) =>
      recording && coloring !== 'body' ? colorScaleOf(recording, coloring) : undefined,
    ),
  );
  return (
    <div className="overlay legend" role="group" aria-label="Legend">
      <select
        className="field"
        aria-label="Colour by"
        title="Colour by (C)"
        value={coloring}
        onChange={({ target }) => setColoring(target.value as Coloring)}
      >
        {offered.map((option) => (
          <option key={option} value={option}>
            {labelOf(option)}
          </option>
        ))}
      </select>
      {scale && (
        <>
          <div
            className="ramp"
            style={{ background: `linear-gradient(to right, ${RAMPS[scale.ramp].join()})` }}
          />
          <div className="ticks">
            {[scale.min, (scale.min + scale.max) / 2, scale.max].map((tick, index) => (
              <span key={index}>{formatNumber(tick)}</span>
            ))}
          </div>
        </>
      )}
    </div>
  );
}
