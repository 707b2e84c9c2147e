import { dotOf } from '../linalg/columns.js';
import type { Eigenpair } from '../linalg/dense-eigen.js';
import type { Spectrum } from '../linalg/spectrum.js';
import type { Unknowns } from '../system/system.js';
import type { Analysis, ModeShape, Workspace } from './analysis.js';
import { Linearization } from './linearization.js';
import { alignWithAxes, rigidMomenta } from './participation.js';

/** Eigenvalues that differ by less than this share are one, repeated. */
const REPEATED = 1e-7;

function groupsOf(pairs: readonly Eigenpair[]): Float64Array[][] {
  const groups: Float64Array[][] = [];
  pairs.forEach(({ value, vector }, k) => {
    if (!k || value - pairs[k - 1].value > REPEATED * Math.abs(value)) groups.push([]);
    groups.at(-1)!.push(vector);
  });
  return groups;
}

/** What the modal and the buckling analysis share: one state, and a search about it that goes on solve by solve. */
export abstract class ModeSearch implements Analysis {
  readonly position = 0;
  modes?: ModeShape[];
  protected readonly linearization: Linearization;
  private steps?: Generator<void, Spectrum>;

  constructor(protected readonly workspace: Workspace) {
    this.linearization = new Linearization(workspace);
  }

  abstract start(): void;

  /** The eigenvalues are those to report: frequencies, or load factors. */
  protected abstract search(): Generator<void, Spectrum>;

  stepTowards(): boolean {
    const { done, value: spectrum } = (this.steps ??= this.search()).next();
    if (!done) return false;
    this.modes = this.shapesOf(spectrum.pairs);
    if (spectrum.missing) {
      this.workspace.notify(
        ['analysis', 'modes'],
        `a count shows ${spectrum.missing} more below the last one found. Rounding hides them where stiffnesses lie very far ` +
          'apart: use fewer elements, or a joint in place of a very stiff part.',
      );
    }
    return true;
  }

  forces(): Unknowns {
    return this.workspace.projection.equilibrium();
  }

  private shapesOf(pairs: readonly Eigenpair[]): ModeShape[] {
    const { mass, coordinateCount: n, blueprint } = this.workspace.system;
    const momenta = rigidMomenta(this.workspace);
    for (const group of groupsOf(pairs)) if (group.length > 1) alignWithAxes(group, momenta);
    const [x, momentum] = [this.workspace.system.vector(), this.workspace.system.vector()];
    return pairs.map(({ value, vector }) => {
      let peak = 0;
      blueprint.measures.forEach(({ length, auxiliary }, j) => {
        if (!auxiliary && Math.abs(length * vector[j]) > (1 + 1e-6) * Math.abs(peak))
          peak = length * vector[j];
      });
      const shape = vector.map((part) => part / peak);
      x.array.set(shape);
      momentum.array.fill(0);
      mass.addProduct(momentum, 1, x);
      const modalMass = dotOf(n, shape, momentum.array);
      return {
        value,
        shape,
        modalMass,
        effectiveMass: momenta.map((rigid) => dotOf(n, shape, rigid) ** 2 / modalMass),
      };
    });
  }
}
