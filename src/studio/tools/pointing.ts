import { create } from 'zustand';
import { isReduced } from '../../model/schema/reduced.js';
import { select } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { ontoBore } from './bores.js';
import { drawingOf, type Drawing } from './drawing.js';
import { pixelOf, pixelsApart, type Pixel } from './lens.js';
import { TOOLS, place } from './placing.js';
import { ontoHalfSpace } from './planes.js';
import { freePoint, snap, type Snap, type Surroundings } from './snap.js';
import { useTools } from './store.js';
import { surroundingsOf } from './surroundings.js';
import { bodiesAt, type Tool } from './tool.js';

/** A press that moves further than this, in pixels, draws from where it began to where it ends. */
const STROKE = 10;

/** What the pointer has snapped to. */
export const usePointer = create<{ snapped?: Snap }>(() => ({}));

function surroundingsFor({ aims }: Tool, drawing: Drawing): Surroundings {
  const around = surroundingsOf(drawing);
  const first = aims && useTools.getState().begun?.picks[0].point;
  return first ? { ...around, plane: { ...around.plane, offset: first[around.plane.normal] } } : around;
}

/** What a pixel means to a tool. */
export function snapFor(tool: Tool, { model }: Drawing, pixel: Pixel, around: Surroundings): Snap {
  const { attaches, findsPlanes, findsBores, reduces } = tool;
  const { taking, begun } = useTools.getState();
  const snapped = snap(pixel, around, attaches);
  if (findsBores && taking !== 'points' && !begun)
    return (
      ontoBore(pixel, snapped, around, ({ name }) => reduces || isReduced(model.bodies[name])) ?? snapped
    );
  return (findsPlanes && snapped.kind === 'grid' && ontoHalfSpace(pixel, around)) || snapped;
}

/** Lets the armed tool have the left button, until the function that it returns is called. */
export function placeWithPointer(viewport: HTMLElement): () => void {
  const listening = new AbortController();
  // On the way down to the canvas, so that the camera and the selection never hear of it.
  const options = { capture: true, signal: listening.signal };
  let pressed: Pixel | undefined;
  let lastPress: Pixel = [0, 0];
  /** A tool that the press puts down must keep the click that follows from the selection too. */
  let isToolPress = false;

  const isForTool = ({ target }: Event): boolean =>
    target instanceof HTMLCanvasElement && useTools.getState().tool !== undefined;

  function follow(event: PointerEvent): Snap | undefined {
    const { tool } = useTools.getState();
    const drawing = tool && isForTool(event) ? drawingOf(useDocument.getState().document) : undefined;
    const around = drawing && surroundingsFor(TOOLS[tool!], drawing);
    const pixel = pixelOf(event, viewport);
    const snapped =
      around && (event.altKey ? freePoint(pixel, around) : snapFor(TOOLS[tool!], drawing, pixel, around));
    if (!useTools.getState().isDragging && snapped !== usePointer.getState().snapped)
      usePointer.setState({ snapped });
    return snapped;
  }

  function press(event: PointerEvent): void {
    pressed = undefined;
    lastPress = pixelOf(event, viewport);
    isToolPress = isForTool(event);
    if (!isToolPress || event.button !== 0 || event.shiftKey) return;
    event.stopPropagation();
    const snapped = follow(event);
    if (!snapped) return;
    const begins = !useTools.getState().begun;
    place(snapped);
    if (begins) pressed = lastPress;
  }

  function release(event: PointerEvent): void {
    const hasDrawn =
      pressed && useTools.getState().begun && pixelsApart(pressed, pixelOf(event, viewport)) > STROKE;
    const snapped = hasDrawn ? follow(event) : undefined;
    pressed = undefined;
    if (snapped) place(snapped);
  }

  /** The viewport picks from the run, which lacks the bodies that are only sketched. */
  function selectSketched(event: MouseEvent): void {
    const pixel = pixelOf(event, viewport);
    const isClick = event.target instanceof HTMLCanvasElement && pixelsApart(lastPress, pixel) <= STROKE;
    const drawing =
      isClick && useRun.getState().problems.length ? drawingOf(useDocument.getState().document) : undefined;
    const name = drawing && bodiesAt(drawing, snap(pixel, surroundingsOf(drawing), true).point).at(-1);
    if (name === undefined) return;
    event.stopPropagation();
    select({ group: 'bodies', name });
  }

  viewport.addEventListener('pointerdown', press, options);
  viewport.addEventListener('pointermove', follow, options);
  viewport.addEventListener('pointerup', release, options);
  viewport.addEventListener('pointerleave', () => usePointer.setState({ snapped: undefined }), listening);
  viewport.addEventListener(
    'click',
    (event) =>
      isToolPress && event.target instanceof HTMLCanvasElement
        ? event.stopPropagation()
        : selectSketched(event),
    options,
  );
  return () => listening.abort();
}
