import { create } from 'zustand';
import { useDocument } from '../document/store.js';
import { drawingOf } from './drawing.js';
import { pixelOf, pixelsApart, type Pixel } from './lens.js';
import { TOOLS, place } from './placing.js';
import { freePoint, snap, type Snap } from './snap.js';
import { useTools } from './store.js';
import { surroundingsOf } from './surroundings.js';

/** A press that moves further than this, in pixels, draws from where it began to where it ends. */
const STROKE = 10;

/** What the pointer has snapped to. */
export const usePointer = create<{ snapped?: Snap }>(() => ({}));

/** Lets the armed tool have the left button, until the function that it returns is called. */
export function placeWithPointer(viewport: HTMLElement): () => void {
  const listening = new AbortController();
  // On the way down to the canvas, so that the camera and the selection never hear of it.
  const options = { capture: true, signal: listening.signal };
  let pressed: Pixel | undefined;

  const isForTool = ({ target }: Event): boolean =>
    target instanceof HTMLCanvasElement && useTools.getState().tool !== undefined;

  function follow(event: PointerEvent): Snap | undefined {
    const { tool } = useTools.getState();
    const drawing = tool && isForTool(event) ? drawingOf(useDocument.getState().document) : undefined;
    const around = drawing && surroundingsOf(drawing);
    const pixel = pixelOf(event, viewport);
    const snapped =
      around && (event.altKey ? freePoint(pixel, around) : snap(pixel, around, TOOLS[tool!].attaches));
    if (!useTools.getState().isDragging && snapped !== usePointer.getState().snapped)
      usePointer.setState({ snapped });
    return snapped;
  }

  function press(event: PointerEvent): void {
    pressed = undefined;
    if (!isForTool(event) || event.button !== 0 || event.shiftKey) return;
    event.stopPropagation();
    const snapped = follow(event);
    if (!snapped) return;
    const begins = !useTools.getState().first;
    place(snapped.point);
    if (begins) pressed = pixelOf(event, viewport);
  }

  function release(event: PointerEvent): void {
    const hasDrawn =
      pressed && useTools.getState().first && pixelsApart(pressed, pixelOf(event, viewport)) > STROKE;
    const snapped = hasDrawn ? follow(event) : undefined;
    pressed = undefined;
    if (snapped) place(snapped.point);
  }

  viewport.addEventListener('pointerdown', press, options);
  viewport.addEventListener('pointermove', follow, options);
  viewport.addEventListener('pointerup', release, options);
  viewport.addEventListener('pointerleave', () => usePointer.setState({ snapped: undefined }), listening);
  viewport.addEventListener('click', (event) => isForTool(event) && event.stopPropagation(), options);
  return () => listening.abort();
}
