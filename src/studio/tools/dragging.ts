import { create } from 'zustand';
import { edit, useDocument } from '../document/store.js';
import { carriesOf, type Carry } from './carries.js';
import type { Drawing } from './drawing.js';
import type { Handle } from './handles.js';
import { pixelOf, pixelsApart } from './lens.js';
import { moved } from './moving.js';
import { usePointer } from './pointing.js';
import { useTools } from './store.js';
import { surroundingsOf } from './surroundings.js';

/** A press that moves less than this, in pixels, changes nothing. */
const SLOP = 3;

/** How far the drag has gone, in words. */
export const useDrag = create<{ reading?: string }>(() => ({}));

/** Carries a body by a handle until the button is let go. It is one edit, of which Escape leaves no trace. */
export function drag(
  press: PointerEvent,
  viewport: Element,
  drawing: Drawing,
  name: string,
  handle: Handle,
): void {
  const before = useDocument.getState();
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const pressed = pixelOf(press, viewport);
  let hasMoved = false;
  let written = JSON.stringify(drawing.document);

  const far = handle({
    pressed,
    pixel: [pressed[0] + 100, pressed[1] + 70],
    around: surroundingsOf(drawing, [name]),
    isFree: true,
  });
  const moving = far.carry ? [...carriesOf(drawing.model, name, far.carry).keys()] : [name];

  function apply(carry: Carry): void {
    const document = moved(drawing, name, carry);
    const text = JSON.stringify(document);
    // Between two grid points nothing changes, and the solver need not start again.
    if (text !== written) edit({ name: `Move ${name}`, apply: () => document }, listening);
    written = text;
  }

  function pull(event: PointerEvent): void {
    const pixel = pixelOf(event, viewport);
    hasMoved ||= pixelsApart(pixel, pressed) > SLOP;
    if (!hasMoved) return;
    const { carry, snapped, reading } = handle({
      pressed,
      pixel,
      around: surroundingsOf(drawing, moving),
      isFree: event.altKey,
    });
    usePointer.setState({ snapped });
    useDrag.setState({ reading });
    if (carry) apply(carry);
  }

  function end(keeps: boolean): void {
    listening.abort();
    if (!keeps || useDocument.getState().document === before.document) useDocument.setState(before, true);
    usePointer.setState({ snapped: undefined });
    useDrag.setState({ reading: undefined });
    useTools.setState({ isDragging: false });
  }

  /** No shortcut may change the document under the drag. */
  function takeKey(event: KeyboardEvent): void {
    event.stopPropagation();
    event.preventDefault();
    if (event.key === 'Escape') end(false);
  }

  addEventListener('pointermove', pull, options);
  addEventListener('pointerup', () => end(true), options);
  addEventListener('pointercancel', () => end(false), options);
  addEventListener('keydown', takeKey, options);
  useTools.setState({ isDragging: true, refusal: undefined });
}
