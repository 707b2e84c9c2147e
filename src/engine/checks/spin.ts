import { dependsOn, type Formula } from '../../model/formula.js';
import { brief, forEachReporting, refuse, type Path } from '../../model/problems.js';
import type { Spin } from '../../model/schema/analysis.js';
import type { Joint, Support } from '../../model/schema/joints.js';
import type { Load } from '../../model/schema/loads.js';
import type { Model } from '../../model/schema/model.js';
import { AXES, norm, unit, type Vec3 } from '../../model/vector.js';
import { distanceFrom, spinAxisOf, type SpinAxis } from '../analyses/spin/axis.js';
import { isAlong } from '../joints/freedom.js';
import type { Connection } from '../joints/joint.js';
import { TimeFunction } from '../kernel/formulas.js';
import { SLACK } from '../system/body.js';
import type { CompiledModel } from '../system/compile.js';

const TURN_THE_GROUND = 'If it turns with the model, as a blade’s root does, set "withGround" in the spin.';

/** Refuses what the rotating frame does not see as steady. */
class Steadiness {
  private readonly line: SpinAxis;

  constructor(
    private readonly compiled: CompiledModel,
    private readonly spin: Spin,
  ) {
    this.line = spinAxisOf(compiled, spin);
  }

  support({ fix, displacement = {} }: Support, { name, at }: Connection): void {
    const item = ['supports', name];
    const { planar } = this.compiled.model;
    for (const [key, motion] of Object.entries(displacement)) {
      const spins = key[0] === 'r' && this.isAxial(AXES['xyz'.indexOf(key[1])]) && !this.spin.withGround;
      if (!spins) this.checkStill([...item, 'displacement', key], motion);
    }
    if (this.spin.withGround) return;
    const held = (keys: string[]): Vec3[] =>
      AXES.filter(
        (_, i) => keys[i] && (Object.hasOwn(displacement, keys[i]) || fix.some((key) => key === keys[i])),
      );
    const moves = held(['x', 'y', planar ? '' : 'z']);
    const turns = held(planar ? [] : ['rx', 'ry', 'rz']);
    if (!this.isRound(moves) || (at[0].spot.orientation && !this.isRound(turns)))
      refuse(
        [...item, 'fix'],
        `holds one direction across the axis and not the other, which a spinning body meets by turns. Hold both or neither. ${TURN_THE_GROUND}`,
      );
    if (moves.some((direction) => !this.isAxial(direction)))
      for (const { spot } of at) this.checkOnAxis(item, spot.start);
    for (const [i, key] of (['x', 'y', 'z'] as const).entries())
      if (!this.isAxial(AXES[i]) && this.startOf(displacement[key]))
        refuse([...item, 'displacement', key], `moves the body off the axis of the spin. ${TURN_THE_GROUND}`);
  }

  joint(joint: Joint, { name, bodies, at }: Connection): void {
    const item = ['joints', name];
    const side = bodies.findIndex(({ kind }) => kind === 'fixed');
    const isBearing = side >= 0 && !this.spin.withGround;
    if ('drive' in joint && joint.drive !== undefined) {
      const { drive } = joint;
      const isOne = typeof drive !== 'object' || 'operation' in drive;
      const [angle, travel] = !isOne
        ? [drive.angle, drive.travel]
        : joint.type === 'prismatic'
          ? [undefined, drive]
          : [drive];
      for (const motion of isBearing ? [travel] : [angle, travel])
        this.checkStill([...item, 'drive'], motion);
    }
    if (!isBearing) return;
    if (joint.type === 'distance') return this.checkOnAxis(item, side ? joint.to : joint.from);
    if (joint.type === 'universal')
      refuse(
        item,
        `is a cross, which cannot spin against the ground. Use a spherical joint. ${TURN_THE_GROUND}`,
      );
    if ('axis' in joint && joint.axis && !this.isAxial(joint.axis))
      refuse(
        [...item, 'axis'],
        `is not that of the spin, so the joint cannot turn with it. ${TURN_THE_GROUND}`,
      );
    if (joint.type !== 'planar') for (const { spot } of at) this.checkOnAxis(item, spot.start);
    if (joint.type === 'revolute' && joint.spring?.stiffness)
      refuse([...item, 'spring'], `would wind up for ever against the ground. ${TURN_THE_GROUND}`);
  }

  load(name: string, load: Load, areActing: boolean): void {
    if (this.spin.withGround) return;
    const item = ['loads', name];
    if (load.type === 'spring' && load.stiffness) {
      const side = load.between.findIndex((body) => this.compiled.bodies.get(body)!.kind === 'fixed');
      if (side >= 0)
        this.checkOnAxis(
          item,
          side ? load.to : load.from,
          'For a bearing, give a spring both ends at one point of the axis. ',
        );
    }
    if (!('vector' in load) || !areActing) return;
    const [x, y, z] = load.vector.map((formula) => this.startOf(formula));
    this.checkAlong([...item, 'vector'], [x, y, z]);
  }

  /** For what keeps its direction in space. */
  checkAlong(path: Path, vector: Vec3): void {
    if (norm(vector) && !this.isAxial(unit(vector)))
      refuse(
        path,
        'is not along the axis of the spin, so the model feels it go round and has no equilibrium. Remove it, or use the start "as-drawn", which leaves it out.',
      );
  }

  private isAxial(direction: Vec3): boolean {
    return isAlong(direction, this.line.axis);
  }

  /** Whether a turn about the axis leaves the span of some world axes as it is. */
  private isRound(directions: readonly Vec3[]): boolean {
    const odd = directions.length < 2 ? directions : AXES.filter((axis) => !directions.includes(axis));
    return odd.every((direction) => this.isAxial(direction));
  }

  private checkOnAxis(item: Path, point: Vec3, remedy = ''): void {
    const distance = distanceFrom(this.line, point);
    if (distance > SLACK * this.compiled.blueprint.size)
      refuse(
        item,
        `holds on to the ground ${brief(distance)} m from the axis of the spin, so the model cannot turn. ${remedy}${TURN_THE_GROUND}`,
      );
  }

  private atStart(formula: Formula): TimeFunction {
    const { blueprint } = this.compiled;
    // A constant would be posed as rising with the load factor.
    const timed: Formula = dependsOn(formula, 't')
      ? formula
      : { operation: '+', operands: [formula, { operation: '*', operands: [0, 't'] }] };
    return new TimeFunction(blueprint.posed(timed), blueprint.signals).moveTo(0);
  }

  private startOf(formula: Formula | undefined): number {
    return formula === undefined ? 0 : this.atStart(formula).value;
  }

  private checkStill(path: Path, motion: Formula | undefined): void {
    if (motion !== undefined && this.atStart(motion).rate)
      refuse(
        path,
        'moves at t = 0, and so the model does not spin as one. Only a drive about the axis, against a still ground, may move. Give this one a constant value.',
      );
  }
}

/** `model` has the drives and loads as they are written. */
export function checkSpin(compiled: CompiledModel, model: Model): void {
  const { analysis } = model;
  if (analysis.type !== 'modal' || !analysis.spin) return;
  const { spin } = analysis;
  if (spin.campbell && spin.campbell.from >= spin.speed)
    refuse(
      ['analysis', 'spin', 'speed'],
      `must be more than the ${brief(spin.campbell.from)} rad/s that the diagram starts from.`,
    );
  const steadiness = new Steadiness(compiled, spin);
  const areActing = analysis.start === 'equilibrium';
  const supports = Object.keys(model.supports).length;
  forEachReporting(
    [
      ...compiled.connections.map(
        (connection, i) => (): void =>
          i < supports
            ? steadiness.support(model.supports[connection.name], connection)
            : steadiness.joint(model.joints[connection.name], connection),
      ),
      ...Object.entries(model.loads).map(
        ([name, load]) =>
          (): void =>
            steadiness.load(name, load, areActing),
      ),
      (): unknown => areActing && steadiness.checkAlong(['gravity'], model.gravity),
    ],
    (check) => check(),
  );
}
