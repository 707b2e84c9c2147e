import type { JSX } from 'react';
import { create } from 'zustand';
import type { ModelDocument } from '../../model/schema/model.js';
import { edit, useDocument } from '../document/store.js';
import { carriesOf, type Carry } from './carries.js';
import type { Drawing } from './drawing.js';
import type { Handle } from './handles.js';
import { pixelOf, pixelsApart } from './lens.js';
import { moved } from './moving.js';
import { usePointer } from './pointing.js';
import { useTools } from './store.js';
import { surroundingsOf } from './surroundings.js';

/** A press that moves less than this, in pixels, is a click. */
const SLOP = 4;

/** How far the drag has gone, in words. */
export const useDrag = create<{ reading?: string }>(() => ({}));

/** What a handle carries. */
export interface Cargo {
  drawing: Drawing;
  name: string;
  /** The bodies that go along, and so are nothing to snap to. */
  moving(carry: Carry): string[];
  /** Undefined where it cannot go. */
  carried(carry: Carry): ModelDocument | undefined;
}

export const bodyCargo = (drawing: Drawing, name: string): Cargo => ({
  drawing,
  name,
  moving: (carry) => [...carriesOf(drawing.model, name, carry).keys()],
  carried: (carry) => moved(drawing, name, carry),
});

/** Carries something by a handle until the button is let go. It is one edit, of which Escape leaves no trace. */
function drag(
  press: PointerEvent,
  viewport: Element,
  { drawing, name, moving, carried }: Cargo,
  handle: Handle,
): void {
  const before = useDocument.getState();
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const pressed = pixelOf(press, viewport);
  const unmoved = JSON.stringify(drawing.document);
  let written = unmoved;

  // A trial pull tells which bodies this handle moves.
  const trial = handle({
    pressed,
    pixel: [pressed[0] + 100, pressed[1] + 70],
    around: surroundingsOf(drawing),
    isFree: true,
  });
  const goingAlong = trial.carry ? moving(trial.carry) : [];

  function apply(document: ModelDocument): void {
    const text = JSON.stringify(document);
    // Between two grid points nothing changes, and the solver need not start again.
    if (text !== written) edit({ name: `Move ${name}`, apply: () => document }, listening);
    written = text;
  }

  function pull(event: PointerEvent): void {
    const pixel = pixelOf(event, viewport);
    if (!useTools.getState().isDragging) {
      if (pixelsApart(pixel, pressed) <= SLOP) return;
      useTools.setState({ isDragging: true, refusal: undefined });
    }
    const { carry, snapped, reading } = handle({
      pressed,
      pixel,
      around: surroundingsOf(drawing, goingAlong),
      isFree: event.altKey,
    });
    usePointer.setState({ snapped });
    useDrag.setState({ reading });
    const document = carry && carried(carry);
    if (document) apply(document);
  }

  function end(keeps: boolean): void {
    listening.abort();
    if (!keeps || written === unmoved) useDocument.setState(before, true);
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
}

/** The attributes that make an SVG group a handle. */
export function gripOf(
  id: string,
  cargo: Cargo,
  handle: Handle,
): JSX.IntrinsicElements['g'] & { 'data-handle': string } {
  return {
    className: 'handle',
    'data-handle': id,
    onPointerDown({ nativeEvent, currentTarget, button }) {
      if (button === 0) drag(nativeEvent, currentTarget.closest('.viewport')!, cargo, handle);
    },
    onWheel({ nativeEvent, currentTarget }) {
      currentTarget
        .closest('.viewport')!
        .querySelector('canvas')!
        .dispatchEvent(new WheelEvent('wheel', nativeEvent));
    },
  };
}
