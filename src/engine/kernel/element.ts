import type { Program, Source } from './compiler.js';
import { slopesOverStep, variations, weightedGradient, type Variations } from './derivatives.js';
import {
  Expr,
  apply,
  average,
  input,
  isNumber,
  minus,
  negate,
  plus,
  substitution,
  sum,
  times,
  type Scalar,
} from './scalar.js';
import { stateIndex } from './signals.js';
import { mapVector, type Vector } from './vector.js';

/** How a term is evaluated: at one configuration, by discrete gradients between two, or by those with `Element.decay`. */
export type Rule = 'point' | 'step' | 'decay';

/** The numbers that all elements share, in the order that kernels read them. Each state has two: at the end, and at the start. */
export const SHARED = {
  time: 0,
  startTime: 1,
  duration: 2,
  velocityGain: 3,
  bias: 4,
  elapsed: 5,
  isHalfway: 6,
  states: 7,
} as const;

/** What kind of thing an element is. Elements with equal keys share their kernels. */
export interface ElementKind {
  key: string;
  nodeCount: number;
  /** How many single coordinates it has after its nodes, such as temperatures. */
  scalarCount?: number;
  /** How often an element is evaluated, each time with other numbers, as at the points of a quadrature. Left out: once. */
  passes?: number;
  /** Where an element names a node twice: for each node that `describe` sees, which of the `nodeCount` it is. */
  nodeMap?: readonly number[];
  scalarMap?: readonly number[];
  /** How many values it gives to `Element.observed`. */
  observes?: number;
  /** The names of the numbers in which one element differs from the next. */
  parameters: readonly string[];
  /** Whether its forces at rest have a potential, which makes their tangent symmetric. */
  symmetric: boolean;
  /** Whether its forces depend on velocities. */
  viscous: boolean;
  /** Why its forces may have no value in some configurations, for the user. Newton's iteration retreats from those. */
  undefinedWhere?: string;
  /** Whether it keeps a history in its parameters: see `Element.advance`. */
  remembers?: boolean;
  /** States its energy and its other forces. Both rules, the tangents and the ledger are derived from that. */
  describe(element: Element): void;
}

/** What a step enters in the ledger. The last two are heat from outside, and the entropy that conduction produces. */
export const ACCOUNTS = ['work', 'dissipated', 'heatSupplied', 'entropyProduced'] as const;
/** What a state holds: energy of strain, and heat. */
export const STORES = ['stored', 'heat'] as const;
export type Account = (typeof ACCOUNTS)[number];
type Store = (typeof STORES)[number];
type Weighted = [Scalar, Scalar];

/** The symbolic view of one element, which `ElementKind.describe` is given. */
export class Element {
  /** They enter laws only through `local`. */
  readonly nodes: Vector[];
  /** Local variables already, with their rates. */
  readonly scalars: { value: Scalar; rate: Scalar }[];
  readonly time: Expr;
  /** Under any rule: a value in the last state that was taken, and the time since then. For laws with a history. */
  readonly before: (a: Scalar) => Scalar;
  readonly elapsed: Expr;
  /** 1 where the rule at a point is taken in the middle of a step, and else 0. */
  readonly isHalfway: Expr;
  /** The change of a velocity per change of its coordinate. */
  readonly velocityGain: Expr;
  /** What it shows to sensors and drawings. */
  observed: readonly Scalar[] = [];
  /** What each parameter changes by when a step is taken. */
  readonly advances: Scalar[];
  /** A value at the start of the step. At a point, the value itself. */
  readonly atStart: (a: Scalar) => Scalar;
  /** A value at the mean configuration and time of the step. At a point, the value itself. */
  readonly midway: (a: Scalar) => Scalar;

  private readonly sources = new Map<Expr, Source>();
  private readonly coordinates: Expr[] = [];
  private readonly parameters: Map<string, Expr>;
  private readonly duration: Expr;
  private readonly bias: Expr;
  private readonly starts = new Map<Expr, Scalar>();
  private readonly states = new Map<number, Expr>();
  private readonly asRate: (a: Scalar) => Scalar;
  /** With Newton's last iterate for the coordinates, and its correction for their velocities. */
  private readonly atIterate: (a: Scalar) => Scalar;
  /** Each stand-in that `linearized` has made, with its strain. */
  private readonly standIns = new Map<Expr, Scalar>();
  private readonly middles = new Map<Expr, Scalar>();
  /** Each local variable with its rate. */
  private readonly locals = new Map<Expr, Expr>();
  private readonly strains: Weighted[] = [];
  private readonly rates: Weighted[] = [];
  private readonly demands = new Map<Scalar, Scalar>();
  private readonly totals = new Map<Account | Store, Scalar>();

  constructor(
    private readonly kind: ElementKind,
    readonly dimension: 2 | 3,
    readonly rule: Rule,
    readonly isForTangent = false,
  ) {
    const { starts } = this;
    this.parameters = new Map(
      kind.parameters.map((name, index) => [name, this.input({ from: 'parameter', index })]),
    );
    this.duration = this.shared(SHARED.duration);
    this.velocityGain = this.shared(SHARED.velocityGain);
    this.bias = this.shared(SHARED.bias);
    this.elapsed = this.shared(SHARED.elapsed);
    this.isHalfway = this.shared(SHARED.isHalfway);
    const velocities = new Map<Expr, Scalar>();
    const iterates = new Map<Expr, Scalar>();
    const coordinate = (): Expr => {
      const index = this.coordinates.length;
      const [start, end, velocity, iterate, correction] = [0, 1, 2, 3, 4].map((array) =>
        this.input({ from: 'array', array, index }),
      );
      starts.set(end, start);
      velocities.set(end, velocity);
      iterates.set(end, iterate).set(velocity, correction);
      this.coordinates.push(end);
      return end;
    };
    const nodes = Array.from({ length: kind.nodeCount }, (): Vector => [
      coordinate(),
      coordinate(),
      dimension === 3 ? coordinate() : 0,
    ]);
    const singles = Array.from({ length: kind.scalarCount ?? 0 }, coordinate);
    this.nodes = kind.nodeMap?.map((node) => nodes[node]) ?? nodes;
    this.asRate = substitution(velocities);
    this.atIterate = substitution(iterates);
    this.before = substitution(starts);
    this.atStart = rule === 'point' ? (a) => a : this.before;
    this.midway = substitution(this.middles);
    this.time = this.changing(SHARED.time);
    this.advances = kind.parameters.map(() => 0);
    const scalars = singles
      .map((single) => this.local([single, 0, 0]))
      .map(({ value, rate }) => ({ value: value[0], rate: rate[0] }));
    this.scalars = kind.scalarMap?.map((index) => scalars[index]) ?? scalars;
    kind.describe(this);
  }

  /** Zero if the kind has no such parameter, which takes whatever it multiplies out of the kernels. */
  parameter(name: string): Scalar {
    return this.parameters.get(name) ?? 0;
  }

  /** A variable of a user's formula: the time, a state by `stateIndex`, or a parameter. */
  variable(name: string): Scalar {
    const index = stateIndex(name);
    if (index === undefined) return name === 't' ? this.time : this.parameter(name);
    if (!this.states.has(index)) this.states.set(index, this.changing(SHARED.states + 2 * index));
    return this.states.get(index)!;
  }

  /** The mean of a value at both ends of the step. */
  mean(a: Scalar): Scalar {
    return average(this.atStart(a), a);
  }

  /**
   * Declares a linear combination of nodes as a vector that laws may use, and gives it with its rate. Tangents are
   * formed between these few vectors, and only then spread over the nodes.
   */
  local(combination: Vector): { value: Vector; rate: Vector } {
    const value = mapVector(combination, (part) => apply('local', part));
    const rate = mapVector(combination, (part, axis) => {
      const variable = value[axis];
      if (isNumber(variable)) return 0;
      const velocity = Expr.of('local', this.asRate(part));
      this.locals.set(variable, velocity);
      this.middles.set(variable, this.mean(variable));
      return velocity;
    });
    return { value, rate };
  }

  /** The rates of some functions of the local vectors, taken `midway`. */
  ratesOf(values: readonly Scalar[]): Scalar[] {
    return this.changesOf(values).map(this.midway);
  }

  /** The change of a value since `before`, by its derivative here. */
  linearChangeOf(value: Scalar): Scalar {
    return this.changesOf([value], (variable) => minus(variable, this.before(variable)))[0];
  }

  /**
   * The strains to take stresses from. In a force they are the strains themselves. In a tangent they have their
   * derivatives, but the values e(iterate) + e′(iterate)·correction, from the last pass of Newton's
   * iteration. A large turn then leaves no spurious stretch in the stress stiffness, and the iteration
   * converges as that of a mixed element does (Magisano, Leonetti and Garcea, "How to improve efficiency and robustness
   * of the Newton method in geometrically non-linear structural problem discretized via displacement-based finite elements").
   */
  linearized(strains: readonly Scalar[]): readonly Scalar[] {
    if (!this.isForTangent) return strains;
    return this.changesOf(strains).map((change, i) => {
      if (isNumber(change)) return strains[i];
      const standIn = new Expr('local', [this.atIterate(plus(strains[i], change))]);
      this.starts.set(standIn, this.atStart(strains[i]));
      this.standIns.set(standIn, strains[i]);
      return standIn;
    });
  }

  /** Stores an energy. Its force is the gradient, or over a step the discrete gradient. */
  store(energy: Scalar): void {
    this.resist(energy, 1);
    this.hold(energy);
  }

  /** Resists a strain with a stress, which over a step does the work stress·Δstrain exactly. */
  resist(strain: Scalar, stress: Scalar): void {
    this.strains.push([strain, stress]);
  }

  /**
   * Under the rule `decay`, moves stresses from their means over the step towards their values at its end, and books the
   * work of that (Armero and Romero, "On the formulation of high-frequency dissipative time-stepping algorithms for
   * nonlinear dynamics"). `stressChanges` is given the changes of the `felt` strains, and must do no negative work on them.
   */
  decay(strains: readonly Scalar[], stressChanges: (changes: Scalar[]) => Scalar[], felt = strains): void {
    if (this.rule !== 'decay') return;
    const changes = felt.map((strain) => minus(strain, this.atStart(strain)));
    stressChanges(changes).forEach((change, i) => {
      const stress = times(this.bias, change);
      this.resist(strains[i], stress);
      this.book('dissipated', times(stress, changes[i]));
    });
  }

  /** Reports the energy behind a stress given to `resist`. */
  hold(energy: Scalar): void {
    this.book('stored', energy);
  }

  /** Adds to the equation of one of the `scalars` something that is no force. */
  demand(scalar: Scalar, residual: Scalar): void {
    this.demands.set(scalar, plus(this.demands.get(scalar) ?? 0, residual));
  }

  /** Opposes a rate, which is linear in the velocities and taken `midway`, with a viscous stress. */
  dissipate(rate: Scalar, stress: Scalar): void {
    this.rates.push([rate, stress]);
    this.book('dissipated', times(this.duration, times(rate, stress)));
  }

  /** Drives such a rate with a load from outside. */
  supply(rate: Scalar, load: Scalar): void {
    this.rates.push([rate, negate(load)]);
    this.book('work', times(this.duration, times(rate, load)));
  }

  /** Changes a parameter, once a step is taken. */
  advance(name: string, change: Scalar): void {
    this.advances[this.kind.parameters.indexOf(name)] = change;
  }

  /** Enters an amount in the ledger: for this step in an account, or for this state in a store. */
  book(entry: Account | Store, amount: Scalar): void {
    this.totals.set(entry, plus(this.total(entry), amount));
  }

  program(outputs: readonly Scalar[]): Program {
    const { sources, coordinates, kind } = this;
    return { sources, coordinateCount: coordinates.length, parameterCount: kind.parameters.length, outputs };
  }

  total(entry: Account | Store): Scalar {
    return this.totals.get(entry) ?? 0;
  }

  /** The resisting force on each coordinate. */
  forces(): Scalar[] {
    return this.spread(this.localForces());
  }

  /** By columns: the derivatives of the forces by the end coordinates, with velocities that follow at their gain. */
  tangent(): Scalar[][] {
    const seeds = new Map<Expr, Variations>();
    [...this.locals].forEach(([variable, velocity], i) => {
      seeds.set(variable, new Map([[i, 1]])).set(velocity, new Map([[i, this.velocityGain]]));
    });
    const strained = variations([...this.standIns.values()], seeds);
    [...this.standIns.keys()].forEach((standIn, i) => seeds.set(standIn, strained[i]));
    const stiffness = variations(this.localForces(), seeds);
    const shapes = variations(
      this.definitions(),
      new Map(this.coordinates.map((q, j) => [q, new Map([[j, 1]])])),
    );
    return this.coordinates.map((_, j) =>
      this.spread(
        stiffness.map((row) => sum([...row].map(([i, entry]) => times(entry, shapes[i].get(j) ?? 0)))),
      ),
    );
  }

  private input(source: Source): Expr {
    const term = input();
    this.sources.set(term, source);
    return term;
  }

  private shared(index: number): Expr {
    return this.input({ from: 'shared', index });
  }

  /** A shared number whose value at the start of the step follows it. */
  private changing(index: number): Expr {
    const end = this.shared(index);
    this.starts.set(end, this.shared(index + 1));
    this.middles.set(end, this.mean(end));
    return end;
  }

  /** Their rates, unless other changes of the local variables are given. */
  private changesOf(
    values: readonly Scalar[],
    changeOf = (variable: Expr): Scalar => this.locals.get(variable)!,
  ): Scalar[] {
    const seeds = new Map(
      [...this.locals.keys()].map((variable) => [variable, new Map([[0, changeOf(variable)]])]),
    );
    return variations(values, seeds).map((change) => change.get(0) ?? 0);
  }

  private definitions(): Scalar[] {
    return [...this.locals.keys()].map(({ operands }) => operands[0]);
  }

  private localForces(): Scalar[] {
    const elastic = weightedGradient(
      this.strains,
      this.rule === 'point' ? undefined : slopesOverStep(this.atStart),
    );
    const viscous = weightedGradient(this.rates);
    return [...this.locals].map(([variable, velocity]) =>
      sum([elastic.get(variable) ?? 0, viscous.get(velocity) ?? 0, this.demands.get(variable) ?? 0]),
    );
  }

  private spread(localForces: Scalar[]): Scalar[] {
    const gradient = weightedGradient(
      this.definitions().map((definition, i) => [definition, localForces[i]]),
    );
    return this.coordinates.map((coordinate) => gradient.get(coordinate) ?? 0);
  }
}
