import { refuse } from '../../../model/problems.js';
import type { Spin } from '../../../model/schema/analysis.js';
import { AXES, ZERO, across, norm, subtract, type Vec3 } from '../../../model/vector.js';
import { isAlong, isUpright } from '../../joints/freedom.js';
import type { CompiledModel } from '../../system/compile.js';
import { meanOver } from '../../system/kinematics.js';

/** The line that a model spins about, by the right-hand rule. */
export interface SpinAxis {
  axis: Vec3;
  point: Vec3;
}

export const distanceFrom = ({ axis, point }: SpinAxis, place: Vec3): number =>
  norm(across(subtract(place, point), axis));

/** What the spin leaves out comes from the first bearing that fits the rest. */
export function spinAxisOf({ model, connections }: CompiledModel, spin: Spin): SpinAxis {
  const path = ['analysis', 'spin', 'axis'];
  const given = spin.axis ?? (model.planar ? AXES[2] : undefined);
  const bearings = connections.flatMap(({ name, bodies, at, markers }): SpinAxis[] => {
    const joint = markers[0]?.group === 'joints' ? model.joints[name] : undefined;
    if (!joint || !bodies.some(({ kind }) => kind === 'fixed') || spin.withGround) return [];
    const isHinge = joint.type === 'revolute' || joint.type === 'cylindrical' || joint.type === 'clearance';
    const axis = isHinge ? joint.axis : joint.type === 'spherical' ? given : undefined;
    return axis && isAlong(axis, given ?? axis) ? [{ axis, point: meanOver(at, ({ start }) => start) }] : [];
  });
  const axis =
    spin.axis ??
    bearings.at(0)?.axis ??
    given ??
    refuse(path, 'is needed, because no revolute or cylindrical joint to a still ground gives it.');
  if (model.planar && !isUpright(axis))
    refuse(path, 'would turn the model out of the x-y plane, but it is planar. Use [0, 0, 1].');
  return {
    axis: model.planar ? [0, 0, Math.sign(axis[2])] : axis,
    point: spin.point ?? bearings.at(0)?.point ?? ZERO,
  };
}
