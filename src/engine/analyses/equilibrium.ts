import { substituted, type Formula } from '../../model/formula.js';
import type { Model } from '../../model/schema/model.js';
import { ZERO } from '../../model/vector.js';

import type { CompiledModel } from '../system/compile.js';
import { giveStartVelocities } from '../system/kinematics.js';
import type { State } from '../system/system.js';

const atStart = (formula: Formula): Formula => substituted(formula, (name) => (name === 't' ? 0 : name));

/** A value that was a formula stays one, even if it starts at 0, so that both models get the same coordinates. */
const raised = (formula: Formula): Formula =>
  formula && { operation: '*', operands: [atStart(formula), 't'] };

const mapped = <T, U>(group: Record<string, T>, change: (entry: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(group).map(([name, entry]) => [name, change(entry)]));

type Motions = Formula | Record<string, Formula | undefined> | undefined;

/** Raises a formula, or each formula of an object. */
function raisedAll<T extends Motions>(given: T): T {
  if (given === undefined) return given;
  if (typeof given !== 'object' || 'operation' in given) return raised(given as Formula) as T;
  return mapped(given as Record<string, Motions>, raisedAll) as T;
}

/** The static model whose loads and drives rise to what they are at t = 0. */
export function restingModel(model: Model): Model {
  return {
    ...model,
    bodies: mapped(model.bodies, (body) => {
      if (body.type !== 'cable') return body;
      const [axialForce, bendingMoment] = [body.axialForce, body.bendingMoment].map(
        (law) => law && atStart(law),
      );
      return { ...body, axialForce, bendingMoment };
    }),
    supports: mapped(model.supports, (support) => ({
      ...support,
      displacement: raisedAll(support.displacement),
    })),
    joints: mapped(model.joints, (joint) =>
      'drive' in joint ? ({ ...joint, drive: raisedAll(joint.drive) } as typeof joint) : joint,
    ),
    loads: mapped(model.loads, (load) =>
      'vector' in load
        ? {
            ...load,
            vector: [raised(load.vector[0]), raised(load.vector[1]), raised(load.vector[2])] as const,
          }
        : 'value' in load
          ? { ...load, value: (load.type === 'temperature' ? atStart : raised)(load.value) }
          : load,
    ),
    contacts: {},
    analysis: { type: 'static', steps: 1, constraints: model.analysis.constraints },
  };
}

/** The static model that only follows the drives to where they start, so that flexible bodies go along without being crumpled. */
export function assemblingModel(model: Model): Model {
  const resting = restingModel(model);
  const plain = {
    referenceStrain: 0,
    referenceCurvature: 0,
    relaxedAsDrawn: 1,
    axialForce: undefined,
    bendingMoment: undefined,
  };
  return {
    ...resting,
    gravity: ZERO,
    materials: mapped(resting.materials, (material) => ({
      ...material,
      thermal: material.thermal && { ...material.thermal, expansion: 0, entropic: false },
    })),
    bodies: mapped(resting.bodies, (body) => (body.type === 'cable' ? { ...body, ...plain } : body)),
    // Loads stay, at no size, since those beside a cable bring coordinates with them.
    loads: mapped(resting.loads, (load) =>
      load.type === 'spring'
        ? { ...load, stiffness: 0, damping: 1 }
        : load.type === 'temperature'
          ? load
          : 'value' in load
            ? { ...load, value: 0 }
            : { ...load, vector: ZERO },
    ),
  };
}

/** Puts a state at `q`, and gives each body its start velocities about where its centre of mass now is. */
export function takeOver(
  { model, bodies, blueprint }: CompiledModel,
  state: State,
  q: Float64Array,
  withTemperatures: boolean,
): void {
  blueprint.measures.forEach(({ field }, j) => {
    if (withTemperatures || field !== 'temperature') state.q.array[j] = q[j];
  });
  for (const [name, entry] of Object.entries(model.bodies))
    giveStartVelocities(blueprint, entry, bodies.get(name)!.nodes, q, state.v.array);
}
