import { brief } from '../../../model/problems.js';
import { distance, norm, scale, subtract, type Vec3 } from '../../../model/vector.js';
import type { Basis } from '../../reduction/basis.js';
import type { Component } from '../../reduction/component.js';
import type { Motion } from '../../system/body.js';
import { nodeVector, rateOf } from '../../system/carried.js';
import type { Floating } from './spot.js';

/** Of an edge's change per length: its turn in the frame, or its strain. Linear theory then errs by about a twentieth. */
const LIMIT = 0.1;

/** For each mode the edge that it changes most, with what every mode changes that edge by. */
export function steepestEdges(component: Component, { shapes }: Basis): Vec3[][] {
  const { elements, points, dimension } = component.blueprint;
  const edges: [number, number, number][] = [];
  for (const { instances } of elements.values()) {
    for (const { nodes } of instances) {
      const [a, ...others] = nodes.filter((node) => points.has(node)).slice(0, 5);
      for (const b of others)
        if (a !== b) edges.push([a, b, distance(component.drawn(a), component.drawn(b))]);
    }
  }
  return shapes.map((shape) => {
    let [[a, b, length], most] = [edges[0], 0];
    for (const edge of edges) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++)
        squared += ((shape[edge[1] + axis] - shape[edge[0] + axis]) / edge[2]) ** 2;
      if (squared > most) [[a, b, length], most] = [edge, squared];
    }
    const at = (node: number, each: Float64Array): Vec3 => rateOf(nodeVector(node), each, dimension);
    return shapes.map((each) => scale(subtract(at(b, each), at(a, each)), 1 / length));
  });
}

/** Tells when a body has left the linear range, from a few edges alone. */
export function linearRange(
  { frame, blueprint }: Floating,
  edges: readonly Vec3[][],
): (motion: Motion) => string | undefined {
  const steepest = edges.map((changes, k) => norm(changes[k]));
  return (motion) => {
    const bound = frame.amplitudes.reduce((sum, p, k) => sum + steepest[k] * Math.abs(motion.q[p]), 0);
    if (bound <= LIMIT || edges.every((changes) => !(norm(frame.sumOf(changes, motion)) > LIMIT)))
      return undefined;
    const when = blueprint.hasTime
      ? `at t = ${brief(motion.time)} s`
      : `at the load factor ${brief(motion.time)}`;
    return (
      `leaves the linear range ${when}: a part of it turns or strains by more than ${LIMIT} against its frame, so its results are rough from there. ` +
      'Use the whole mesh, or split it into several reduced bodies.'
    );
  };
}
