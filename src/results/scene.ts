import type { Shape } from '../model/schema/rigid.js';
import type { Vec3 } from '../model/vector.js';

/**
 * What there is to draw. A scene is fixed for a run, and says where each thing stands in a frame.
 * A frame is `frameSize` single-precision numbers. Its positions are measured from `origin`, so that a small
 * model far from the world's origin keeps its detail.
 */
export interface Scene {
  frameSize: number;
  origin: Vec3;
  /** The diagonal of the model's bounding box at the start. */
  size: number;
  planar: boolean;
  gravity: Vec3;
  items: SceneItem[];
}

const FRAME_BUDGET = { count: 6000, bytes: 200e6 };

/** How many frames of a scene are worth keeping. A longer run is thinned to that. */
export const affordableFrames = ({ frameSize }: Scene): number =>
  Math.max(Math.min(FRAME_BUDGET.count, Math.floor(FRAME_BUDGET.bytes / (4 * frameSize))), 2);

/** The numbers of one station of a cable. The moment is signed in a planar model, and a magnitude in space. */
export const STATION = { position: 0, axialForce: 3, bendingMoment: 4, speed: 5, size: 6 } as const;

/** The numbers of a rigid body or a point mass. The quaternion `[x, y, z, w]` turns body axes into world axes. */
export const POSE = { position: 0, quaternion: 3, velocity: 7, angularVelocity: 10, size: 13 } as const;

/** The numbers of a symbol: a point, and a second vector whose meaning depends on the symbol. */
export const SYMBOL = { position: 0, vector: 3, size: 6 } as const;

interface Placed {
  /** The item's group and name in the model. */
  group: 'bodies' | 'supports' | 'joints' | 'loads' | 'sensors';
  name: string;
  /** The index of its first number in a frame. */
  offset: number;
}

export interface SceneCable extends Placed {
  kind: 'cable';
  /** Evenly spaced points from one end to the other, close enough to draw a smooth line through. */
  stations: number;
  length: number;
  /** Missing where the section has no shape. */
  radius?: number;
  color?: string;
}

export interface SceneRigid extends Placed {
  kind: 'rigid';
  /** In body axes, about the centre of mass. A body without a shape is given the box of the same inertia. */
  shape: Shape;
  fixed: boolean;
  /** Points, in body axes, where joints, supports and loads take hold. They may lie outside the shape. */
  handles: Vec3[];
  color?: string;
}

export interface SceneMass extends Placed {
  kind: 'mass';
  mass: number;
  color?: string;
}

/**
 * | symbol | its vector |
 * | --- | --- |
 * | `revolute`, `prismatic`, `cylindrical`, `planar`, `universal` | the unit axis (a universal's first) |
 * | `spherical`, `fixed`, `sensor` | zero |
 * | `clamp` (a support that holds a rotation), `pin` | the unit direction into the body, or zero |
 * | `distance`, `spring` | the other end, as a position |
 * | `force`, `torque` | the load at this instant, in N or N·m |
 */
export type SymbolKind =
  | 'spherical'
  | 'fixed'
  | 'revolute'
  | 'prismatic'
  | 'cylindrical'
  | 'planar'
  | 'universal'
  | 'distance'
  | 'clamp'
  | 'pin'
  | 'force'
  | 'torque'
  | 'spring'
  | 'sensor';

export interface SceneSymbol extends Placed {
  kind: 'symbol';
  symbol: SymbolKind;
  /** A joint or support with a prescribed motion. */
  driven: boolean;
  /** A joint to the ground. */
  grounded: boolean;
}

export type SceneItem = SceneCable | SceneRigid | SceneMass | SceneSymbol;
