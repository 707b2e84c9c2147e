import type { Workspace } from '../analyses/analysis.js';
import { Balance } from '../integrators/balance.js';
import { Newton, relativeAccuracy } from '../integrators/newton.js';
import type { Scheme } from '../integrators/scheme.js';
import type { Reals } from '../linalg/heap.js';
import { Mobility, type Layout } from './solver/mobility.js';
import { ContactSolver } from './solver/solver.js';
import type { Outcome } from './stage.js';
import type { Touches } from './touches.js';
import { VelocityJump } from './velocity-jump.js';

const PATIENCE = { tolerance: 1e-8, budget: 3e6, least: 30, most: 1000, tries: 2 };
const PASSES = 4;
/** A gap of this share of the finer shape is none. */
const CLOSED = 1e-8;
/** Nor is this share of what a step closes. Or rounding would decide which corner of a flat face strikes first, and spin the body. */
const TOGETHER = 1e-3;
/** A step that leaves an overlap of this share is too long. */
const FAR_OFF = 0.01;

/**
 * The position correction and the velocity jump of Cosimo, Galvez, Cavalieri, Cardona and Brüls, "A robust nonsmooth
 * generalized-α scheme for flexible systems with impacts". With ã, ṽ and q̃ of the smooth step, which knows no contact:
 *
 *     M·(ã + 2U/h²) + f(q̃ + U, ṽ + 2U/h) + Gᵀλ = weight + Jᵀν,
 *
 * with no overlap, and friction on the step's movement. Then `VelocityJump` puts the true impulses in the place of h·ν.
 * The elastic forces of U are kept, which lets a bar rebound at steps far beyond that of its elements.
 * ν acts evenly through the step, hence the 2. So on a body at rest it is the true force, and leaves the jump nothing to do.
 */
export class Impacts {
  private readonly balance: Balance;
  private readonly newton: Newton;
  private readonly positions: ContactSolver;
  private readonly steer: (correction: Reals) => void;
  private readonly jump: VelocityJump;
  private readonly lead: Reals;
  private isCorrected = false;

  constructor(
    readonly touches: Touches,
    private readonly smooth: Balance,
    { system, state, redundantRows, effort }: Workspace,
    layout: Layout,
  ) {
    const balance = (this.balance = new Balance(system, state));
    const settings = {
      accuracy: relativeAccuracy(1e-9),
      noise: 1e-11,
      maxIterations: 25,
      keepsFactors: 'while it pays',
    } as const;
    this.newton = new Newton(balance, redundantRows, settings, effort);
    const mobility = new Mobility(system, this.newton.matrix, layout);
    this.positions = new ContactSolver(mobility, touches.rows, PATIENCE);
    this.steer = this.positions.steering(balance);
    this.jump = new VelocityJump(
      balance,
      this.newton,
      new ContactSolver(mobility, touches.rows, PATIENCE),
      touches.rows,
    );
    [balance.carried, this.lead] = [system.vector(), system.vector()];
    balance.applied = this.positions.applied;
  }

  /** The impulses of the last step, over its length. */
  get forces(): Reals {
    return this.jump.solver.applied;
  }

  /** The step's movement, if contacts have changed it from the smooth one. */
  get corrected(): Reals | undefined {
    return this.isCorrected ? this.balance.unknowns : undefined;
  }

  /** After the smooth step is solved. */
  solve(h: number, time: number, mayShorten: boolean): Outcome {
    const { touches, balance } = this;
    const { unknowns, system } = balance;
    system.heap.scale(system.unknownCount, unknowns, 1, this.smooth.unknowns);
    touches.allowFor(unknowns);
    touches.detect(unknowns, 0);
    if (mayShorten && touches.isTooFast(h)) return 'coarse';
    this.prepare(h, time);
    // Bodies may have turned far since the last correction.
    if (!this.isCorrected && !system.hasFlatConstraints) this.newton.dropFactors();
    this.isCorrected = false;
    this.positions.applied.array.fill(0);
    let left = 0;
    for (let pass = 0; touches.isNear; pass++) {
      if (pass) {
        if (!touches.covers(unknowns)) touches.allowFor(unknowns);
        touches.detect(unknowns, 1);
      }
      const isOff = this.pose(h, left);
      if (pass === PASSES && mayShorten && this.isFarOff()) return 'coarse';
      if (pass === PASSES || (pass && !isOff)) break;
      if (!isOff) continue;
      this.positions.begin(touches.all, balance.massGain);
      if (!this.newton.solve(this.steer)) return 'failed';
      this.isCorrected = true;
      for (let i = 0; i < touches.all.count; i++)
        touches.all.items[i].worldForce(1, touches.all.items[i].push);
      left = this.misfit();
      if (mayShorten && this.isFarOff()) return 'coarse';
    }
    this.solveVelocities(h, time, left);
    return 'solved';
  }

  /** After the scheme has finished the smooth step: puts the corrected one in its place. */
  commit(h: number, scheme: Scheme): void {
    const { heap, unknownCount } = this.smooth.system;
    if (this.isCorrected) {
      heap.scale(unknownCount, this.smooth.unknowns, 1, this.balance.unknowns);
      this.jump.commit(h, scheme);
    }
    this.touches.commit();
  }

  private prepare(h: number, time: number): void {
    const { balance, smooth, lead } = this;
    const { heap, coordinateCount: n, mass, zero } = balance.system;
    heap.scale(n, balance.drift, 1, smooth.unknowns);
    heap.combine(
      n,
      balance.baseVelocity,
      1,
      smooth.baseVelocity,
      smooth.velocityGain - 2 / h,
      smooth.unknowns,
    );
    heap.combine(n, lead, 1, smooth.unknowns, -1, smooth.drift);
    heap.scale(n, balance.carried!, -1, smooth.applied ?? zero);
    mass.addProduct(balance.carried!, smooth.massGain, lead);
    balance.begin(time, 2 / (h * h), 2 / h);
  }

  /** Tells whether the unknowns miss a touch by more than the last solve `left`. */
  private pose(h: number, left: number): boolean {
    const { items, count } = this.touches.all;
    this.touches.measure(this.balance.unknowns);
    let isOff = false;
    for (let i = 0; i < count; i++) {
      const touch = items[i];
      const gap = touch.startGap + touch.slack;
      // An overlap that the step does not account for is taken back bit by bit.
      touch.lead.set(Math.max(gap, -touch.moved.length() - (FAR_OFF / 2) * touch.pair.fine), 0, 0);
      touch.pair.entry.friction.pose(touch, h);
      touch.rebound = 0;
      touch.guess(touch.push, 1);
      touch.overlap = -touch.moved.x - gap;
      const short = -touch.moved.x - touch.lead.x;
      const miss = this.isCorrected && touch.force.x ? Math.abs(short) : short;
      isOff ||= miss > CLOSED * touch.pair.fine + 2 * left;
    }
    return isOff;
  }

  /** Friction can wedge a long step so that it has no solution, and passes can go back and forth between two corners. */
  private isFarOff(): boolean {
    const { items, count } = this.touches.all;
    for (let i = 0; i < count; i++)
      if (-items[i].moved.x - items[i].lead.x > FAR_OFF * items[i].pair.fine) return true;
    return false;
  }

  private misfit(): number {
    const { items, count } = this.touches.all;
    this.touches.measure(this.balance.unknowns);
    let largest = 0;
    for (let i = 0; i < count; i++) {
      const { moved, lead, force } = items[i];
      largest = Math.max(largest, force.x ? Math.abs(moved.x + lead.x) : -moved.x - lead.x);
    }
    return largest;
  }

  private solveVelocities(h: number, time: number, left: number): void {
    const { touches, jump } = this;
    jump.clear();
    for (let i = 0; i < touches.all.count; i++) {
      const touch = touches.all.items[i];
      if (!this.isCorrected) touch.push.set(0, 0, 0);
      const closing = Math.max(-h * touch.before.x, -touch.moved.x, 0);
      const none = CLOSED * touch.pair.fine + left + TOGETHER * closing;
      if (touch.push.dot(touch.normal) > 0 || -touch.overlap <= none) jump.close(touch, h);
      else touch.blow.set(0, 0, 0);
    }
    this.isCorrected ||= !jump.isEmpty;
    if (this.isCorrected) jump.solve(h, time, this.positions.applied);
  }
}
