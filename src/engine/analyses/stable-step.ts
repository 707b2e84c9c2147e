import { INTEGRATORS } from '../../model/integrators.js';
import { LIMITS } from '../../model/limits.js';
import { brief, refuse } from '../../model/problems.js';
import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import { SCHEMES } from '../integrators/schemes.js';
import { Instant } from '../system/batch.js';
import type { Workspace } from './analysis.js';

const PASSES = 60;
/** Of a probing movement, as a share of the model's size. */
const NUDGE = 1e-8;
/** The share of the limit that an automatic step takes. The estimate is from above, and a quasi-Newton iteration slows near it. */
const MARGIN = { explicit: 0.9, quasi: 0.5 };

/** The largest eigenvalue of M⁻¹·∂f/∂q or of M⁻¹·∂f/∂v within the constraints, by power iteration on differences of f. */
function largestRate({ system, state, projection }: Workspace, of: 'q' | 'v'): number {
  const { heap, coordinateCount: n, constraints, lengths, blueprint } = system;
  const multipliers = heap.reals(projection.accelerations().tail.array.slice());
  const [x, v, base, force] = [0, 1, 2, 3].map(() => system.vector());
  const q = system.configuration();
  const instant = new Instant(system, q, q, v);
  instant.setTimes(state.time, state.time, 0, 0);
  function forcesAt(nudge: number, out: typeof x): void {
    heap.combine(n, q, 1, state.q, of === 'q' ? nudge : 0, x);
    heap.combine(n, v, 1, state.v, of === 'v' ? nudge : 0, x);
    out.array.fill(0);
    system.forces('point').add(instant, out);
    constraints.addForces({ end: q, middle: q, multipliers }, out, out.tail);
  }
  const size = (): number =>
    Math.sqrt(blueprint.measures.reduce((sum, { inertia }, j) => sum + inertia * x.array[j] ** 2, 0));

  forcesAt(0, base);
  blueprint.measures.forEach(({ inertia }, j) => (force.array[j] = Math.sin(1 + j * j) * Math.sqrt(inertia)));
  projection.respond(force, x);
  let rate = 0;
  for (let pass = 0; pass < PASSES && size() > 0; pass++) {
    const nudge = ((of === 'q' ? NUDGE : 1e-3) * blueprint.size) / heap.largest(n, x, lengths);
    const before = size() * nudge;
    forcesAt(nudge, force);
    heap.combine(n, force, 1, force, -1, base);
    projection.respond(force, x);
    rate = size() / before;
  }
  return rate || 0;
}

/**
 * The longest step of an explicit scheme or a quasi-Newton iteration, for the model as it is drawn, and the step that is
 * `safe`. Both are infinite if there is no limit. A step that is too long is noted.
 */
export function stableStep(workspace: Workspace, settings: DynamicAnalysis): { limit: number; safe: number } {
  const explicitWeight = SCHEMES[settings.integrator].dampingWeight;
  if (!explicitWeight && settings.iteration === 'newton') return { limit: Infinity, safe: Infinity };
  const [key, what] = explicitWeight
    ? ['integrator', `"${settings.integrator}"`]
    : ['iteration', 'the quasi-Newton iteration'];
  const { isNonsmooth } = INTEGRATORS[settings.integrator];
  const other = !explicitWeight ? 'Newton’s' : isNonsmooth ? '"nonsmooth-alpha"' : 'an implicit integrator';
  const { fields, blueprint } = workspace.system;
  if (fields.length) {
    const [, name] = blueprint.blocks[blueprint.blockOf[fields[0]]].item;
    refuse(
      ['analysis', key],
      `${what} cannot solve "${name}", whose pressures, enhanced strains or temperatures have no mass. Use ${other}.`,
    );
  }
  const stiffness = largestRate(workspace, 'q');
  const damping = workspace.system.usesVelocities ? (explicitWeight ?? 2) * largestRate(workspace, 'v') : 0;
  const limit = 8 / (damping + Math.sqrt(damping ** 2 + 16 * stiffness));
  const safe = limit * (explicitWeight ? MARGIN.explicit : MARGIN.quasi);

  if (settings.end / limit > LIMITS.steps)
    refuse(
      ['analysis', key],
      `${what} cannot solve so stiff a model: it needs steps below ${brief(limit)} s. Use ${other}.`,
    );
  if (settings.step !== 'auto' && Math.min(settings.step, settings.outputStep ?? Infinity) > limit) {
    workspace.notify(
      ['analysis', 'step'],
      `${brief(settings.step)} s is too long for ${what}, which ${explicitWeight ? 'blows up' : 'diverges'} beyond ${brief(limit)} s here. Use ${isNonsmooth ? '' : '"auto", '}a shorter step, or ${other}.`,
    );
  }
  return { limit, safe };
}
