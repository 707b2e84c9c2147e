import { brief } from '../../../model/problems.js';
import type { ModalAnalysis, Spin } from '../../../model/schema/analysis.js';
import type { Campbell, Whirl } from '../../../results/campbell.js';
import { dotOf } from '../../linalg/columns.js';
import type { ComplexVector } from '../../linalg/complex-eigen.js';
import { rotatePair } from '../../linalg/dense-eigen.js';
import type { CompiledModel } from '../../system/compile.js';
import type { Unknowns } from '../../system/system.js';
import type { Analysis, ModeShape, ModesAt, Schedule, Workspace } from '../analysis.js';
import { Linearization } from '../linearization.js';
import { noteMissing, peakOf } from '../mode-search.js';
import { NaturalModes } from '../natural-modes.js';
import { rigidMomenta } from '../participation.js';
import { SolverStop } from '../stop.js';
import { spinAxisOf } from './axis.js';
import { Projector, expanded, type Projected } from './basis.js';
import { RotatingFrame } from './frame.js';
import { rootsOf, type Root } from './gyroscopic.js';
import { separateWaves } from './repeated.js';
import { SpinAsDrawn, SpinInEquilibrium, type SteadySpin } from './steady.js';
import { campbellOf, sweep, type Solver, type Tracked } from './sweep.js';
import { follow, type Known } from './tracking.js';
import { Waves } from './waves.js';

/** The basis has this many modes more than are wanted. */
const SPARE_MODES = 6;
/** The most numbers that are kept of the shapes at other speeds than the last. */
const KEPT_NUMBERS = 4e6;

interface Solution {
  projected: Projected;
  roots: Root[];
  q: Float64Array;
}

interface SpinningMode extends Known {
  whirl: Whirl;
  x: ComplexVector;
  /** Whether x·e^(i·t) goes round as the ground sees the mode do. */
  sense: number;
}

interface Point extends Tracked {
  own: SpinningMode[];
  q: Float64Array;
}

/** Free vibration without damping about a steady spin, at one speed or over a range. */
export class SpinningModal implements Analysis, Solver<Solution, Point> {
  readonly position = 0;
  modes?: ModeShape[];
  campbell?: { diagram: Campbell; shapes: ModesAt[] };
  private readonly linearization: Linearization;
  private readonly frame: RotatingFrame;
  private readonly steady: SteadySpin;
  private readonly natural: NaturalModes;
  private readonly projector: Projector;
  private readonly waves: Waves;
  private readonly points: Tracked[] = [];
  private readonly kept: ModesAt[] = [];
  private readonly unsteady: number[] = [];
  private readonly spin: Spin;
  /** The first body that has damping. */
  private readonly damped?: string;
  private momenta: Float64Array[] = [];
  private missing = 0;
  private steps?: Generator<void>;

  constructor(
    compiled: CompiledModel,
    private readonly workspace: Workspace,
    private readonly settings: ModalAnalysis,
    schedule: Schedule,
  ) {
    this.spin = settings.spin!;
    this.damped = Object.entries(compiled.model.bodies).find(([, body]) =>
      Object.entries(body).some(([key, value]) => /damping/i.test(key) && value),
    )?.[0];
    const axis = spinAxisOf(compiled, this.spin);
    const linearization = (this.linearization = new Linearization(workspace));
    const frame = (this.frame = new RotatingFrame(workspace.system, axis));
    frame.speed = this.spin.speed;
    this.steady =
      settings.start === 'equilibrium'
        ? new SpinInEquilibrium(workspace, schedule, frame)
        : new SpinAsDrawn(workspace, linearization, frame);
    const count = Math.min(settings.modes + SPARE_MODES, workspace.freedoms);
    this.natural = new NaturalModes(workspace, linearization, count);
    this.projector = new Projector(workspace, frame, this.natural, settings.modes);
    this.waves = new Waves(compiled, axis);
    for (const { kind, name } of this.waves.wide)
      if (kind === 'reduced')
        workspace.notify(
          ['bodies', name],
          'is reduced, so the spin softens it but its stresses do not stiffen it. For a blade or a thin disc, use the whole mesh.',
        );
  }

  start(): void {
    this.steady.start();
    // The history and the frame show this state.
    if (this.settings.start === 'equilibrium') Array.from(this.settle(this.spin.speed));
  }

  stepTowards(): boolean {
    return (this.steps ??= this.search()).next().done!;
  }

  forces(): Unknowns {
    return this.workspace.projection.equilibrium();
  }

  *solve(speed: number): Generator<void, Solution | undefined> {
    try {
      yield* this.settle(speed);
    } catch (error) {
      if (!(error instanceof SolverStop) || speed === this.spin.speed) throw error;
      return void this.unsteady.push(speed);
    }
    const turn = this.spin.withGround ? undefined : this.frame.freeTurn(this.workspace.state.q);
    const projected = yield* this.projector.project(this.linearization.gauge(), turn);
    this.missing = Math.max(this.missing, projected.missing);
    const roots = rootsOf(projected);
    if (speed)
      separateWaves(roots, this.settings.modes + 2, speed, (x) =>
        this.waves.signatureOf(expanded(x, projected)),
      );
    return { projected, roots, q: this.workspace.state.q.array.slice() };
  }

  track({ projected, roots, q }: Solution, before?: Point): Point {
    const chosen = before ? follow(before.own, projected, roots) : roots.slice(0, this.settings.modes);
    const own = chosen.map((root) => this.modeOf(root, projected));
    if (!before) own.sort((a, b) => a.whirl.frequency - b.whirl.frequency);
    return {
      speed: projected.speed,
      growth: Math.max(0, ...roots.map(({ growth }) => growth)),
      modes: own.map(({ whirl }) => whirl),
      rates: own.map(({ rate }) => rate),
      own,
      q,
    };
  }

  accept({ own, q, ...point }: Point): void {
    const { kept, points, spin } = this;
    const room = KEPT_NUMBERS / (q.length * (2 * own.length + 1));
    const stride = (spin.speed - (spin.campbell?.from ?? 0)) / room;
    const isDue = !kept.length || point.speed - points[kept.at(-1)!.point].speed >= stride;
    if (isDue || point.speed === spin.speed)
      kept.push({ point: points.length, q, modes: own.map((mode) => this.shapeOf(mode)) });
    points.push(point);
  }

  private *settle(speed: number): Generator<void> {
    this.frame.speed = speed;
    try {
      yield* this.steady.settle();
    } catch (error) {
      if (!(error instanceof SolverStop)) throw error;
      const { path, message } = error.problem;
      throw new SolverStop({ path, message: `at a spin of ${brief(speed)} rad/s, ${message}` });
    }
  }

  private *search(): Generator<void> {
    const { speed, campbell } = this.spin;
    const { from, steps } = campbell ?? { from: speed, steps: 0 };
    if (this.steady.prepare) yield* this.steady.prepare(this.natural);
    this.momenta = rigidMomenta(this.workspace);
    const lower = Array.from({ length: steps }, (_, i) => from + ((speed - from) * i) / steps);
    yield* sweep(this, [...lower, speed]);
    // The last trials may have been at lower speeds.
    if (this.frame.speed !== speed) yield* this.settle(speed);
    this.modes = this.kept.at(-1)!.modes;
    if (campbell) this.campbell = { diagram: campbellOf(this.points), shapes: this.kept };
    this.comment();
  }

  private modeOf({ rate, growth, x: parts, blur }: Root, projected: Projected): SpinningMode {
    const { speed } = projected;
    const x = expanded(parts, projected);
    const waves = this.waves.of(x, rate, speed);
    const passing = rate + waves * speed;
    const seen = Math.abs(passing) > blur ? passing : 0;
    const whirl: Whirl = {
      frequency: Math.abs(seen) / (2 * Math.PI),
      rotatingFrequency: Math.abs(rate) / (2 * Math.PI),
      growth,
      whirl: !speed || !seen || !waves ? 'none' : seen * waves > 0 ? 'forward' : 'backward',
      waves: Math.abs(waves),
    };
    const momentum = { re: this.projector.momentumOf(x.re), im: this.projector.momentumOf(x.im) };
    return { rate, whirl, x, momentum, sense: seen < 0 ? -1 : 1 };
  }

  /** At the phase where it has the most of its mass in motion, and a quarter of a cycle later. */
  private shapeOf({ whirl, x, momentum, sense }: SpinningMode): ModeShape {
    const [re, im] = [x.re.slice(), x.im.slice()];
    const n = re.length;
    const phase =
      Math.atan2(2 * dotOf(n, re, momentum.im), dotOf(n, re, momentum.re) - dotOf(n, im, momentum.im)) / 2;
    rotatePair(re, im, Math.cos(phase), Math.sin(phase));
    const peak = peakOf(re, this.workspace.system.blueprint.measures);
    return {
      value: whirl.frequency,
      spin: whirl,
      shape: re.map((part) => part / peak),
      quarter: im.map((part) => (-sense * part) / peak),
      modalMass: peak ** -2,
      effectiveMass: this.momenta.map((rigid) => dotOf(n, re, rigid) ** 2 + dotOf(n, im, rigid) ** 2),
    };
  }

  private comment(): void {
    const { workspace, spin, unsteady, points, settings } = this;
    const { notify, freedoms } = workspace;
    const { growth, modes } = points.at(-1)!;
    noteMissing(workspace, this.missing);
    if (!modes.length)
      notify(
        ['analysis'],
        'the model has no modes, because its joints, supports and drives leave no mass free to move.',
      );
    if (unsteady.length)
      notify(
        ['analysis', 'spin'],
        `no steady spin was found at ${[...new Set(unsteady.map(brief))].slice(0, 5).join(', ')} rad/s, so the diagram passes over that. ` +
          'At a critical speed an unbalance has none nearby: the start "as-drawn" leaves its deflection out.',
      );
    if (growth && !spin.campbell)
      notify(
        ['analysis', 'spin', 'speed'],
        `is unstable: a disturbance grows e-fold in ${brief(1 / growth)} s.`,
      );
    const isPastCritical = points.some(({ rates, modes }) =>
      rates.some((rate, k) => rate < 0 && modes[k].frequency),
    );
    if (this.damped !== undefined && isPastCritical)
      notify(
        ['bodies', this.damped],
        'is damped, and the modes leave that out. Past a critical speed, damping that spins with the model makes a forward whirl grow: check it by a dynamic run.',
      );
    const highest = Math.max(...modes.map(({ frequency }) => 2 * Math.PI * frequency));
    if (spin.campbell && settings.modes < freedoms - 1 && highest < spin.speed)
      notify(
        ['analysis', 'modes'],
        'all end below the once-per-turn line, so higher modes may have critical speeds and unstable bands too. Ask for more.',
      );
  }
}
