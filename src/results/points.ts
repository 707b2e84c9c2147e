import { NODE, SECTION, STATION, VERTEX } from './scene.js';
import type { Scene, SceneBeam, SceneCable, SceneItem, SceneShell, SceneSolid } from './scene.js';

/** A body that a frame gives as a row of points: its stations, vertices or nodes. */
export type Flexible = SceneCable | SceneBeam | SceneShell | SceneSolid;

/** A place between the points of a flexible body. The weights add up to 1. */
export type Blend = [point: number, weight: number][];

const STRIDES = { cable: STATION.size, beam: SECTION.size, shell: VERTEX.size, solid: NODE.size };

export const isFlexible = (item: SceneItem): item is Flexible => item.kind in STRIDES;

export const hasKind = ({ items }: Scene, ...kinds: SceneItem['kind'][]): boolean =>
  items.some(({ kind }) => kinds.includes(kind));

export const pointCount = (item: Flexible): number =>
  item.kind === 'solid' ? item.nodes : item.kind === 'shell' ? item.vertices : item.stations;

export const isPlaneStrain = ({ blocks }: Pick<SceneSolid, 'blocks'>): boolean =>
  /^(tri|quad)/.test(blocks[0].kind);

export const strideOf = ({ kind }: Flexible): number => STRIDES[kind];

/** Where the numbers of a point start in a frame. Its position comes first. */
export const pointOffset = (item: Flexible, point: number): number => item.offset + point * strideOf(item);

/** How far a body reaches from its centre line or its middle surface. */
export function girthOf(item: Flexible): number {
  if (item.kind === 'solid') return 0;
  if (item.kind === 'shell') return item.thickness / 2;
  if (item.kind === 'cable') return item.radius ?? 0;
  const { section } = item;
  return 'radius' in section ? section.radius : Math.hypot(section.width, section.height) / 2;
}

export const lengthAt = (frame: Float32Array, at: number): number =>
  Math.sqrt(frame[at] ** 2 + frame[at + 1] ** 2 + frame[at + 2] ** 2);

/** How far the position at `at` lies from the same one in another frame. */
export const distanceAt = (frame: Float32Array, other: Float32Array, at: number): number =>
  Math.sqrt(
    (frame[at] - other[at]) ** 2 +
      (frame[at + 1] - other[at + 1]) ** 2 +
      (frame[at + 2] - other[at + 2]) ** 2,
  );
