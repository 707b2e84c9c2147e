import type { Path, Problem } from './problems.js';
import { frictionLawOf } from './schema/contacts.js';
import type { Friction } from './schema/friction.js';
import type { Clearance } from './schema/joints.js';
import type { Model } from './schema/model.js';

function faultsOfLaw(
  path: Path,
  { frictionLaw, slipVelocity, staticFriction }: Omit<Friction, 'friction'>,
): Problem[] {
  if (frictionLaw && slipVelocity)
    return [
      {
        path: [...path, 'slipVelocity'],
        message: `belongs to Coulomb’s law, not to "${frictionLaw.type}". Leave it out.`,
      },
    ];
  if (frictionLaw?.type === 'dahl' && staticFriction !== undefined)
    return [
      {
        path: [...path, 'staticFriction'],
        message: 'is no part of Dahl’s law. Use "lugre", or leave it out.',
      },
    ];
  return [];
}

function faultsOfClearance(path: Path, { kind, axis, length, radius, clearance }: Clearance): Problem[] {
  const fault = (key: string, message: string): Problem[] => [{ path: [...path, key], message }];
  if (kind !== 'planar' && !axis) return fault('axis', `is missing, and a "${kind}" joint needs one.`);
  if (kind === 'journal' && !length) return fault('length', 'is missing. A "journal" bearing needs it.');
  if (kind !== 'journal' && length)
    return fault('length', 'belongs to the kind "journal". Choose that, or leave it out.');
  return clearance > 1e3 * radius
    ? fault('clearance', 'is over a thousand times the radius. Check their units.')
    : [];
}

/** Finds keys of friction and of clearance that do not go together. */
export function checkFriction({ joints, contacts }: Model): Problem[] {
  return [
    ...Object.entries(contacts).flatMap(([name, contact]) =>
      faultsOfLaw(['contacts', name], frictionLawOf(contact)),
    ),
    ...Object.entries(joints).flatMap(([name, joint]) => {
      const path = ['joints', name];
      if (joint.type === 'clearance') return [...faultsOfClearance(path, joint), ...faultsOfLaw(path, joint)];
      if (joint.type === 'winch' && joint.wall) return faultsOfLaw([...path, 'wall'], joint.wall);
      const isIdeal = joint.type === 'revolute' || joint.type === 'prismatic' || joint.type === 'sliding';
      return isIdeal && joint.friction ? faultsOfLaw([...path, 'friction'], joint.friction) : [];
    }),
  ];
}
