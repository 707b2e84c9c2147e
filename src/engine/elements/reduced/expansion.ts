import { addTo } from '../../reduction/deflection.js';
import type { Component } from '../../reduction/component.js';
import type { Motion } from '../../system/body.js';
import type { FloatingFrame } from './frame.js';
import type { Deformed } from './stress-modes.js';

/** Turns the state of a reduced body into that of its mesh. */
export class Expansion {
  private last?: [Motion, Deformed];

  constructor(
    private readonly component: Component,
    private readonly frame: FloatingFrame,
  ) {}

  /** Enough for stresses, at a cost that does not depend on the mesh. Its nodes stay as drawn. */
  deformed(motion: Motion): Deformed {
    const { frame, component } = this;
    if (this.last?.[0] !== motion) {
      const amplitudes = Float64Array.from(frame.amplitudes, (p) => motion.q[p]);
      const modal = { shapes: frame.basis.shapes, amplitudes, axes: frame.axesIn(motion) };
      this.last = [motion, { ...component.rest, modal }];
    }
    return this.last[1];
  }

  /** With the position and the velocity of every node. */
  whole(motion: Motion): Deformed {
    const { q: given, v: rates, dimension } = motion;
    const { rest, nodes, blueprint } = this.component;
    const { point, directors, amplitudes, basis } = this.frame;
    const [own, speeds] = [rest.q.slice(), rest.v.slice()];
    amplitudes.forEach((p, k) => {
      addTo(own, given[p], basis.shapes[k]);
      addTo(speeds, rates[p], basis.shapes[k]);
    });
    const [q, v] = [rest.v.slice(), rest.v.slice()];
    for (const node of nodes) {
      const share = Number(blueprint.points.has(node));
      for (let axis = 0; axis < dimension; axis++) {
        let position = share * given[point + axis];
        let velocity = share * rates[point + axis];
        for (let j = 0; j < dimension; j++) {
          const arm = own[node + j] - share * basis.centre[j];
          position += arm * given[directors[j] + axis];
          velocity += arm * rates[directors[j] + axis] + speeds[node + j] * given[directors[j] + axis];
        }
        q[node + axis] = position;
        v[node + axis] = velocity;
      }
    }
    return { ...this.deformed(motion), q, v };
  }
}
