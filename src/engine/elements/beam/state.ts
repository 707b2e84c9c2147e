import { applied } from '../../../model/dense.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion } from '../../system/body.js';
import { withViscosity, type LinearLaw, type Pass } from '../linear-law.js';
import type { BeamFormulation } from './formulation.js';
import type { BeamMesh } from './mesh.js';

/** What an element carries, in its local axes. */
export class ElementState {
  constructor(
    private readonly length: number,
    /** In the middle: N, Qy, Qz, T, My and Mz. */
    private readonly middle: readonly number[],
    /** The mean stretch, and the mean curvatures about x, y and z. */
    readonly deformation: readonly number[],
  ) {}

  /** The moments follow the shear forces along the element. */
  resultantsAt(x: number): number[] {
    const [N, Qy, Qz, T, My, Mz] = this.middle;
    const arm = (x - 0.5) * this.length;
    return [N, Qy, Qz, T, My + arm * Qz, Mz - arm * Qy];
  }
}

/** A reader of each element's state. */
export function stateReader(
  blueprint: Blueprint,
  mesh: BeamMesh,
  form: BeamFormulation,
  law: LinearLaw,
  damping: number,
): (element: number, motion: Motion) => ElementState {
  const known: { passes: Pass[]; rest: number[][] }[] = [];
  return (element, motion) => {
    const [nodes, l] = [mesh.elements[element], mesh.lengthOf(element)];
    const measured = (passes: Pass[], q: ArrayLike<number>): number[][] =>
      passes.map(({ numbers }) => law.measure(nodes, numbers, q));
    if (!known[element]) {
      const passes = form.passes(l);
      known[element] = { passes, rest: measured(passes, blueprint.positions) };
    }
    const { passes, rest } = known[element];
    const strainsAt = (q: ArrayLike<number>): number[][] =>
      measured(passes, q).map((strains, pass) => strains.map((strain, i) => strain - rest[pass][i]));
    const strains = strainsAt(motion.q);
    const stresses = withViscosity(strains, strainsAt, motion, damping).map((felt, pass) =>
      applied(passes[pass].stiffness, felt),
    );
    return new ElementState(l, form.resultants(stresses, l), form.deformation(strains, l));
  };
}
