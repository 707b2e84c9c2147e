import type { Switch } from '../../model/switches.js';
import { ZERO, subtract } from '../../model/vector.js';
import { SYMBOL, type Scene } from '../../results/scene.js';
import type { Connection } from '../joints/joint.js';
import type { Drawing, Motion } from '../system/body.js';
import type { CompiledModel } from '../system/compile.js';
import { meanPosition } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';

function symbolDrawing(marker: Marker, offset: number, control?: Switch): Drawing {
  const { group, name, symbol, driven = false, sprung, grounded = false, at, to, vector } = marker;
  return {
    item: {
      kind: 'symbol',
      group,
      name,
      symbol,
      driven,
      sprung,
      grounded,
      offset,
      switched: control && true,
    },
    size: SYMBOL.size + (control ? 1 : 0),
    write(motion, origin, frame) {
      if (control) frame[offset + SYMBOL.isOn] = Number(control.isOn);
      frame.set(subtract(meanPosition(at, motion), origin), offset + SYMBOL.position);
      frame.set(
        to ? subtract(meanPosition(to, motion), origin) : (vector?.(motion) ?? ZERO),
        offset + SYMBOL.vector,
      );
    },
  };
}

/** Lays out the scene of a model, and writes its frames. */
export class FrameWriter {
  readonly scene: Scene;
  private readonly drawings: Drawing[] = [];
  private readonly retouchers: Connection[];

  /** The scene is left empty unless it is `wanted`. */
  constructor(
    { model, blueprint, centre, bodies, contacts, connections }: CompiledModel,
    markers: readonly Marker[],
    wanted: boolean,
  ) {
    this.retouchers = connections.filter(({ retouch }) => retouch);
    let frameSize = 0;
    const include = (drawing?: Drawing): void => {
      if (!drawing) return;
      this.drawings.push(drawing);
      frameSize += drawing.size;
    };
    if (wanted) {
      for (const body of bodies.values()) include(body.draw?.(frameSize));
      for (const marker of markers)
        include(symbolDrawing(marker, frameSize, blueprint.switchOf([marker.group, marker.name])));
      for (const draw of contacts?.drawings() ?? []) include(draw(frameSize));
    }
    const { planar, gravity } = model;
    this.scene = {
      frameSize,
      origin: centre,
      size: blueprint.size,
      planar,
      gravity,
      items: this.drawings.map(({ item }) => item),
      rest: new Float32Array(frameSize),
    };
    const q = Float64Array.from(blueprint.positions);
    this.write(
      { time: 0, dimension: blueprint.dimension, q, v: new Float64Array(q.length) },
      this.scene.rest,
    );
  }

  /** A frame in double precision, for taking differences. Drawings only store numbers, so either kind of array does. */
  exactFrame(motion: Motion): Float64Array {
    const frame = new Float64Array(this.scene.frameSize);
    this.write(motion, frame as unknown as Float32Array);
    return frame;
  }

  write(motion: Motion, frame: Float32Array): void {
    for (const drawing of this.drawings) drawing.write(motion, this.scene.origin, frame);
    for (const { retouch } of this.retouchers) retouch!(this.scene.items, motion, this.scene.origin, frame);
  }
}
