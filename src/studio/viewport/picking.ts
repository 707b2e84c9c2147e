import { Raycaster, Vector2, type Camera } from 'three';
import { select } from '../document/selection.js';
import { useRun } from '../run/store.js';
import type { Picture } from './drawing/picture.js';

/** A press that moves further than this, in pixels, is a drag of the camera. */
const CLICK_SLOP = 4;
/** A thin cable is hard to hit, so a click also tries these offsets, in pixels. */
const NEARBY = [
  [0, 0],
  [5, 0],
  [-5, 0],
  [0, 5],
  [0, -5],
];

/** The line of sight through a point of the window. */
export class Sight extends Raycaster {
  constructor(
    private readonly canvas: HTMLElement,
    private readonly eye: Camera,
  ) {
    super();
  }

  aim(x: number, y: number): this {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    this.setFromCamera(new Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height), this.eye);
    return this;
  }

  /** What `pick` finds at a point or near it. The sight is left where it was found. */
  search<Found>(x: number, y: number, pick: (sight: Raycaster) => Found | undefined): Found | undefined {
    for (const [right, down] of NEARBY) {
      const found = pick(this.aim(x + right, y + down));
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

/** Selects what is clicked, until the function that it returns is called. */
export function selectOnClick(canvas: HTMLElement, camera: Camera, picture: Picture): () => void {
  const sight = new Sight(canvas, camera);
  const pressed = new Vector2();
  const listening = new AbortController();

  // A click on a handle of the gizmo is meant for what lies under it.
  const viewport = canvas.closest<HTMLElement>('.viewport')!;
  viewport.addEventListener('pointerdown', ({ x, y }) => pressed.set(x, y), listening);
  viewport.addEventListener(
    'click',
    ({ x, y, target }) => {
      if (!(target as Element).closest('canvas, .handle')) return;
      if (pressed.distanceTo(new Vector2(x, y)) > CLICK_SLOP) return;
      const index = sight.search(x, y, (ray) => picture.pick(ray));
      select(useRun.getState().recording?.outline.scene.items[index ?? -1]);
    },
    listening,
  );
  return () => listening.abort();
}
