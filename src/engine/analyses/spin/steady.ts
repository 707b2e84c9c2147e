import { brief } from '../../../model/problems.js';
import type { Unknowns } from '../../system/system.js';
import type { Schedule, Workspace } from '../analysis.js';
import type { Linearization } from '../linearization.js';
import type { NaturalModes } from '../natural-modes.js';
import { bearPrestress } from '../prestress.js';
import { assemble } from '../start.js';
import { Statics } from '../static.js';
import { SolverStop } from '../stop.js';
import type { RotatingFrame } from './frame.js';

/** Brings the state and its linearization to a steady spin. */
export interface SteadySpin {
  start(): void;
  /** What is worked out once for all speeds. */
  prepare?(modes: NaturalModes): Generator<void>;
  /** @throws SolverStop if it finds none at the frame's speed. */
  settle(): Generator<void>;
}

/** The stiffness per mass that holds free motions, as a share of the squared speed. */
const HOLDING = 1e-9;
/** A mechanism that takes more than this share of the centrifugal load does not stay as drawn. */
const GIVING = 0.01;
/** A model that the spin moves by this share of its size is past what linear theory describes. */
const FAR = 0.05;

/** The model stays as drawn, with the stresses that the centrifugal load gives by linear theory. Nothing resonates. */
export class SpinAsDrawn implements SteadySpin {
  /** The displacements and multipliers at the speed 1. */
  private readonly solution: Unknowns;
  private prestress?: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly linearization: Linearization,
    private readonly frame: RotatingFrame,
  ) {
    this.solution = workspace.system.vector();
  }

  start(): void {
    assemble(this.workspace);
  }

  *prepare(modes: NaturalModes): Generator<void> {
    const { linearization, solution, frame, workspace } = this;
    const { system, state, notify } = workspace;
    const { heap, coordinateCount, unknownCount, lengths, mass, blueprint } = system;
    const [load, held, free] = [system.vector(), system.vector(), system.vector()];
    yield* modes.factorize(bearPrestress(workspace, linearization), HOLDING * frame.speed ** 2);
    this.prestress = state.multipliers.array.slice();
    frame.addCentrifugal(load, 1, state.q);
    linearization.solve(load, solution);

    // What only the shift holds is a mechanism's motion.
    mass.addProduct(held, -modes.shift, solution);
    const [loads, loose] = [load, held].map((forces) => system.forceSizes(forces));
    const total = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size);
    if (total(loose) > GIVING * total(loads) + 1e-9 * system.totalMass * blueprint.size) {
      const worst = loose.reduce((best, size, j) => (size > loose[best] ? j : best), 0);
      throw new SolverStop({
        path: blueprint.blocks[blueprint.blockOf[worst]].item,
        message:
          'would swing or fly outwards, so it does not spin as drawn. Check the axis of the spin, or set the analysis’s start to "equilibrium".',
      });
    }
    linearization.solve(held, free);
    heap.combine(unknownCount, free, 1, solution, -1, free);
    const moved = frame.speed ** 2 * heap.largest(coordinateCount, free, lengths);
    if (moved > FAR * blueprint.size)
      notify(
        ['analysis', 'spin', 'speed'],
        `would move the model by ${brief(moved)} m, but its modes are taken as drawn. Set the analysis’s start to "equilibrium".`,
      );
  }

  *settle(): Generator<void> {
    const { solution, prestress } = this;
    const { system, state } = this.workspace;
    const squared = this.frame.speed ** 2;
    system.heap.scale(system.coordinateCount, this.linearization.stressing, squared, solution);
    state.multipliers.array.set(prestress!.map((own, row) => own + squared * solution.tail.array[row]));
    yield;
  }
}

/** The equilibrium under the centrifugal load, gravity and the loads. Each speed starts anew from the model at rest. */
export class SpinInEquilibrium extends Statics implements SteadySpin {
  private rest?: { q: Float64Array; multipliers: Float64Array };

  constructor(workspace: Workspace, schedule: Schedule, frame: RotatingFrame) {
    super(workspace, schedule);
    this.balance.frame = frame;
  }

  *settle(): Generator<void> {
    const { state } = this.workspace;
    const { q, multipliers } = (this.rest ??= {
      q: state.q.array.slice(),
      multipliers: state.multipliers.array.slice(),
    });
    state.q.array.set(q);
    state.multipliers.array.set(multipliers);
    state.time = 0;
    this.restart();
    while (!this.stepTowards(1)) yield;
    state.work = 0;
  }

  /** Past a critical speed the stiffness is not positive, and Coriolis forces may yet keep the spin stable. */
  protected override isUnstable(): boolean {
    return false;
  }
}
