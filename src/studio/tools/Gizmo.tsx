import type { JSX, PointerEvent } from 'react';
import { AXES, addScaled } from '../../model/vector.js';
import { INKS } from '../plots/figure.js';
import { useTheme } from '../shell/theme.js';
import { drag, useDrag } from './dragging.js';
import type { Drawing } from './drawing.js';
import { circle, type Figure } from './figures.js';
import { arrowHandle, endHandle, pointHandle, ringHandle, type Handle } from './handles.js';
import type { Lens } from './lens.js';
import type { Axis } from './store.js';

/** In pixels. */
const [ARROW, RING] = [56, 34];
const AXIS_INKS = ['red', 'green', 'blue'] as const;
const ALL_AXES: Axis[] = [0, 1, 2];

interface Props {
  drawing: Drawing;
  figure: Figure;
  lens: Lens;
}

/** Handles on a body as it is drawn. They are SVG, so that they share the snapping of the tools and stay crisp. */
export function Gizmo({ drawing, figure, lens }: Props): JSX.Element {
  const inks = INKS[useTheme((state) => state.theme)];
  const reading = useDrag((state) => state.reading);
  const { name, centre, edges, features } = figure;
  const { planar, bodies } = drawing.model;
  const body = bodies[name];
  const line = body.type === 'cable' && body.path.type === 'line' ? body.path : undefined;
  const [x, y] = lens.project(centre);

  const grip = (id: string, handle: Handle): JSX.IntrinsicElements['g'] & { 'data-handle': string } => ({
    className: 'handle',
    'data-handle': id,
    onPointerDown({ nativeEvent, currentTarget, button }: PointerEvent<SVGGElement>) {
      if (button === 0) drag(nativeEvent, currentTarget.closest('.viewport')!, drawing, name, handle);
    },
  });

  const arrows = ALL_AXES.filter((axis) => Math.abs(lens.sight[axis]) < 0.95 && !(planar && axis === 2));
  const rings = ALL_AXES.filter(
    (axis) => Math.abs(lens.sight[axis]) > 0.25 && body.type !== 'mass' && !(planar && axis !== 2),
  );
  const dots = [
    { id: 'centre', point: centre, handle: pointHandle(centre) },
    ...(line
      ? (['from', 'to'] as const).map((end) => ({ id: end, point: line[end], handle: endHandle(line, end) }))
      : features
          .filter(({ kind }) => kind === 'end' && figure.spine)
          .map(({ point }, i) => ({ id: `end ${i}`, point, handle: pointHandle(point) }))),
  ];

  return (
    <g>
      <path className="ghost" d={lens.path(edges)} />
      {rings.map((axis) => {
        const path = lens.path([circle(centre, AXES[axis], RING * lens.pixel)]);
        return (
          <g
            key={axis}
            {...grip(`turn ${'xyz'[axis]}`, ringHandle(centre, axis))}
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
            {...grip(`move ${'xyz'[axis]}`, arrowHandle(centre, axis))}
            color={inks[AXIS_INKS[axis]]}
            transform={`translate(${x} ${y}) rotate(${degrees})`}
          >
            <path className="reach" d={`M12 0H${length + 4}`} />
            <path d={`M9 0H${length - 6}`} />
            <path className="head" d={`M${length + 3} 0l-10 -4v8z`} />
          </g>
        );
      })}
      {dots.map(({ id, point, handle }) => (
        <g key={id} {...grip(id, handle)} transform={`translate(${lens.project(point).join(' ')})`}>
          <circle className="reach" r={4} />
          <circle className="dot" r={4.5} />
        </g>
      ))}
      {reading && (
        <text x={x + RING} y={y - RING}>
          {reading}
        </text>
      )}
    </g>
  );
}
