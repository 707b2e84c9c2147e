import { Raycaster, Vector2, type Camera } from 'three';
import { select } from '../document/selection.js';
import { useRun } from '../run/store.js';
import type { Picture } from './drawing/picture.js';

/** A press that moves further than this, in pixels, is a drag of the camera. */
const CLICK_SLOP = 4;
/** A thin cable is hard to hit, so a click also tries these offsets, in pixels. */
export const NEARBY = [
  [0, 0],
  [5, 0],
  [-5, 0],
  [0, 5],
  [0, -5],
];

/** Selects what is clicked, until the function that it returns is called. */
export function selectOnClick(canvas: HTMLElement, camera: Camera, picture: Picture): () => void {
  const raycaster = new Raycaster();
  const pressed = new Vector2();
  const listening = new AbortController();

  function itemAt(x: number, y: number): number | undefined {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    for (const [right, down] of NEARBY) {
      raycaster.setFromCamera(
        new Vector2((2 * (x + right - left)) / width - 1, 1 - (2 * (y + down - top)) / height),
        camera,
      );
      const index = picture.pick(raycaster);
      if (index !== undefined) return index;
    }
    return undefined;
  }

  // A click on a handle of the gizmo is meant for what lies under it.
  const viewport = canvas.closest<HTMLElement>('.viewport')!;
  viewport.addEventListener('pointerdown', ({ x, y }) => pressed.set(x, y), listening);
  viewport.addEventListener(
    'click',
    ({ x, y, target }) => {
      if (!(target as Element).closest('canvas, .handle')) return;
      if (pressed.distanceTo(new Vector2(x, y)) > CLICK_SLOP) return;
      select(useRun.getState().recording?.outline.scene.items[itemAt(x, y) ?? -1]);
    },
    listening,
  );
  return () => listening.abort();
}
