import type { Element, ElementKind } from '../kernel/element.js';
import { minus, sum, times, type Scalar } from '../kernel/scalar.js';
import type { Vector } from '../kernel/vector.js';
import type { Matrix } from '../../model/dense.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Motion } from '../system/body.js';

/**
 * How an element strains. Both functions take numbers or symbols. Its energy is ½ eᵀ·D·e, where e is the change of
 * these strains from their values as drawn. Shape, material, quadrature and enhanced strains are all in the constant D.
 */
export interface Kinematics {
  name: string;
  nodeCount: number;
  /** How often it is evaluated for each element, each time with other numbers. */
  passes: number;
  /** How many numbers `vectors` takes. */
  numberCount: number;
  /** The sizes of the blocks on the diagonal of D. */
  blocks: readonly number[];
  /** Linear combinations of the nodes. */
  vectors(nodes: readonly Vector[], numbers: readonly Scalar[]): Vector[];
  /** Functions of the dot products of those vectors. */
  strains(vectors: readonly Vector[]): Scalar[];
  /** Any further energy. It is given the damping time, which is 0 in an undamped kind. */
  describeRest?(
    element: Element,
    vectors: readonly Vector[],
    numbers: readonly Scalar[],
    damping: Scalar,
  ): void;
}

/** One pass over an element. */
export interface Pass {
  numbers: readonly number[];
  stiffness: Matrix;
}

/** The entries of D that may differ from zero, on and below its diagonal. */
function entriesOf(blocks: readonly number[]): [number, number][] {
  let first = 0;
  return blocks.flatMap((size) => {
    const entries: [number, number][] = [];
    for (let i = first; i < first + size; i++) for (let j = first; j <= i; j++) entries.push([i, j]);
    first += size;
    return entries;
  });
}

const numbered = (name: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => `${name} ${i}`);

function lawKind(kinematics: Kinematics, viscous: boolean): ElementKind {
  const { name, nodeCount, passes, numberCount, blocks } = kinematics;
  const entries = entriesOf(blocks);
  const count = blocks.reduce((total, size) => total + size, 0);
  const names = [
    numbered('number', numberCount),
    numbered('rest', count),
    numbered('stiffness', entries.length),
  ];
  return {
    key: `${name} ${blocks.join()} ${viscous}`,
    nodeCount,
    passes,
    parameters: ['damping', ...names.flat()],
    symmetric: true,
    viscous,
    describe(element) {
      const [numbers, rest, stiffness] = names.map((group) => group.map((each) => element.parameter(each)));
      function stressesOf(strains: Scalar[]): Scalar[] {
        const terms = strains.map((): Scalar[] => []);
        entries.forEach(([i, j], k) => {
          terms[i].push(times(stiffness[k], strains[j]));
          if (i !== j) terms[j].push(times(stiffness[k], strains[i]));
        });
        return terms.map(sum);
      }
      const vectors = kinematics.vectors(element.nodes, numbers).map((vector) => element.local(vector).value);
      const strains = kinematics.strains(vectors).map((strain, i) => minus(strain, rest[i]));
      const felt = element.linearized(strains);
      stressesOf(felt.map((strain) => element.mean(strain))).forEach((stress, i) =>
        element.resist(strains[i], stress),
      );
      element.decay(strains, stressesOf, felt);
      element.hold(times(0.5, sum(stressesOf(strains).map((stress, i) => times(stress, strains[i])))));

      const damping = viscous ? element.parameter('damping') : 0;
      kinematics.describeRest?.(element, vectors, numbers, damping);
      if (!viscous) return;
      const rates = element.ratesOf(strains);
      stressesOf(rates).forEach((stress, i) => element.dissipate(rates[i], times(damping, stress)));
    },
  };
}

/** The elements of one body: linear elastic in their strains, with the damping of Kelvin and Voigt. */
export class LinearLaw {
  private readonly kind: ElementKind;
  private readonly entries: [number, number][];

  constructor(
    private readonly blueprint: Blueprint,
    private readonly item: readonly string[],
    private readonly kinematics: Kinematics,
    private readonly damping: number,
  ) {
    this.kind = lawKind(kinematics, damping > 0 && !blueprint.isStatic);
    this.entries = entriesOf(kinematics.blocks);
  }

  /** The strains of a pass at some coordinates, not yet less those as drawn. */
  measure(nodes: readonly number[], numbers: readonly number[], q: ArrayLike<number>): number[] {
    const { kinematics } = this;
    const { planar } = this.blueprint;
    const values = nodes.map((node): Vector => [q[node], q[node + 1], planar ? 0 : q[node + 2]]);
    return kinematics.strains(kinematics.vectors(values, numbers)) as number[];
  }

  addElement(nodes: readonly number[], passes: readonly Pass[]): void {
    const { blueprint, kind, entries } = this;
    const parameters: number[] = [];
    for (const { numbers, stiffness } of passes) {
      parameters.push(this.damping, ...numbers, ...this.measure(nodes, numbers, blueprint.positions));
      for (let k = 0; k < entries.length; k++) parameters.push(stiffness[entries[k][0]][entries[k][1]]);
    }
    blueprint.addElement(kind, { nodes, parameters, item: this.item });
  }
}

/** The time over which a rate of strain is taken, as a share of the damping time. */
const MOMENT = 1e-4;
const ahead = new WeakMap<Motion, { damping: number; q: Float64Array }>();

/** Strains plus the damping time times their rates: what the stresses follow. */
export function withViscosity(
  strains: number[][],
  strainsAt: (q: ArrayLike<number>) => number[][],
  motion: Motion,
  damping: number,
): number[][] {
  if (!damping) return strains;
  if (ahead.get(motion)?.damping !== damping)
    ahead.set(motion, {
      damping,
      q: motion.q.map((value, j) => value + MOMENT * damping * (motion.v[j] ?? 0)),
    });
  const later = strainsAt(ahead.get(motion)!.q);
  return strains.map((row, k) => row.map((strain, i) => strain + (later[k][i] - strain) / MOMENT));
}
