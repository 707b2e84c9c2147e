import { AXES } from '../../../model/vector.js';
import type { Scalar } from '../../kernel/scalar.js';
import { combination, scale, subtract, type Vector } from '../../kernel/vector.js';
import type { Kinematics, Pass } from '../linear-law.js';
import type { Sides } from './mesh.js';

/** What sets one kind of beam element apart. */
export interface BeamFormulation {
  kinematics: Kinematics;
  passes(length: number): Pass[];
  /** An element's mean N, Qy, Qz, T, My and Mz, from the stresses of each pass. */
  resultants(stresses: number[][], length: number): number[];
  /** Its mean stretch, and its mean curvatures about x, y and z, from the strains of each pass. */
  deformation(strains: number[][], length: number): number[];
}

/** The chord over the length, and then at each end the tangent and the section's y and z axes. */
export function endVectors(nodes: readonly Vector[], perLength: Scalar, sides: Sides): Vector[] {
  const half = nodes.length / 2;
  const triad = ([, tangent, first, second = AXES[2]]: readonly Vector[]): Vector[] => [
    tangent,
    ...sides.map((weights) => combination([first, second], weights)),
  ];
  return [
    scale(subtract(nodes[half], nodes[0]), perLength),
    ...triad(nodes.slice(0, half)),
    ...triad(nodes.slice(half)),
  ];
}

/** What the kinematics of all beams have in common. */
export const outlineOf = (
  name: string,
  planar: boolean,
  sides: Sides,
): Pick<Kinematics, 'name' | 'nodeCount'> => ({
  name: `${name} beam ${sides.flat().join()}`,
  nodeCount: planar ? 6 : 8,
});
