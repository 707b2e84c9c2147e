import type { Formula } from '../../model/formula.js';
import { refuse, type Path } from '../../model/problems.js';
import type { Load } from '../../model/schema/loads.js';
import { cross, norm, type Vec3 } from '../../model/vector.js';
import { applyFormula, liftConstants } from '../kernel/formulas.js';
import { dot, mapVector } from '../kernel/vector.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body, Spot } from '../system/body.js';
import { scaleCarried, sumCarried } from '../system/carried.js';
import { spin } from '../system/kinematics.js';
import type { Marker } from '../system/marker.js';
import { Attachment } from './attachment.js';

type Applied = Extract<Load, { type: 'force' | 'torque' }>;

/** A force has the power F·v on a point, and a torque the power T·ω on the vectors that turn. */
function addPower(
  blueprint: Blueprint,
  item: Path,
  type: Applied['type'],
  load: readonly Formula[],
  { turning: vectors, isSheet }: Pick<Spot, 'turning' | 'isSheet'>,
  share: number,
): void {
  const attachment = new Attachment(vectors);
  const constants: Record<string, number> = {};
  const formulas = load.map((formula) => liftConstants(formula, constants));
  const parameters = { ...constants, ...attachment.parameters, share };
  blueprint.addElement(
    {
      key: `${type} ${isSheet} ${attachment.key} ${JSON.stringify(formulas)}`,
      nodeCount: attachment.nodes.length,
      parameters: Object.keys(parameters),
      symmetric: type === 'force' || blueprint.planar,
      viscous: false,
      describe(element) {
        const moving = vectors.map((_, i) => attachment.vector(element, i));
        const rates = moving.map(({ rate }) => rate);
        const velocity =
          type === 'force'
            ? rates[0]
            : spin(
                moving.map(({ value }) => value),
                rates,
                isSheet,
              );
        const applied = mapVector(velocity, (_, axis) =>
          applyFormula(formulas[axis], (name) => element.variable(name)),
        );
        element.supply(element.midway(dot(applied, velocity)), element.parameter('share'));
      },
    },
    { nodes: attachment.nodes, parameters, item },
  );
}

function noteWhatIsIgnored(blueprint: Blueprint, item: Path, { type, vector }: Applied, spot: Spot): void {
  const orientation = spot.isSheet ? undefined : spot.orientation;
  const path = [...item, 'vector'];
  const [x, y, z] = vector;
  if (blueprint.planar && (type === 'force' ? z : x || y)) {
    blueprint.notice(
      path,
      'its part that would move the body out of the x-y plane has no effect in a planar model.',
    );
  }
  if (
    type === 'torque' &&
    orientation?.kind === 'tangent' &&
    vector.every((part) => typeof part === 'number')
  ) {
    const torque = vector as Vec3;
    if (norm(cross(torque, orientation.direction)) >= (1 - 1e-6) * norm(torque)) return;
    blueprint.notice(path, 'its part along the cable has no effect, because a cable has no twist.');
  }
}

export function addAppliedLoad(blueprint: Blueprint, name: string, load: Applied, body: Body): Marker {
  const item = ['loads', name];
  if (body.kind === 'fixed')
    refuse([...item, 'on'], `"${body.name}" cannot move, so a load does nothing to it.`);
  if (body.kind === 'mass' && load.type === 'torque') {
    refuse([...item, 'on'], `"${body.name}" is a point mass, which cannot turn. Make it a rigid body.`);
  }
  const spread = body.spread(load.at, [...item, 'at']);
  noteWhatIsIgnored(blueprint, item, load, spread[0].spot);
  const formulas = load.vector.map((formula) => blueprint.posed(formula));
  if (load.type === 'torque') {
    for (const { spot, weight } of spread)
      addPower(blueprint, item, 'torque', formulas, spot.pivot?.() ?? spot, weight);
  } else {
    const { parts } = sumCarried(spread.map(({ spot, weight }) => scaleCarried(spot.anchor(), weight)));
    for (const part of parts)
      addPower(blueprint, item, 'force', formulas, { turning: [{ constant: [0, 0, 0], parts: [part] }] }, 1);
  }
  const valueAt = (axis: number, t: number): number => blueprint.signals.evaluate(formulas[axis], t);
  return {
    group: 'loads',
    name,
    symbol: load.type,
    at: spread,
    vector: ({ time }) => [valueAt(0, time), valueAt(1, time), valueAt(2, time)],
  };
}
