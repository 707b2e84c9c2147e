import type { Formula } from '../../model/formula.js';
import { brief, formatPath, type Path, type Problem } from '../../model/problems.js';
import { norm } from '../../model/vector.js';
import { TimeFunction } from '../kernel/formulas.js';
import type { Blueprint } from '../system/blueprint.js';
import type { CompiledModel } from '../system/compile.js';

/** In radians of the fastest motion. A step of a tenth of it is advised. */
const FAR_TOO_LARGE = 1;
const SAMPLES = 97;

/** The angular frequency of a formula's swings, and its greatest rate. Its samples fall in step with no round period. */
function paceOf(blueprint: Blueprint, formula: Formula, end: number): { frequency: number; rate: number } {
  if (typeof formula === 'number') return { frequency: 0, rate: 0 };
  const motion = new TimeFunction(blueprint.posed(formula), blueprint.signals);
  let [low, high, rate, acceleration] = [Infinity, -Infinity, 0, 0];
  for (let i = 1; i <= SAMPLES; i++) {
    motion.moveTo(end * ((i * Math.SQRT2) % 1));
    [low, high] = [Math.min(low, motion.value), Math.max(high, motion.value)];
    rate = Math.max(rate, Math.abs(motion.rate));
    acceleration = Math.max(acceleration, Math.abs(motion.acceleration));
  }
  return { frequency: Math.sqrt((2 * acceleration) / (high - low)) || 0, rate };
}

/** What is known of the motion before the run: each part as an item, what it does, and how fast in rad/s. */
function* motionsOf(
  { model, bodies, blueprint }: CompiledModel,
  end: number,
): Generator<[Path, string, number]> {
  yield [['gravity'], 'swings a model of this size', Math.sqrt(norm(model.gravity) / blueprint.size)];
  for (const [name, body] of Object.entries(model.bodies)) {
    if (body.type !== 'mass') yield [['bodies', name], 'turns', norm(body.angularVelocity)];
  }
  for (const { item, first, count } of blueprint.rowGroups) {
    for (const { driven } of blueprint.rows.slice(first, first + count)) {
      if (!driven) continue;
      const { frequency, rate } = paceOf(blueprint, driven.motion, end);
      yield [item, 'is driven', Math.max(frequency, driven.parts[0].factor === 'value' ? 0 : rate)];
    }
  }
  for (const [name, load] of Object.entries(model.loads)) {
    if (load.type === 'spring') {
      const perMass = load.between.reduce(
        (sum, body) => sum + 1 / (bodies.get(body)!.facts?.mass ?? Infinity),
        0,
      );
      yield [['loads', name], 'vibrates', Math.sqrt(load.stiffness * perMass)];
    } else
      yield [
        ['loads', name],
        'swings',
        Math.max(
          ...('value' in load ? [load.value] : load.vector).map(
            (part) => paceOf(blueprint, part, end).frequency,
          ),
        ),
      ];
  }
}

export function doubtsAboutStep(compiled: CompiledModel): Problem[] {
  const { analysis } = compiled.model;
  if (analysis.type !== 'dynamic' || analysis.step === 'auto') return [];
  const step = Math.min(analysis.step, analysis.outputStep ?? Infinity, analysis.end);
  const [item, does, pace] = [...motionsOf(compiled, analysis.end)].reduce((a, b) =>
    b[2] > a[2] && b[2] < Infinity ? b : a,
  );
  if (pace * step <= FAR_TOO_LARGE) return [];
  const advised = Number((FAR_TOO_LARGE / 10 / pace).toPrecision(1));
  const message = `${brief(step)} s is far too long to follow the motion: ${formatPath(item)} ${does} at about ${brief(pace)} rad/s. Use ${brief(advised)} s or less.`;
  return [{ path: ['analysis', 'step'], message }];
}
