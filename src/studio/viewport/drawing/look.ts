import { Color, type Vector3 } from 'three';
import type { Cut } from '../../../formats/link-view.js';
import type { Support } from '../../../model/schema/joints.js';
import type { Model } from '../../../model/schema/model.js';
import { reachOf, type Peaks } from '../../../results/peaks.js';
import { girthOf, isFlexible } from '../../../results/points.js';
import type { Recording } from '../../../results/recording.js';
import type { Scene, SceneItem } from '../../../results/scene.js';
import type { ColorScale } from '../color-scale.js';
import type { Motion } from '../motion.js';
import { BODY_COLORS, type Palette } from './palette.js';

/** What the drawing of a scene needs that does not change during its run. */
export interface Traits {
  /** Of each item that is a body. */
  colors: Color[];
  /** Of each spring and distance joint, the end that is on the ground: 0, 1, or −1 for neither. */
  groundedEnds: number[];
  /** Of each support, the girth of the flexible body that it holds, or 0. */
  girths: number[];
  /** Of each support, the world axes that it holds or drives along, if it leaves any free. */
  rollers: (number[] | undefined)[];
  heaviestMass: number;
  /** The most that a symbol's unit may be, in m, so that the joints of a long chain do not bury its links. */
  largestUnit: number;
  /** Of each symbol, how many share its name: more than one along an edge or over a surface. */
  crowds: number[];
  /** Cables and beams are drawn through every this many stations. */
  stride: number;
}

/** What every item of one picture is drawn with. Positions are measured from the scene's origin. */
export interface Look extends Traits {
  model: Model;
  scene: Scene;
  recording: Recording;
  /** The run whose contact forces set the scale of the arrows, so that compared runs share it. */
  yardstick: Recording;
  time: number;
  motion: Motion;
  /** The unit vector towards the viewer. */
  sight: Vector3;
  /** Where things are drawn: `trueFrame`, with its displacements `factor` times their size. */
  frame: Float32Array;
  trueFrame: Float32Array;
  factor: number;
  /** The skins of reduced bodies deform this many times as much as `frame` has it. */
  flexing: number;
  /** It changes whenever the numbers of the frames do. */
  stamp: number;
  palette: Palette;
  /** The size of a pixel, in m. */
  pixel: number;
  /** The measure of symbols, in m: a few pixels at any zoom. */
  unit: number;
  up: Vector3;
  /** A point above this height has the motion hanging below it. */
  ceiling: number;
  peaks: Peaks;
  scale?: ColorScale;
  showsSymbols: boolean;
  showsContactPoints: boolean;
  showsContactForces: boolean;
  showsContactPressure: boolean;
  showsContactSegments: boolean;
  showsGhost: boolean;
  showsMesh: boolean;
  perElement: boolean;
  cut?: Cut;
}

/** More rings than this, of all cables and beams together, would each be thinner than a pixel. */
const MOST_RINGS = 2500;
/** With more bodies than this, colours of their own would be noise. */
const MOST_COLORED = 12;

export const isPlane = (item: SceneItem): boolean => item.kind === 'rigid' && item.shape.type === 'plane';

const pathOf = ({ group, name }: SceneItem): string => `${group}.${name}`;

/** The axes along which a support holds, if it lets its body slide along another. */
export function rollerAxesOf({ fix, displacement }: Support, isPlanar: boolean): number[] | undefined {
  const keys = isPlanar ? (['x', 'y'] as const) : (['x', 'y', 'z'] as const);
  const held = keys.flatMap((key, axis) =>
    fix.includes(key) || displacement?.[key] !== undefined ? [axis] : [],
  );
  return held.length < keys.length ? held : undefined;
}

export function traitsOf({ items }: Scene, model: Model): Traits {
  const bodies = items.filter((item) => item.group === 'bodies' && !isPlane(item));
  const shades = bodies.length > MOST_COLORED ? 2 : BODY_COLORS.length;
  const sizes = bodies.map((body) =>
    'length' in body ? body.length : body.kind === 'rigid' ? 2 * reachOf(body) : 0,
  );
  const typical = sizes.filter(Boolean).sort((a, b) => a - b);
  const stations = bodies.reduce((sum, body) => sum + ('stations' in body ? body.stations : 0), 0);
  const namesakes = new Map<string, number>();
  for (const item of items) namesakes.set(pathOf(item), (namesakes.get(pathOf(item)) ?? 0) + 1);
  const girths = new Map(bodies.filter(isFlexible).map((body) => [body.name, girthOf(body)]));
  let drawn = 0;
  return {
    colors: items.map((item) =>
      item.kind === 'symbol' || item.kind === 'contact' || isPlane(item)
        ? BODY_COLORS[0]
        : item.color
          ? new Color(item.color)
          : BODY_COLORS[drawn++ % shades],
    ),
    groundedEnds: items.map(({ group, name }) => {
      const item = model[group][name];
      return 'from' in item ? item.between.indexOf('ground') : -1;
    }),
    girths: items.map(
      ({ group, name }) => (group === 'supports' && girths.get(model.supports[name].on)) || 0,
    ),
    rollers: items.map(({ group, name }) =>
      group === 'supports' ? rollerAxesOf(model.supports[name], model.planar) : undefined,
    ),
    heaviestMass: bodies.reduce((most, body) => Math.max(most, body.kind === 'mass' ? body.mass : 0), 0),
    largestUnit: bodies.length > MOST_COLORED && typical.length ? typical[typical.length >> 1] / 7 : Infinity,
    crowds: items.map((item) => namesakes.get(pathOf(item))!),
    stride: Math.max(1, Math.ceil(stations / MOST_RINGS)),
  };
}
