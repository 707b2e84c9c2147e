import { Group, Vector3, type Camera, type Scene, type WebGLRenderer } from 'three';
import { hasKind } from '../../results/points.js';
import type { ShownRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { Grid } from './drawing/grid.js';
import { isPlane } from './drawing/look.js';
import { PALETTES } from './drawing/palette.js';
import { Figure, type Setting } from './figure.js';
import { useView } from './store.js';
import type { Size, Tile } from './tiles.js';

/** Each run stands this many pixels behind the one before, since they would flicker where they coincide. */
const SETBACK = 1.5;

const hasSkins = ({ recording }: ShownRun): boolean =>
  recording !== undefined && hasKind(recording.outline.scene, 'beam', 'shell', 'solid');

const hasContactParts = ({ recording }: ShownRun): boolean =>
  recording?.outline.scene.items.some((item) => item.kind === 'contact' || isPlane(item)) ?? false;

/** Code that loads when it is first asked for. */
class Later<Module> {
  module?: Module;
  private loading?: Promise<unknown>;
  private error?: unknown;

  constructor(private readonly load: () => Promise<Module>) {}

  isReady(onSettled: () => void): boolean {
    if (this.error) throw this.error;
    this.loading ??= this.load()
      .then((module) => (this.module = module))
      .catch((error: unknown) => (this.error = error))
      .then(onSettled);
    return this.module !== undefined;
  }
}

/** Everything in the viewport: the grid, and a figure for each run. */
export class Stage extends Group {
  readonly grid = new Grid();
  /** They outlive runs, with their buffers. */
  readonly figures: Figure[] = [];
  /** One for each run, if they are side by side. */
  tiles?: Tile[];

  private readonly skins = new Later(() => import('./skins/skins.js'));
  private readonly contacts = new Later(() => import('./contacts/drawing.js'));

  constructor(private readonly redraw: () => void) {
    super();
    this.add(this.grid);
  }

  /** Whether runs can be drawn yet. The code for skins, and that for planes and contacts, loads with the first scene that has any. */
  prepare(runs: readonly ShownRun[]): boolean {
    const hasItsSkins = !runs.some(hasSkins) || this.skins.isReady(this.redraw);
    return (!runs.some(hasContactParts) || this.contacts.isReady(this.redraw)) && hasItsSkins;
  }

  /** Without runs, it shows the grid alone. */
  draw(runs: readonly ShownRun[], setting: Setting, camera: Camera): void {
    const { figures } = this;
    const sight = camera.getWorldDirection(new Vector3()).negate();
    const away = sight.clone().multiplyScalar(-SETBACK / setting.pixelsPerMetre);
    while (figures.length < runs.length) this.add((figures[figures.length] = new Figure()));
    figures.forEach((figure, index) => {
      const run = runs.at(index);
      if (!run?.recording?.frames.length || (setting.isInked && run.isHidden)) return figure.clearRun();
      if (!figure.picture.skins && hasSkins(run)) figure.picture.adopt(new this.skins.module!.Skins());
      figure.picture.contacts = this.contacts.module;
      figure.position.copy(away).multiplyScalar(this.tiles ? 0 : index);
      figure.draw(run, setting, sight);
    });
    this.grid.material.color = PALETTES[useTheme.getState().theme].grid;
    this.grid.visible = useView.getState().grid;
  }

  /** A tile shows the middle of the camera's picture, with just its own run in it. */
  render(gl: WebGLRenderer, scene: Scene, camera: Camera, { width, height }: Size): void {
    const { tiles, figures } = this;
    if (!tiles) return gl.render(scene, camera);
    gl.setClearAlpha(0);
    gl.clear();
    gl.setScissorTest(true);
    try {
      tiles.forEach((tile, shown) => {
        const bottom = height - tile.top - tile.height;
        figures.forEach((figure, index) => (figure.visible = index === shown && figure.look !== undefined));
        gl.setViewport(
          tile.left + (tile.width - width) / 2,
          bottom + (tile.height - height) / 2,
          width,
          height,
        );
        gl.setScissor(tile.left, bottom, tile.width, tile.height);
        gl.render(scene, camera);
      });
    } finally {
      gl.setScissorTest(false);
      gl.setViewport(0, 0, width, height);
    }
  }

  /** The figures that may be under a point of the canvas, and where that point is in the camera's picture. */
  locate(x: number, y: number, { width, height }: Size): { figures: Figure[]; x: number; y: number } {
    const index = this.tiles?.findIndex(
      (tile) => x >= tile.left && x < tile.left + tile.width && y >= tile.top && y < tile.top + tile.height,
    );
    const figures = this.figures.filter(({ look }, each) => look && (index ?? each) === each);
    const tile = this.tiles?.[index!] ?? { left: 0, top: 0, width, height };
    return {
      figures,
      x: x - tile.left + (width - tile.width) / 2,
      y: y - tile.top + (height - tile.height) / 2,
    };
  }

  release(): void {
    for (const part of [...this.figures, this.grid]) part.release();
  }
}
