import { ZERO, across, addScaled, cross, scale, unit, type Vec3 } from '../../../model/vector.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion, Orientation, SectionState, Spot } from '../../system/body.js';
import { sumCarried, valueOf, type Carried } from '../../system/carried.js';
import { less } from '../../system/polynomial.js';
import { carrierOf, followingFrame, frameOf } from '../frames.js';
import type { BeamMesh } from './mesh.js';
import type { SectionProperties } from './section.js';
import type { ElementState } from './state.js';

/** The orthonormal axes nearest to a section's y and z, with its normal first. */
export function sectionAxes(y: Vec3, z: Vec3): Vec3[] {
  const x = unit(cross(y, z));
  const side = unit(across(addScaled(unit(y), cross(unit(z), x), 1), x));
  return [x, side, cross(x, side)];
}

export interface BeamParts {
  mesh: BeamMesh;
  section: SectionProperties;
  isExact: boolean;
  stateOf(element: number, motion: Motion): ElementState;
}

/** The spot at arc length s of a beam, or at `offset` from it. It turns with the section, not with the axis. */
export function beamSpot(blueprint: Blueprint, parts: BeamParts, s: number, offset: Vec3 = ZERO): Spot {
  const { mesh, section, isExact } = parts;
  const station = mesh.stationAt(s);
  const vectors = mesh.axes(station);
  const [tangent, y, z] = vectors;
  const drawn = sectionAxes(blueprint.startOf(y), blueprint.startOf(z));
  const carry = carrierOf(vectors, drawn);
  const base = sumCarried([mesh.position(station), carry(offset)]);
  const moving = mesh.across(station);

  const orientation: Orientation =
    isExact && station.x % 1 === 0
      ? frameOf(carry)
      : followingFrame(blueprint, ['bodies', mesh.name], mesh.measure, (triad) => {
          const [X, Y, Z] = drawn.map(triad);
          const normal = moving.map((side) => blueprint.dot(X, side));
          return blueprint.planar ? normal : [...normal, less(blueprint.dot(Y, z), blueprint.dot(Z, y))];
        });
  const now = (vector: Carried, { q, dimension }: Motion): Vec3 => valueOf(vector, q, dimension);
  const axes = (motion: Motion): Vec3[] => sectionAxes(now(y, motion), now(z, motion));

  function stateAt(motion: Motion): SectionState {
    const state = parts.stateOf(station.element, motion);
    const resultants = state.resultantsAt(station.x);
    const [N, Qy, Qz, T, My, Mz] = resultants;
    const [, , , , middleY, middleZ] = state.resultantsAt(0.5);
    const [strain, twist, aboutY, aboutZ] = state.deformation;
    const [, , , , EIy, EIz] = section.stiffness;
    const local = axes(motion);
    const inWorld = (components: number[]): Vec3 =>
      local.reduce((sum, axis, i) => addScaled(sum, axis, components[i]), ZERO);
    return {
      slope: now(tangent, motion),
      strain,
      axialForce: N,
      curvature: inWorld([twist, aboutY + (My - middleY) / EIy, aboutZ + (Mz - middleZ) / EIz]),
      bendingMoment: inWorld([0, My, Mz]),
      sectionForce: [N, Qy, Qz],
      sectionMoment: [T, My, Mz],
      stress: section.stress?.(resultants),
    };
  }

  return {
    start: blueprint.startOf(base),
    base,
    anchor: () => base,
    orientation,
    turning: moving,
    isSheet: !blueprint.planar,
    axes,
    inward: scale(drawn[0], s < mesh.curve.length / 2 ? 1 : -1),
    section: stateAt,
  };
}
