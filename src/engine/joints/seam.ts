import { refuse, type Path } from '../../model/problems.js';
import type { Joint } from '../../model/schema/joints.js';
import { cross, dot, norm } from '../../model/vector.js';
import type { Blueprint, Row } from '../system/blueprint.js';
import type { Body, Spot } from '../system/body.js';
import { difference, scaleCarried } from '../system/carried.js';
import { only } from '../system/kinematics.js';
import { scattered } from '../system/marker.js';
import { less, scaled } from '../system/polynomial.js';
import type { Connection } from './joint.js';
import { Pairing } from './pairing.js';

const SYMBOLS = 12;
/** The sine of an angle below which two shells continue each other. */
const IN_LINE = 0.2;

/**
 * Shells at an angle keep the product of their directors, which leaves the node three rotations (Leyendecker, Betsch and
 * Steinmann, equation 64). That says nothing of shells in line, whose directors move as one instead.
 */
function keptFold(blueprint: Blueprint, a: Spot, b: Spot): Row[] {
  const [u, w] = [a, b].map(({ surface }) => surface!.normal());
  const [first, second] = [blueprint.startOf(u), blueprint.startOf(w)];
  if (norm(cross(first, second)) < IN_LINE) {
    const gap = difference(scaleCarried(w, Math.sign(dot(first, second))), u);
    return a.surface!.tangents().map((tangent) => blueprint.kept(blueprint.dot(gap, tangent)));
  }
  // The mean of both squared lengths stands for the product of the lengths, where directors stretch.
  const share = dot(first, second) / (dot(first, first) + dot(second, second));
  return [
    { steady: less(blueprint.dot(u, w), scaled([...blueprint.dot(u, u), ...blueprint.dot(w, w)], share)) },
  ];
}

/** Each node of b that lies on the shell a is tied to the point of a that it lies on, so their meshes need not match. */
export function addSeam(
  blueprint: Blueprint,
  name: string,
  { at, hinged }: Extract<Joint, { type: 'seam' }>,
  bodies: readonly [Body, Body],
): Connection {
  const item: Path = ['joints', name];
  const [host, guest] = bodies[0].sheet ? bodies : bodies.toReversed();
  const reduced = bodies.find(({ kind }) => kind === 'reduced');
  if (reduced)
    refuse(
      [...item, 'between'],
      `a seam holds node by node, and the reduced body "${reduced.name}" has too few freedoms for that. Use a fixed joint.`,
    );
  if (!host.sheet || guest === host || !['shell', 'beam', 'cable'].includes(guest.kind))
    refuse(
      [...item, 'between'],
      'a seam joins a shell to another shell, a beam or a cable. For other bodies use a fixed joint.',
    );
  const reach = guest.kind === 'shell' ? 0 : (guest.radius ?? 0);
  const pairs = guest.holds(at, [...item, 'at']).flatMap((b) => {
    const a = host.sheet!.spotNear(b.start, reach);
    return a ? [[a, b]] : [];
  });
  if (pairs.length < 2) {
    refuse(
      item,
      `${pairs.length ? 'only one node' : 'no node'} of "${guest.name}" lies on "${host.name}", and a seam needs a line of them. ` +
        (guest.sheet ? 'Name the shell whose edge it is second.' : 'Move it onto the shell.'),
    );
  }
  const groups = pairs.map(([a, b]) => {
    const pairing = new Pairing(blueprint, item, a, b);
    const isLoose = hinged || guest.kind === 'cable';
    const turns = isLoose ? [] : b.surface ? keptFold(blueprint, a, b) : pairing.rotation({ kind: 'none' });
    return blueprint.addRows(item, [...pairing.translation({ kind: 'none' }), ...turns]);
  });
  const spots = pairs.map(([, b]) => b);
  return {
    name,
    bodies,
    groups,
    at: spots.map((spot) => ({ spot, weight: 1 / spots.length })),
    markers: scattered(spots, SYMBOLS).map((spot) => ({
      group: 'joints',
      name,
      symbol: 'seam',
      at: only(spot),
    })),
  };
}
