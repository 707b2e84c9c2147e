import type { JSX } from 'react';
import { AXES, addScaled } from '../../model/vector.js';
import { INKS } from '../plots/figure.js';
import { useTheme } from '../shell/theme.js';
import { lineOf, type End } from './carries.js';
import { Dot } from './Dot.js';
import { bodyCargo, gripOf, useDrag } from './dragging.js';
import type { Drawing } from './drawing.js';
import { circle, type Figure } from './figures.js';
import { arrowHandle, endHandle, knobHandle, pointHandle, ringHandle } from './handles.js';
import type { Lens } from './lens.js';
import { knobsOf } from './reshaping.js';
import type { Axis } from './store.js';

/** In pixels. */
const [ARROW, RING] = [64, 34];
const AXIS_INKS = ['red', 'green', 'blue'] as const;
const ALL_AXES: Axis[] = [0, 1, 2];
const ENDS: End[] = ['from', 'to'];

interface Props {
  drawing: Drawing;
  figure: Figure;
  lens: Lens;
}

/** Handles on a body as it is drawn. They are SVG, so that they share the snapping of the tools and stay crisp. */
export function Gizmo({ drawing, figure, lens }: Props): JSX.Element {
  const inks = INKS[useTheme((state) => state.theme)];
  const reading = useDrag((state) => state.reading);
  const { name, centre, edges } = figure;
  const { planar, bodies } = drawing.model;
  const body = bodies[name];
  const line = lineOf(body);
  const [x, y] = lens.project(centre);
  const cargo = bodyCargo(drawing, name);

  const arrows = ALL_AXES.filter((axis) => Math.abs(lens.sight[axis]) < 0.95 && !(planar && axis === 2));
  const rings = ALL_AXES.filter(
    (axis) => Math.abs(lens.sight[axis]) > 0.25 && body.type !== 'mass' && !(planar && axis !== 2),
  );

  return (
    <g>
      <g {...gripOf('outline', cargo, pointHandle(centre))}>
        <path className="reach" d={lens.path(edges)} />
        <path className="ghost" d={lens.path(edges)} />
      </g>
      {rings.map((axis) => {
        const path = lens.path([circle(centre, AXES[axis], RING * lens.pixel)]);
        return (
          <g
            key={axis}
            {...gripOf(`turn ${'xyz'[axis]}`, cargo, ringHandle(centre, axis))}
            color={inks[AXIS_INKS[axis]]}
          >
            <path className="reach" d={path} />
            <path d={path} />
          </g>
        );
      })}
      {arrows.map((axis) => {
        const [tipX, tipY] = lens.project(addScaled(centre, AXES[axis], ARROW * lens.pixel));
        const length = Math.hypot(tipX - x, tipY - y);
        const degrees = (Math.atan2(tipY - y, tipX - x) * 180) / Math.PI;
        return (
          <g
            key={axis}
            {...gripOf(`move ${'xyz'[axis]}`, cargo, arrowHandle(centre, axis))}
            color={inks[AXIS_INKS[axis]]}
            transform={`translate(${x} ${y}) rotate(${degrees})`}
          >
            <path className="reach" d={`M12 0H${length + 4}`} />
            <path d={`M9 0H${length - 6}`} />
            <path className="head" d={`M${length + 3} 0l-10 -4v8z`} />
          </g>
        );
      })}
      <Dot at={[x, y]} {...gripOf('centre', cargo, pointHandle(centre))} />
      {line &&
        ENDS.map((end) => (
          <Dot key={end} at={lens.project(line[end])} {...gripOf(end, cargo, endHandle(line, end))} />
        ))}
      {knobsOf(body, figure, lens.sight).map((knob) => (
        <Dot key={knob.id} at={lens.project(knob.point)} {...gripOf(knob.id, cargo, knobHandle(knob))} />
      ))}
      {reading && (
        <text x={x + RING} y={y - RING}>
          {reading}
        </text>
      )}
    </g>
  );
}
