import type { JSX } from 'react';
import { resolveModel } from '../../model/resolve.js';
import { distance, type Vec3 } from '../../model/vector.js';
import { formatLength, formatNumber } from '../widgets/format.js';
import type { Drawing } from './drawing.js';
import { figureOf } from './figures.js';
import type { Lens } from './lens.js';
import { TOOLS, outcomeOf } from './placing.js';
import { usePointer } from './pointing.js';
import type { Snap } from './snap.js';
import { useTools } from './store.js';
import type { Made } from './tool.js';

/** In pixels. */
const LABEL_ROOM = 190;

const RING = 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0';
const CROSS = 'M-6 0H6M0 -6V6';
const SQUARE = 'M-5 -5H5V5H-5z';
const DIAMOND = 'M-6 0L0 -6L6 0L0 6z';
const MARKS: Record<Snap['kind'], string> = {
  end: SQUARE,
  corner: SQUARE,
  centre: RING,
  joint: RING,
  edge: DIAMOND,
  axis: DIAMOND,
  face: CROSS,
  grid: CROSS,
  free: CROSS,
};

function edgesOf({ document, item: { group, name } }: Made): Vec3[][] {
  if (group !== 'bodies') return [];
  const { format, analysis, materials, parameters, bodies } = document;
  const alone = resolveModel({ format, analysis, materials, parameters, bodies: { [name]: bodies![name] } });
  return figureOf(name, alone.bodies[name]).edges;
}

/** The bodies that an item would be on, so that a wrong one is seen before the click. */
function bodiesOf({ document, item: { group, name } }: Made): string | undefined {
  const item = document[group]![name];
  return 'between' in item ? item.between.join(' + ') : 'on' in item ? `on ${item.on}` : undefined;
}

/** The snap marker, and the outline of what the next click would make. */
export function Preview({ drawing, lens }: { drawing: Drawing; lens: Lens }): JSX.Element {
  const { tool: name, first } = useTools();
  const snapped = usePointer((pointer) => pointer.snapped);
  const tool = name && TOOLS[name];
  const isLast = tool && snapped && (first || tool.prompts.length === 1);
  const outcome = isLast ? outcomeOf(tool, drawing, first ?? snapped.point, snapped.point) : undefined;
  const made = typeof outcome === 'object' ? outcome : undefined;
  const length = first && snapped && distance(first, snapped.point);
  const isOnBody = snapped && snapped.kind !== 'grid' && snapped.kind !== 'free';
  const remarks = [isOnBody && snapped.kind, made && bodiesOf(made), length && formatLength(length)];
  const isAtRight = snapped && lens.project(snapped.point)[0] > lens.width - LABEL_ROOM;
  const beside = isAtRight ? ({ x: -13, textAnchor: 'end' } as const) : { x: 13 };
  return (
    <g>
      {made && <path className="outline" d={lens.path(edgesOf(made))} />}
      {first && snapped && <path className="ghost" d={lens.path([[first, snapped.point]])} />}
      {first && <circle className="dot" r={3.5} transform={`translate(${lens.project(first).join(' ')})`} />}
      {snapped && (
        <g
          className="snap"
          data-kind={snapped.kind}
          transform={`translate(${lens.project(snapped.point).join(' ')})`}
        >
          <path d={MARKS[snapped.kind]} />
          <text {...beside} y={-25}>
            {remarks.filter(Boolean).join(' · ')}
          </text>
          <text {...beside} y={-11}>
            {snapped.point.map((part) => formatNumber(part)).join(', ')}
          </text>
        </g>
      )}
    </g>
  );
}
