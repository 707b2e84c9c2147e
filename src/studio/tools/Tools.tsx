import { useEffect, useRef, type JSX } from 'react';
import { useSelection } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { isLive, useRun } from '../run/store.js';
import { hasBodies } from '../viewport/blank.js';
import { useCameraReport } from '../viewport/store.js';
import { Anchors } from './Anchors.js';
import { drawingOf } from './drawing.js';
import { Gizmo } from './Gizmo.js';
import { InterfaceMarks } from './InterfaceMarks.js';
import { Invitation } from './Invitation.js';
import { Lens } from './lens.js';
import { RegionMark } from './Marks.js';
import { MoveBar } from './MoveBar.js';
import { Palette } from './Palette.js';
import { PlaceBar } from './PlaceBar.js';
import { TOOLS, UNREADABLE } from './placing.js';
import { placeWithPointer } from './pointing.js';
import { Preview } from './Preview.js';
import { useTools, type ToolState } from './store.js';
import { placedItem } from './surroundings.js';
import { Unsolved } from './Unsolved.js';
import './tools.css';

function hintOf({ tool, begun, isDragging }: ToolState): string {
  if (isDragging) return 'Alt: no snapping. Esc: cancel.';
  if (!tool) return '';
  const { title, prompts, amends } = TOOLS[tool];
  const count = begun?.picks.length ?? 0;
  if (count >= prompts.length)
    return `${title}: click its next point, or its first to close it. Esc: end it here.`;
  return `${title}: ${prompts[count].replace('Click', 'click')}. Esc: ${begun || amends ? 'cancel' : 'finish and play'}.`;
}

/** Everything that lies over the viewport for building a model. */
export function Tools(): JSX.Element {
  const sheet = useRef<SVGSVGElement>(null);
  useEffect(() => placeWithPointer(sheet.current!.closest<HTMLElement>('.viewport')!), []);
  const state = useTools();
  const camera = useCameraReport();
  const document = useDocument((now) => now.document);
  const selected = useSelection((now) => now.selected);
  // In a live run the pointer pulls bodies, and handles would be in its way.
  const isPulling = useRun(isLive);
  const isRefused = useRun(({ problems }) => problems.length > 0);
  const { tool, isDragging } = state;
  const item = tool || isPulling ? undefined : selected;
  const drawing = camera.pixelsPerMetre && (tool || item || isRefused) ? drawingOf(document) : undefined;
  const figure =
    item?.group === 'bodies' ? drawing?.figures.find(({ name }) => name === item.name) : undefined;
  const placed = drawing && selected && !isPulling ? placedItem(drawing.model, selected) : undefined;
  const unfit = tool && (drawing ? TOOLS[tool].unfit?.(drawing.model) : UNREADABLE);
  const refusal = unfit ?? state.refusal;
  const lens = new Lens(camera);
  return (
    <>
      <svg ref={sheet} className="sheet" data-tool={tool} aria-hidden>
        {drawing && isRefused && <Unsolved drawing={drawing} lens={lens} />}
        {drawing?.figures
          .filter(
            (each) =>
              each === figure || (tool && TOOLS[tool].findsBores) || (tool && each.name === selected?.name),
          )
          .map((each) => (
            <InterfaceMarks key={each.name} drawing={drawing} figure={each} lens={lens} />
          ))}
        {drawing && placed && <RegionMark {...placed} drawing={drawing} lens={lens} className="selected" />}
        {drawing && figure && <Gizmo drawing={drawing} figure={figure} lens={lens} />}
        {drawing && item && <Anchors drawing={drawing} item={item} lens={lens} />}
        {drawing && (tool || isDragging) && <Preview drawing={drawing} lens={lens} />}
      </svg>
      {document && <Palette />}
      <p className="tool-hint" aria-live="polite" data-refused={refusal !== undefined}>
        {refusal ?? hintOf(state)}
      </p>
      {drawing && tool && <PlaceBar tool={tool} drawing={drawing} />}
      {drawing && figure && <MoveBar drawing={drawing} figure={figure} />}
      {document && !tool && !hasBodies(document) && <Invitation />}
    </>
  );
}
