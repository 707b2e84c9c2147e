import { refuse, type Path } from '../../../model/problems.js';
import type { Clearance } from '../../../model/schema/joints.js';
import { AXES, dot, norm, normalsOf, type Vec3 } from '../../../model/vector.js';
import { hysteresisOf } from '../../contact/compliant-law.js';
import { Attachment } from '../../loads/attachment.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Spot } from '../../system/body.js';
import { combined, difference, fixedVector, rateOf, valueOf, type Carried } from '../../system/carried.js';
import { isUpright } from '../freedom.js';
import type { Journal } from '../joint.js';
import { Rubbing, mobilityOf } from '../rubbing.js';
import { OBSERVED_TOUCH } from '../touching.js';
import { describeJournal, type JournalForm } from './element.js';
import { paceOf } from './pace.js';

/** Two across the joint's axis, and then that. */
function axesOf(axis: Vec3, planar: boolean): Vec3[] {
  return planar ? [...AXES] : [...normalsOf(axis), axis];
}

/** Adds the contact of a joint with play between two spots: one journal, or one at each end of a bearing. */
export function addClearance(
  blueprint: Blueprint,
  item: Path,
  joint: Clearance,
  spots: readonly Spot[],
): Journal[] {
  const { planar, dimension, isStatic, velocities } = blueprint;
  const { kind, axis = AXES[2], radius, clearance, stiffness, exponent, damping, length = 0 } = joint;
  if (planar && !isUpright(axis))
    refuse([...item, 'axis'], 'would turn out of the x-y plane, but the model is planar.');
  const drawn = axesOf(axis, planar);
  const frames = spots.map(({ orientation }) =>
    orientation?.kind === 'frame' ? drawn.map((own) => orientation.carry(own)) : [],
  );
  const isDisc = !planar && (kind === 'spatial' || kind === 'journal');
  const bare = frames.findIndex((frame) => !frame.length);
  if (isDisc && bare >= 0)
    refuse(
      [...item, 'kind'],
      `"${kind}" needs an axis on both sides, and "${joint.between[bare]}" has none there. Use "planar", or put a rigid body between them.`,
    );
  const offset = difference(spots[1].anchor(), spots[0].anchor());
  const mobility = mobilityOf(blueprint, [offset]);
  const turning = mobilityOf(
    blueprint,
    frames.flatMap((frame) => frame.slice(0, 1)),
  );
  const rubbing = Rubbing.of(blueprint, item, joint, mobility + radius ** 2 * turning);
  if (rubbing && !frames.flat().length)
    refuse(
      [...item, 'friction'],
      'needs a side that can turn, and neither has axes there. Make one a rigid body.',
    );
  const hysteresis = hysteresisOf(joint);
  const form: JournalForm = {
    isDisc,
    rubbing,
    isLinear: exponent === 1,
    isDamped: !isStatic && damping + hysteresis > 0,
  };
  const across = (frames.find((frame) => frame.length) ?? drawn.map(fixedVector)).slice(0, 2);

  return (kind === 'journal' && !planar ? [-length / 2, length / 2] : [0]).map((shift, end, all) => {
    const own: Carried = shift ? combined([offset, frames[1][2], frames[0][2]], [1, shift, -shift]) : offset;
    const attachment = new Attachment([own, ...frames.flat()]);
    const speed = norm(rateOf(own, velocities, dimension));
    const parameters = {
      ...attachment.parameters,
      ...rubbing?.parameters,
      ...{ radius, clearance, shift, stiffness, exponent, damping, hysteresis },
      ...{ leastSpeed: joint.minimumImpactVelocity, impactSpeed: joint.minimumImpactVelocity },
      ...{ overlap: -clearance, sinking: speed, drift: speed, slip: 0 },
    };
    const observedAt = blueprint.reserveObserved(OBSERVED_TOUCH);
    const isViscous = form.isDamped || rubbing !== undefined;
    blueprint.addElement(
      {
        key: `journal ${attachment.key} ${frames.map((frame) => frame.length)} ${isDisc} ${form.isLinear} ${form.isDamped} ${rubbing?.key}`,
        nodeCount: attachment.nodes.length,
        parameters: Object.keys(parameters),
        observes: OBSERVED_TOUCH,
        symmetric: !isViscous,
        viscous: isViscous,
        remembers: true,
        describe(element) {
          let next = 0;
          const moving = (): ReturnType<Attachment['vector']> => attachment.vector(element, next++);
          describeJournal(element, form, {
            offset: moving(),
            axes: [frames[0].map(moving), frames[1].map(moving)],
          });
        },
      },
      { nodes: attachment.nodes, parameters, observedAt, item },
    );
    blueprint.attendants.push({ item, parameters, longestStep: (memory) => paceOf(joint, mobility, memory) });
    return {
      label: all.length > 1 ? `${item[1]}, end ${end + 1}` : String(item[1]),
      clearance,
      observedAt,
      parameters,
      offsetIn: (q) => across.map((unit) => dot(valueOf(own, q, dimension), valueOf(unit, q, dimension))),
    };
  });
}
