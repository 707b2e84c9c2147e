import { referenceCell } from '../../model/geometry/cells.js';
import { refuse, type Path } from '../../model/problems.js';
import type { Tie } from '../../model/schema/tie.js';
import { ZERO, addScaled } from '../../model/vector.js';
import { bubblesAt } from '../elements/solid/bubbles.js';
import type { Connection } from '../joints/joint.js';
import { storeSquares } from '../kernel/squares.js';
import { Attachment } from '../loads/attachment.js';
import { rowCoordinates, type Blueprint, type Row } from '../system/blueprint.js';
import type { Body, Spread } from '../system/body.js';
import type { Carried } from '../system/carried.js';
import { component } from '../system/polynomial.js';
import { interfaceOf, type Interface, type Side, type Site, type TiePoint } from './interface.js';
import { segmentMarkers } from './tie-drawing.js';
import { tieHeat } from './tie-heat.js';
import { areaOf, discontinuousTractions, nodalTractions, type Traction } from './tractions.js';

/** A node's weight below this is rounding. */
const NEGLIGIBLE = 1e-13;

/** For each model, the coordinates that follow a tie. */
const followers = new WeakMap<Blueprint, Set<number>>();

/** What a point's position is made of: nodes of the blueprint with their weights, and what does not move. */
type Blend = [weights: [node: number, weight: number][], constant: Carried['constant']];

function blendAt({ mesh, faces }: Side, { face, inCell }: Site): Blend {
  const { cell } = faces[face];
  const { nodes, reference } = mesh.cells[cell];
  const { values } = reference.shapeAt(inCell);
  if (!mesh.positions.length)
    return [[], values.reduce((sum, value, i) => addScaled(sum, mesh.point(nodes[i]), value), ZERO)];
  const { bubbles = [], nodes: added = [] } = mesh.bubbles.get(cell) ?? {};
  const all = [...values, ...bubblesAt(bubbles, inCell).values];
  return [
    all.map((value, i) => [i < nodes.length ? mesh.positions[nodes[i]] : added[i - nodes.length], value]),
    ZERO,
  ];
}

/**
 * Gives the mean of the slave's position less the master's, weighted by a traction. Both are taken at one point, if need be
 * outside their cells. So it is nothing as drawn and under any uniform strain or turn, even across a gap.
 */
function jumpsOf({
  slave,
  master,
  points,
}: Interface): (traction: Traction) => { jump: Carried; size: number } {
  const blends = new Map<TiePoint, Blend[]>(
    points.map((point) => [point, [blendAt(slave, point.slave), blendAt(master, point.master)]]),
  );
  return (traction) => {
    const size = [...traction].reduce((sum, [{ weight }, value]) => sum + weight * Math.abs(value), 0);
    const sums = new Map<number, number>();
    let constant = ZERO;
    for (const [point, value] of traction) {
      blends.get(point)!.forEach(([weights, fixed], side) => {
        const share = ((side ? -1 : 1) * point.weight * value) / size;
        for (const [node, weight] of weights) sums.set(node, (sums.get(node) ?? 0) + share * weight);
        constant = addScaled(constant, fixed, share);
      });
    }
    const parts = [...sums].flatMap(([node, weight]) =>
      Math.abs(weight) > NEGLIGIBLE ? [{ node, weight, turned: 0 }] : [],
    );
    return { jump: { constant, parts }, size };
  };
}

function addPenalty(blueprint: Blueprint, item: Path, jump: Carried, stiffness: number): void {
  const attachment = new Attachment([jump]);
  const parameters = { ...attachment.parameters, stiffness };
  blueprint.addElement(
    {
      key: `tie penalty ${attachment.key}`,
      nodeCount: attachment.nodes.length,
      parameters: Object.keys(parameters),
      symmetric: true,
      viscous: false,
      describe(element) {
        const { value } = attachment.vector(element, 0);
        storeSquares(element, element.parameter('stiffness'), value.slice(0, element.dimension), false);
      },
    },
    { nodes: attachment.nodes, parameters, item },
  );
}

/** One list for each traction, with a row for each axis along which it acts. */
function nodalRows(blueprint: Blueprint, where: Interface, taken: Set<number>): Row[][] {
  const { dimension, rowGroups, rows } = blueprint;
  const { positions } = where.slave.mesh;
  const lasting = rowGroups
    .filter(({ item }) => !blueprint.switchOf(item))
    .flatMap(({ first, count }) => rows.slice(first, first + count));
  const held = new Set([
    ...taken,
    ...lasting
      .map(rowCoordinates)
      .filter((tied) => tied.length === 1)
      .flat(),
  ]);
  const jumpOf = jumpsOf(where);
  const byNode = new Map<number, Row[]>();
  const known = new Map<string, [number, Carried][]>();
  for (let axis = 0; axis < dimension; axis++) {
    const isHeld = (node: number): boolean => held.has(positions[node] + axis);
    const key = [...positions.keys()].filter(isHeld).join();
    if (!known.has(key))
      known.set(
        key,
        [...nodalTractions(where, isHeld)].map(([node, own]) => [node, jumpOf(own).jump]),
      );
    for (const [node, jump] of known.get(key)!) {
      byNode.set(node, [...(byNode.get(node) ?? []), blueprint.kept(component(jump, axis, dimension))]);
      taken.add(positions[node] + axis);
    }
  }
  return [...byNode.values()];
}

/** Gives the rows that hold it, unless a penalty does. */
function tieMotion(
  blueprint: Blueprint,
  item: Path,
  tie: Tie,
  where: Interface,
  taken: Set<number>,
): Row[][] {
  const { slave, segments } = where;
  if (tie.method === 'mortar' && !tie.stiffness) return nodalRows(blueprint, where, taken);
  if (tie.method === 'discontinuous')
    slave.addBubbles(
      [...new Set(segments.map((segment) => slave.faces[segment.slave.face]))],
      [...item, 'method'],
    );
  const jumpOf = jumpsOf(where);
  const tractions =
    tie.method === 'mortar'
      ? [...nodalTractions(where, () => false).values()]
      : discontinuousTractions(where);
  return tractions.flatMap((traction) => {
    const { jump, size } = jumpOf(traction);
    const axes = [0, 1, 2].slice(0, blueprint.dimension);
    if (!tie.stiffness)
      return [axes.map((axis) => blueprint.kept(component(jump, axis, blueprint.dimension)))];
    // Nodal tractions overlap, and their areas are lumped.
    addPenalty(
      blueprint,
      item,
      jump,
      tie.stiffness * (tie.method === 'mortar' ? size : size ** 2 / areaOf(traction.keys())),
    );
    return [];
  });
}

/** The nodes of a side's faces, by the area that is theirs. */
function spreadOver({ body, faces }: Side, sites: readonly (readonly [Site, number])[]): Spread {
  const shares = new Map<number, number>();
  const area = sites.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [{ face, at }, weight] of sites) {
    const { kind, nodes } = faces[face];
    referenceCell(kind)
      .shapeAt(at)
      .values.forEach((value, i) =>
        shares.set(nodes[i], (shares.get(nodes[i]) ?? 0) + (weight * value) / area),
      );
  }
  return [...shares].map(([vertex, weight]) => ({ spot: body.spotOf({ vertex }), weight }));
}

/** A mortar tie. Its constraints are linear and have no constant, so it keeps energy and both momenta under any turn. */
export function addTie(
  blueprint: Blueprint,
  name: string,
  tie: Tie,
  bodies: readonly [Body, Body],
): Connection {
  const item = ['joints', name];
  const where = interfaceOf(bodies, tie, item);
  const moves = bodies.some(({ kind }) => kind !== 'fixed');
  if (!moves && !bodies.every(({ heat }) => heat))
    refuse(
      [...item, 'between'],
      'neither of these bodies can move, and no heat passes between them. Join one that can.',
    );
  if (!followers.has(blueprint)) followers.set(blueprint, new Set());
  const taken = followers.get(blueprint)!;
  const rows = moves ? tieMotion(blueprint, item, tie, where, taken) : [];
  tieHeat(blueprint, item, where, taken);
  const side = where.slave.body === bodies[1] ? 'slave' : 'master';
  return {
    name,
    bodies,
    groups: rows.map((own) => blueprint.addRows(item, own)),
    at: spreadOver(
      where[side],
      where.points.map((point) => [point[side], point.weight]),
    ),
    markers: segmentMarkers(name, where),
  };
}
