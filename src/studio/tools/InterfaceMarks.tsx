import { useMemo, type JSX } from 'react';
import { dot } from '../../model/vector.js';
import { placesOfInterfaces } from '../reduction/interfaces.js';
import type { Drawing } from './drawing.js';
import type { Figure } from './figures.js';
import { nodesAt } from './highlights.js';
import type { Lens } from './lens.js';
import { RegionMark } from './Marks.js';

interface Props {
  drawing: Drawing;
  figure: Figure;
  lens: Lens;
}

/** The interfaces of a body as it is drawn, each with its name above it. */
export function InterfaceMarks({ drawing, figure, lens }: Props): JSX.Element[] {
  const interfaces = useMemo(
    () =>
      placesOfInterfaces(drawing.model, figure.name).map(([name, at]) => ({
        name,
        at,
        nodes: nodesAt(figure, at),
      })),
    [drawing, figure],
  );
  return interfaces.flatMap(({ name, at, nodes }) => {
    if (!nodes.length) return [];
    const top = nodes.reduce((best, node) => (dot(node, lens.up) > dot(best, lens.up) ? node : best));
    const [x, y] = lens.project(top);
    return (
      <g key={name}>
        <RegionMark bodies={[figure.name]} at={at} drawing={drawing} lens={lens} className="interface" />
        <text x={x} y={y - 8} textAnchor="middle">
          {name}
        </text>
      </g>
    );
  });
}
