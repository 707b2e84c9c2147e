import { dotOf } from '../linalg/columns.js';
import type { Eigenpair } from '../linalg/dense-eigen.js';
import type { Spectrum } from '../linalg/spectrum.js';
import type { Measure } from '../system/blueprint.js';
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

/** The largest movement, with its sign. Of equal ones, that is the first. */
export function peakOf(vector: Float64Array, measures: readonly Measure[]): number {
  let peak = 0;
  for (let j = 0; j < measures.length; j++) {
    const { length, auxiliary, field } = measures[j];
    if (!auxiliary && !field && Math.abs(length * vector[j]) > (1 + 1e-6) * Math.abs(peak))
      peak = length * vector[j];
  }
  return peak;
}

export function noteMissing({ notify }: Workspace, missing: number): void {
  if (!missing) return;
  notify(
    ['analysis', 'modes'],
    `a count shows ${missing} more below the last one found. Rounding hides them where stiffnesses lie very far ` +
      'apart: use fewer elements, or a joint in place of a very stiff part.',
  );
}

/** A copy whose largest movement is 1. */
function scaledToPeak(vector: Float64Array, measures: readonly Measure[]): Float64Array {
  const [shape, peak] = [vector.slice(), peakOf(vector, measures)];
  for (let j = 0; j < shape.length; j++) shape[j] /= peak;
  return shape;
}

/** What the modal and the buckling analysis share: one state, and a search about it that goes on solve by solve. */
export abstract class ModeSearch implements Analysis {
  readonly position = 0;
  modes?: ModeShape[];
  protected readonly linearization: Linearization;
  private readonly spares: Unknowns[];
  private steps?: Generator<void, Spectrum>;

  constructor(protected readonly workspace: Workspace) {
    this.linearization = new Linearization(workspace);
    this.spares = [0, 1].map(() => workspace.system.vector());
  }

  abstract start(): void;

  /** The eigenvalues are those to report: frequencies, or load factors. */
  protected abstract search(): Generator<void, Spectrum>;

  stepTowards(): boolean {
    const { done, value: spectrum } = (this.steps ??= this.search()).next();
    if (!done) return false;
    this.modes = this.shapesOf(spectrum.pairs);
    noteMissing(this.workspace, spectrum.missing);
    return true;
  }

  forces(): Unknowns {
    return this.workspace.projection.equilibrium();
  }

  /** x·M·x */
  protected massOf(shape: Float64Array): number {
    const [x, momentum] = this.spares;
    x.array.set(shape);
    momentum.array.fill(0);
    this.workspace.system.mass.addProduct(momentum, 1, x);
    return dotOf(shape.length, shape, momentum.array);
  }

  private shapesOf(pairs: readonly Eigenpair[]): ModeShape[] {
    const { coordinateCount: n, blueprint } = this.workspace.system;
    const momenta = rigidMomenta(this.workspace);
    for (const group of groupsOf(pairs)) if (group.length > 1) alignWithAxes(group, momenta);
    return pairs.map(({ value, vector }) => {
      const shape = scaledToPeak(vector, blueprint.measures);
      const modalMass = this.massOf(shape);
      return {
        value,
        shape,
        modalMass,
        effectiveMass: momenta.map((rigid) => dotOf(n, shape, rigid) ** 2 / modalMass),
      };
    });
  }
}
