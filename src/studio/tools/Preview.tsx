import type { JSX } from 'react';
import { isPoint } from '../../model/geometry/regions.js';
import { ModelError } from '../../model/problems.js';
import { resolveModel } from '../../model/resolve.js';
import { distance } from '../../model/vector.js';
import { formatLength, formatNumber } from '../widgets/format.js';
import { touchersAt } from './contact-tools.js';
import type { Drawing } from './drawing.js';
import { figureOf, type Figure } from './figures.js';
import type { Lens } from './lens.js';
import { RegionMark, Sketch } from './Marks.js';
import { TOOLS, outcomeOf, pickFor } from './placing.js';
import { usePointer } from './pointing.js';
import { footOn } from './segments.js';
import type { Snap } from './snap.js';
import { useTools } from './store.js';
import { placedItem, type Attachments, type Placed } from './surroundings.js';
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

/** The body that was made, worked out without the rest of the model. */
function figureMade(made: Made): Figure | undefined {
  const { group, name } = made.item;
  if (group !== 'bodies' || made.interfaceAt) return undefined;
  const { format, analysis, materials, parameters, bodies } = made.document;
  try {
    const alone = resolveModel({
      format,
      analysis,
      materials,
      parameters,
      bodies: { [name]: bodies![name] },
    });
    return figureOf(name, alone.bodies[name]);
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

/** Where the item that was made is. A tool writes a place in plain numbers. */
function placeMade(made: Made): Placed | undefined {
  const { item, interfaceAt } = made;
  return interfaceAt
    ? { bodies: [item.name], at: interfaceAt }
    : placedItem(made.document as Attachments, item);
}

function nameOf({ at, isSeam, bodies }: Placed, { model }: Drawing): string | undefined {
  const isSolid = bodies.some((name) => model.bodies[name]?.type === 'solid');
  if (!at) return isSeam ? 'seam' : isSolid ? 'whole body' : 'whole face';
  if (isPoint(at)) return undefined;
  if ('set' in at) return `set ${at.set}`;
  if ('cylinder' in at) return 'round face';
  return 'box' in at
    ? 'box'
    : 'line' in at
      ? 'whole edge'
      : isSolid && 'plane' in at
        ? 'flat face'
        : 'whole rim';
}

/** The bodies that an item would be on, so that a wrong one is seen before the click. */
function bodiesOf(made: Made): string | undefined {
  const { group, name } = made.item;
  if (made.interfaceAt) return `of ${name}`;
  const item = made.document[group]![name];
  return 'between' in item ? [item.between].flat().join(' + ') : 'on' in item ? `on ${item.on}` : undefined;
}

/** The snap marker, and what the next click would make or take. */
export function Preview({ drawing, lens }: { drawing: Drawing; lens: Lens }): JSX.Element {
  const { tool: name, begun, taking } = useTools();
  const snapped = usePointer((pointer) => pointer.snapped);
  const tool = name && TOOLS[name];
  const earlier = begun?.picks ?? [];
  const picks = tool && snapped ? [...earlier, pickFor(tool, snapped, taking)] : earlier;
  const isLast = tool && snapped && picks.length >= tool.prompts.length;
  const outcome = isLast ? outcomeOf(tool, begun?.drawing ?? drawing, picks) : undefined;
  const made = typeof outcome === 'object' ? outcome : undefined;
  const figure = made && figureMade(made);
  const part = picks[0]?.part;
  const placed = made ? placeMade(made) : part && !isLast ? { bodies: [part.body], at: part.at } : undefined;
  const isRadius = tool && picks.length === 3 && !tool.isOpenEnded;
  const last =
    isRadius && snapped ? footOn(picks[0].point, picks[1].point, snapped.point) : earlier.at(-1)?.point;
  const length =
    last && snapped && tool?.takes !== 'faces' && !tool?.findsPlanes && distance(last, snapped.point);
  const isOnBody = snapped && snapped.kind !== 'grid' && snapped.kind !== 'free';
  const touchers = tool?.findsPlanes ? picks.map(({ point }) => touchersAt(drawing, point)[0]) : undefined;
  const remarks = [
    touchers ? !made && touchers.at(-1) : ((placed && nameOf(placed, drawing)) ?? (isOnBody && snapped.kind)),
    made && bodiesOf(made),
    length && formatLength(length),
  ];
  const isAtRight = snapped && lens.project(snapped.point)[0] > lens.width - LABEL_ROOM;
  const beside = isAtRight ? ({ x: -13, textAnchor: 'end' } as const) : { x: 13 };
  return (
    <g>
      {figure && <Sketch figure={figure} lens={lens} className="outline" />}
      {drawing.figures
        .filter(({ name }) => touchers?.includes(name))
        .map((each) => (
          <Sketch key={each.name} figure={each} lens={lens} className="outline" />
        ))}
      {placed && <RegionMark {...placed} drawing={drawing} lens={lens} className="hovered" />}
      {isRadius && <path className="ghost" d={lens.path([earlier.map(({ point }) => point)])} />}
      {last && snapped && <path className="ghost" d={lens.path([[last, snapped.point]])} />}
      {earlier.map(({ point }, i) => (
        <circle key={i} className="dot" r={3.5} transform={`translate(${lens.project(point).join(' ')})`} />
      ))}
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
