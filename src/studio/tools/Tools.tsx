import { useEffect, useRef, type JSX } from 'react';
import { useSelection } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { isLive, useRun } from '../run/store.js';
import { hasBodies } from '../viewport/blank.js';
import { useCameraReport } from '../viewport/store.js';
import { Anchors } from './Anchors.js';
import { drawingOf } from './drawing.js';
import { Gizmo } from './Gizmo.js';
import { Invitation } from './Invitation.js';
import { Lens } from './lens.js';
import { MoveBar } from './MoveBar.js';
import { Palette } from './Palette.js';
import { PlaceBar } from './PlaceBar.js';
import { TOOLS, UNREADABLE } from './placing.js';
import { placeWithPointer } from './pointing.js';
import { Preview } from './Preview.js';
import { useTools, type ToolState } from './store.js';
import './tools.css';

function hintOf({ tool, first, isDragging }: ToolState): string {
  if (isDragging) return 'Alt: no snapping. Esc: cancel.';
  if (!tool) return '';
  const { title, prompts } = TOOLS[tool];
  return `${title}: ${prompts[first ? 1 : 0]!.replace('Click', 'click')}. Esc: ${first ? 'cancel' : 'finish and play'}.`;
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
  const { tool, isDragging } = state;
  const item = tool || isPulling ? undefined : selected;
  const drawing = camera.pixelsPerMetre && (tool || item) ? drawingOf(document) : undefined;
  const figure =
    item?.group === 'bodies' ? drawing?.figures.find(({ name }) => name === item.name) : undefined;
  const refusal = tool && !drawing ? UNREADABLE : state.refusal;
  const lens = new Lens(camera);
  return (
    <>
      <svg ref={sheet} className="sheet" data-tool={tool} aria-hidden>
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
