import type { JSX } from 'react';
import { isPoint } from '../../model/geometry/regions.js';
import { useRun } from '../run/store.js';
import type { Drawing } from './drawing.js';
import type { Lens } from './lens.js';
import { RegionMark, Sketch } from './Marks.js';
import { tiesOf } from './surroundings.js';

/** While the solver refuses the model, sketches the bodies, supports and joints that the run on screen lacks. */
export function Unsolved({ drawing, lens }: { drawing: Drawing; lens: Lens }): JSX.Element {
  const shown = useRun((run) => run.model);
  const { model, figures } = drawing;
  const isNew = (group: 'bodies' | 'supports' | 'joints', name: string): boolean =>
    JSON.stringify(model[group][name]) !== JSON.stringify(shown?.[group][name]);
  return (
    <g className="unsolved">
      {figures
        .filter(({ name }) => isNew('bodies', name))
        .map((figure) => (
          <Sketch key={figure.name} figure={figure} lens={lens} className="sketch" />
        ))}
      {tiesOf(model)
        .filter(({ name }) => isNew('supports', name) || isNew('joints', name))
        .map(({ name, at, ...tie }, i) =>
          at && isPoint(at) ? (
            <path key={i} className="speck" d={lens.path([[at, at]])} />
          ) : (
            <RegionMark key={`${i} ${name}`} {...tie} at={at} drawing={drawing} lens={lens} />
          ),
        )}
    </g>
  );
}
