import { Raycaster, Vector2, type Camera } from 'three';
import { select } from '../document/selection.js';
import type { Figure } from './figure.js';
import type { Stage } from './stage.js';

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
  /** Those that it may pass through. */
  private figures: Figure[] = [];

  constructor(
    private readonly canvas: HTMLElement,
    private readonly eye: Camera,
    private readonly stage: Stage,
  ) {
    super();
  }

  aim(x: number, y: number): this {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const seen = this.stage.locate(x - left, y - top, { width, height });
    this.figures = seen.figures;
    this.setFromCamera(new Vector2((2 * seen.x) / width - 1, 1 - (2 * seen.y) / height), this.eye);
    return this;
  }

  /** What `pick` finds at a point or near it. The sight is left where it was found. */
  search<Found>(x: number, y: number, pick: (figure: Figure) => Found | undefined): Found | undefined {
    for (const [right, down] of NEARBY) {
      for (const figure of this.aim(x + right, y + down).figures) {
        const found = pick(figure);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }
}

/** Selects what is clicked, until the function that it returns is called. */
export function selectOnClick(canvas: HTMLElement, camera: Camera, stage: Stage): () => void {
  const sight = new Sight(canvas, camera, stage);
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
      select(sight.search(x, y, ({ picture, look }) => look!.scene.items[picture.pick(sight) ?? -1]));
    },
    listening,
  );
  return () => listening.abort();
}
