import { addScaled, dot, norm, ZERO, type Vec3 } from '../../../model/vector.js';
import { pointOffset } from '../../../results/points.js';
import { VERTEX, type SceneShell } from '../../../results/scene.js';

/** The vertices of a node on a fold. Their faces meet along this sum of their directors. */
export interface Mitre {
  vertices: number[];
  weights: number[];
}

/** A mitre reaches at most this many half thicknesses from a sharp fold. */
const LONGEST = 3;
const SWEEPS = 40;

/** The weights of the vector m with m·n = 1 for every normal n, by Kaczmarz's projections. */
function weightsFor(normals: Vec3[]): number[] {
  const weights = normals.map(() => 0);
  let mitre = ZERO;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    normals.forEach((normal, i) => {
      const lack = 1 - dot(mitre, normal);
      weights[i] += lack;
      mitre = addScaled(mitre, normal, lack);
    });
  }
  return weights.map((weight) => weight * Math.min(1, LONGEST / norm(mitre)));
}

/** A fold keeps its angle, so the weights at rest serve every frame. */
export function mitresOf(shell: SceneShell, rest: Float32Array): Mitre[] {
  const firsts = new Int32Array(shell.vertices).fill(-1);
  const folds = new Map<number, number[]>();
  shell.nodes.forEach((node, vertex) => {
    if (firsts[node] < 0) firsts[node] = vertex;
    else folds.set(node, [...(folds.get(node) ?? [firsts[node]]), vertex]);
  });
  const directorOf = (vertex: number): Vec3 => {
    const at = pointOffset(shell, vertex) + VERTEX.director;
    return [rest[at], rest[at + 1], rest[at + 2]];
  };
  return [...folds.values()].map((vertices) => ({ vertices, weights: weightsFor(vertices.map(directorOf)) }));
}
