import type { Formula } from '../../model/formula.js';
import type { Face } from '../../model/geometry/boundary.js';
import type { Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import type { Vec3 } from '../../model/vector.js';
import type { BodyFacts, Grip } from '../../results/run.js';
import type { SceneItem } from '../../results/scene.js';
import type { SolidMesh } from '../elements/solid/mesh.js';
import type { Carried } from './carried.js';
import type { Polynomial } from './polynomial.js';

/** The coordinates and their rates at one time. */
export interface Motion {
  time: number;
  dimension: 2 | 3;
  q: Float64Array;
  v: Float64Array;
  /** Missing for the model as drawn. */
  system?: { observer?: { valuesAt(motion: Motion): Float64Array } };
}

/** What joints can hold of a body's orientation at a spot. A cable in space has only its tangent, and a node of a shell its normal. */
export type Orientation = {
  /** The length that its vectors have if they start as unit vectors. It may add a coordinate. */
  stretch(): Polynomial;
} & (
  { kind: 'frame'; carry(direction: Vec3): Carried } | { kind: 'tangent'; tangent: Carried; direction: Vec3 }
);

/** What the sensors of these names read. Each kind of body has some of them. */
export type SectionState = Partial<
  Record<'strain' | 'axialForce' | 'stress' | 'pressure' | 'stretch' | 'temperature' | 'entropy', number> &
    Record<
      | 'slope'
      | 'curvature'
      | 'bendingMoment'
      | 'sectionForce'
      | 'sectionMoment'
      | 'membraneForce'
      | 'shellMoment'
      | 'normalStress'
      | 'shearStress',
      Vec3
    >
>;

/** A material point of a body. Joints, loads and sensors know bodies only through their spots. */
export interface Spot {
  start: Vec3;
  /** The point itself, or for a spot beside a cable the nearest point of the axis. */
  base: Carried;
  /** From `base` to the spot, in local axes. */
  arm?: Vec3;
  /** The point itself, for joints and loads. It may add coordinates. */
  anchor(): Carried;
  /** Missing for a point mass. */
  orientation?: Orientation;
  /** The vectors whose turning is the spot's: three directors, or one director or slope, or none. */
  turning: readonly Carried[];
  /** They are instead two vectors that span a sheet, and its director if it has one. */
  isSheet?: boolean;
  /** On a shell. Asking for the normal may add coordinates. */
  surface?: { normal(): Carried; tangents(): Carried[] };
  /** The local x, y and z axes. */
  axes(motion: Motion): readonly Vec3[];
  /** The direction from here into the body, for drawing a support. */
  inward: Vec3;
  section?(motion: Motion): SectionState;
  /** On a reduced body, whose spots depend on many nodes: what a torque acts on instead, which may add coordinates. */
  pivot?(): Spot;
  /** There also: where the spot would be if the body did not deform, and its movement from there in the body's axes. */
  floating?: { undeformed: Carried; deformation(motion: Motion): Vec3 };
}

/** Spots with weights that sum to 1. */
export type Spread = readonly { spot: Spot; weight: number }[];

export interface Drawing {
  item: SceneItem;
  size: number;
  /** Writes the item's numbers into a frame, with positions measured from `origin`. */
  write(motion: Motion, origin: Vec3, frame: Float32Array): void;
}

/** A cell of a surface, with the weights of its nodes at the points of a quadrature. An edge in plane strain has one row of slopes. */
export interface Facet {
  nodes: readonly number[];
  points: { area: number; position: number[]; slopes: number[][] }[];
  centre(): Spot;
}

/** The surface of a shell. */
export interface Sheet {
  facets(place: Place | undefined, path: Path): Facet[];
  /** The spot at a point, if that is within `reach` of a face. */
  spotNear(point: Vec3, reach: number): Spot | undefined;
}

/** What a tie needs of a solid. */
export interface Volume {
  mesh: SolidMesh;
  facesAt(place: Place | undefined, path: Path): Face[];
  /** Gives the cells of some faces their bubbles there. */
  addBubbles(faces: readonly Face[], path: Path): void;
}

/** The temperatures of a solid. Their coordinates are measured from `reference`. */
export interface Heat {
  reference: number;
  /** Whether they follow the flow of heat in time, its steady state, or what the body is given to start with. */
  mode: 'transient' | 'steady' | 'given';
  /** Of a typical node, in J/K and W/K. */
  capacity: number;
  conductance: number;
  /** The coordinates that loads hold so far. */
  held: Set<number>;
  coordinatesAt(place: Place | undefined, path: Path): number[];
  /** The area of the surface at a place that belongs to each coordinate. */
  areasAt(place: Place | undefined, path: Path): Map<number, number>;
}

/** `path` names the place in the model, for the message if it misses the body. */
export interface Body {
  name: string;
  kind: 'fixed' | 'mass' | 'rigid' | 'cable' | 'beam' | 'shell' | 'solid' | 'reduced';
  nodes: readonly number[];
  /** How far its material reaches from its axis or its middle surface. */
  radius?: number;
  /** Of a cable, or a beam without corners: how many it has, all of one length. */
  elements?: number;
  sheet?: Sheet;
  /** The surface of a solid. */
  skin?: Pick<Sheet, 'facets'>;
  volume?: Volume;
  heat?: Heat;
  /** Where a load acts or a sensor reads. */
  spread(place: Place | undefined, path: Path): Spread;
  /** Spots all over it, where `spread` would give only their mean. */
  particles?(): Spread;
  /** The spots that a support holds. */
  holds(place: Place | undefined, path: Path): readonly Spot[];
  /** Where a joint acts. A region is made rigid, and held at its centre unless another is given. */
  grip(place: Place, path: Path, centre?: Vec3): Spot;
  /** The spot that the user's hand takes hold of. */
  spotOf(grip: Grip): Spot;
  /** For a body that can find it faster than spot by spot. */
  largestStress?(place: Place | undefined, path: Path): (motion: Motion) => number;
  /** Of a reduced body: adds a pressure, and gives the faces that it acts on. */
  press?(place: Place | undefined, value: Formula, item: Path): Pick<Facet, 'centre'>[];
  /** What the user should know of the body in this state, if anything. */
  doubt?(motion: Motion): string | undefined;
  /** Missing for a fixed body. */
  facts?: BodyFacts;
  draw?(offset: number): Drawing;
}

/** A point typed with few digits may miss its body by this share of the body's size. */
export const SLACK = 1e-3;

export const isFlexible = ({ kind }: Pick<Body, 'kind'>): boolean =>
  ['cable', 'beam', 'shell', 'solid', 'reduced'].includes(kind);
