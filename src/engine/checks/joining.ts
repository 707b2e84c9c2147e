import { brief, listOf, type Problem } from '../../model/problems.js';
import { norm } from '../../model/vector.js';
import { TimeFunction } from '../kernel/formulas.js';
import type { CompiledModel } from '../system/compile.js';
import { assembliesOf, looseBodies } from '../system/topology.js';

/** Bodies that will simply fall, where others are there that they may have been meant to hang on. */
export function doubtsAboutJoining({ model, contacts }: CompiledModel): Problem[] {
  const held = new Set(
    assembliesOf(model).flatMap((names) => (names.some((name) => contacts?.has(name)) ? names : [])),
  );
  const loose = looseBodies(model).filter((name) => !held.has(name));
  const isAlone = Object.keys(model.bodies).length === 1;
  if (!loose.length || isAlone || !norm(model.gravity)) return [];
  const message =
    `nothing ties ${listOf(loose)} to the ground, so ${loose.length === 1 ? 'it falls' : 'they fall'} freely. ` +
    'Bodies that only touch are not joined: add a joint where they meet, a support or a contact.';
  return [{ path: ['bodies', loose[0]], message }];
}

/** Drives that do not start where the model is drawn. In statics they rise from nothing. */
export function doubtsAboutDrives({ blueprint }: CompiledModel): Problem[] {
  return blueprint.rowGroups.flatMap(({ item, first, count, isOff }) =>
    blueprint.rows.slice(first, isOff ? first : first + count).flatMap(({ driven }) => {
      const start = driven ? new TimeFunction(driven.motion, blueprint.signals).moveTo(0).value : 0;
      if (!start || !Number.isFinite(start)) return [];
      const unit = driven!.parts[0].factor === 'value' ? 'm' : 'rad';
      const remedy = typeof driven!.motion === 'number' ? ' If a speed was meant, multiply it by t.' : '';
      return [
        {
          path: item,
          message: `is at ${brief(start)} ${unit} already at t = 0, so the model does not start as drawn.${remedy}`,
        },
      ];
    }),
  );
}
