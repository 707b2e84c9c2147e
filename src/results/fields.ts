import { distanceAt, isFlexible, isPlaneStrain, type Flexible } from './points.js';
import {
  CELL,
  NODE,
  SECTION,
  VERTEX,
  type Scene,
  type SceneLayer,
  type SceneShell,
  type SceneSolid,
} from './scene.js';
import { vonMises } from './von-mises.js';

/** In the order of `SceneShell.resultants`. */
const RESULTANTS = ['Nxx', 'Nyy', 'Nxy', 'Mxx', 'Myy', 'Mxy', 'Qx', 'Qy'] as const;
/** In the order of `SceneLayer.stresses`. */
const LAYER_STRESSES = ['fibreStress', 'crossStress', 'shearStress'] as const;
/** In the order of `NODE.stress`. A solid in plane strain lacks the last two. */
const COMPONENTS = ['stressXX', 'stressYY', 'stressZZ', 'stressXY', 'stressYZ', 'stressXZ'] as const;
const OF_SECTIONS = ['axialForce', 'shearForce', 'torque', 'bendingMoment'] as const;

/** What can be read at a point of a body. `stress` is that of von Mises. */
export const FIELD_NAMES = [
  'displacement',
  'speed',
  'stress',
  ...LAYER_STRESSES,
  ...COMPONENTS,
  'pressure',
  'stretch',
  'temperature',
  ...OF_SECTIONS,
  ...RESULTANTS,
] as const;

export type Field = (typeof FIELD_NAMES)[number];

/** The front is the side that a shell's normal points to. */
export const FACES = ['front', 'back'] as const;
export type Face = (typeof FACES)[number];

export interface Measure {
  field: Field;
  /** For a stress, the index of a layer of shells. Left out: the largest of all layers, and of beams too. */
  layer?: number;
  /** For a stress, the face of the layer, or of the whole shell. Left out: the one that bears more. */
  face?: Face;
  /** A solid has one value for each cell, in place of one for each node. */
  perElement?: boolean;
  /** Each point has the largest value that it takes in the run. */
  overRun?: boolean;
}

/** Reads a measure at the point whose numbers start at `at`. */
export type Gauge = (frame: Float32Array, at: number) => number;

const indexIn = (names: readonly Field[], field: Field): number => names.indexOf(field);

export const isStress = (field: Field): boolean => field === 'stress' || indexIn(LAYER_STRESSES, field) >= 0;

/** In pure bending two faces are stressed alike. Tension wins a near tie, or round-off would choose the sign. */
const TIE = 1.01;

const stored =
  (index: number): Gauge =>
  (frame, at) =>
    frame[at + index];

function resultantGauge({ resultants }: SceneShell, row: number): Gauge {
  const weights = Float64Array.from(resultants.slice(8 * row, 8 * row + 8));
  return (frame, at) => {
    let sum = 0;
    for (let i = 0; i < 8; i++) sum += weights[i] * frame[at + VERTEX.strains + i];
    return sum;
  };
}

/** For each face, its layer's nine stiffnesses and its height. */
function facesOf(layers: readonly SceneLayer[], face: Face | undefined): Float64Array {
  const all = Float64Array.from(
    layers.flatMap(({ from, to, stresses }) => [...stresses, from, ...stresses, to]),
  );
  return !face ? all : face === 'back' ? all.subarray(0, 10) : all.subarray(-10);
}

/** The largest, on some faces, of one of σ₁₁, σ₂₂ and σ₁₂, or else of von Mises' plane stress. */
function stressGauge(faces: Float64Array, component: number): Gauge {
  return (frame, at) => {
    const strains = at + VERTEX.strains;
    let most = 0;
    let least = 0;
    for (let face = 0; face < faces.length; face += 10) {
      const z = faces[face + 9];
      const xx = frame[strains] + z * frame[strains + 3];
      const yy = frame[strains + 1] + z * frame[strains + 4];
      const xy = frame[strains + 2] + z * frame[strains + 5];
      const a = faces[face] * xx + faces[face + 1] * yy + faces[face + 2] * xy;
      const b = faces[face + 3] * xx + faces[face + 4] * yy + faces[face + 5] * xy;
      const c = faces[face + 6] * xx + faces[face + 7] * yy + faces[face + 8] * xy;
      const value =
        component < 0 ? a * a - a * b + b * b + 3 * c * c : component === 0 ? a : component === 1 ? b : c;
      if (value > most) most = value;
      else if (value < least) least = value;
    }
    if (component < 0) return Math.sqrt(most);
    return -least > TIE * most ? least : most;
  };
}

function shellGauge(shell: SceneShell, { field, layer, face }: Measure): Gauge | undefined {
  if (field === 'speed') return stored(VERTEX.speed);
  const row = indexIn(RESULTANTS, field);
  if (row >= 0) return resultantGauge(shell, row);
  const layers = layer === undefined ? shell.layers : shell.layers.slice(layer, layer + 1);
  return isStress(field) && layers.length
    ? stressGauge(facesOf(layers, face), indexIn(LAYER_STRESSES, field))
    : undefined;
}

/** For the fields that a solid has both at its nodes and in its cells, of which `layout` is one. */
export function stateGauge(
  solid: SceneSolid,
  { field, layer, face }: Measure,
  { stress, stretch }: typeof NODE | typeof CELL,
): Gauge | undefined {
  if (layer !== undefined || face) return undefined;
  if (field === 'stress') return (frame, at) => vonMises(frame, at + stress);
  if (field === 'stretch') return stored(stretch);
  if (field === 'pressure')
    return (frame, at) => -(frame[at + stress] + frame[at + stress + 1] + frame[at + stress + 2]) / 3;
  const component = indexIn(COMPONENTS, field);
  return component >= 0 && component < (isPlaneStrain(solid) ? 4 : 6)
    ? stored(stress + component)
    : undefined;
}

function solidGauge(solid: SceneSolid, measure: Measure): Gauge | undefined {
  const { field } = measure;
  const isStored = field === 'speed' || (field === 'temperature' && solid.hasHeat);
  return isStored ? stored(NODE[field]) : stateGauge(solid, measure, NODE);
}

/** Gives nothing for a body that has no such field. */
export function gaugeOf(item: Flexible, measure: Measure, rest: Float32Array): Gauge | undefined {
  const { field, layer, face } = measure;
  if (field === 'displacement') return (frame, at) => distanceAt(frame, rest, at);
  if (item.kind === 'shell') return shellGauge(item, measure);
  if (item.kind === 'solid') return solidGauge(item, measure);
  if (field === 'speed' || field === 'axialForce' || field === 'bendingMoment') return stored(SECTION[field]);
  if (item.kind === 'cable') return undefined;
  if (field === 'shearForce' || field === 'torque') return stored(SECTION[field]);
  return field === 'stress' && item.isShaped && layer === undefined && !face
    ? stored(SECTION.stress)
    : undefined;
}

/** Every body has these. */
export const isMotion = (field: Field): field is 'displacement' | 'speed' =>
  field === 'displacement' || field === 'speed';

/** Zero means nothing to these, so their scales need not reach it. */
export const isOffset = (field: Field): boolean => field === 'stretch' || field === 'temperature';

const known = new WeakMap<Scene, Field[]>();

/** The fields that some body of a scene has. */
export function fieldsOf(scene: Scene): Field[] {
  if (!known.has(scene)) {
    const bodies = scene.items.filter(isFlexible);
    const isHad = (field: Field): boolean => bodies.some((body) => gaugeOf(body, { field }, scene.rest));
    known.set(
      scene,
      FIELD_NAMES.filter((field) => isMotion(field) || isHad(field)),
    );
  }
  return known.get(scene)!;
}

/** Whether a field takes both signs. In space, the shear force and the moment of a section are magnitudes. */
export function isSigned(field: Field, { planar }: Scene): boolean {
  if (field === 'shearForce' || field === 'bendingMoment') return planar;
  return !isMotion(field) && !isOffset(field) && field !== 'stress';
}
