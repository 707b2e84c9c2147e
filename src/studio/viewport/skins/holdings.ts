import { referenceCell } from '../../../model/geometry/cells.js';
import { dimensionOf, findSet, meshBounds, pointOf, type Mesh } from '../../../model/geometry/mesh.js';
import { distanceTo } from '../../../model/geometry/regions.js';
import type { Region } from '../../../model/schema/place.js';
import { distance } from '../../../model/vector.js';
import type { SceneShell } from '../../../results/scene.js';
import { sidesOf, type Exterior } from './exterior.js';
import { endOf } from './quad-mesh.js';

/** None, for a name that no set has. */
export const membersOf = ({ sets }: Pick<Mesh, 'sets'>, name: string): number[] =>
  findSet(sets.keys(), name).flatMap((found) => [...sets.get(found)!]);

/** The vertices of a shell's set. */
export function verticesOfSet(shell: SceneShell, name: string): number[] {
  const members = new Set(membersOf(shell, name));
  return [...shell.nodes.keys()].filter((vertex) => members.has(shell.nodes[vertex]));
}

/** How far a node may miss a region, much as the solver has it: a share of the solid's size, or less in a fine mesh. */
export function slackOf(mesh: Mesh): number {
  const cellsAcross = (mesh.points.length / 3) ** (1 / dimensionOf(mesh));
  return distance(...meshBounds(mesh)) * Math.min(1e-3, 0.01 / cellsAcross);
}

export function nodesIn(mesh: Mesh, region: Region): number[] {
  if ('set' in region) return membersOf(mesh, region.set);
  const slack = slackOf(mesh);
  return [...Array(mesh.points.length / 3).keys()].filter(
    (node) => distanceTo(region, pointOf(mesh, node)) <= slack,
  );
}

/** The stretches of a side: two where it has a node in its middle. */
export function stretchesOf({ faces, corners }: Exterior, side: number): number[][] {
  const { kind, nodes } = faces[side >> 2];
  const [from, to, middle] = [
    corners[side],
    corners[endOf(side)],
    nodes.at(referenceCell(kind).cornerCount + (side % 4)),
  ];
  return middle === undefined
    ? [[from, to]]
    : [
        [from, middle],
        [middle, to],
      ];
}

/** The sides that part some faces from the rest. */
export function sidesAround({ corners, opposite }: Exterior, faces: readonly number[]): number[] {
  const own = new Set(faces);
  return faces
    .flatMap(sidesOf)
    .filter((side) => corners[side] !== corners[endOf(side)] && !own.has(opposite[side] >> 2));
}

/** The faces whose corners are among some nodes, and the sides around them. Without such faces, the sides between the nodes. */
export function holdingOf(
  exterior: Exterior,
  nodes: readonly number[],
): { faces: number[]; sides: number[] } {
  const { corners, opposite } = exterior;
  const held = new Set(nodes);
  const faces = [...exterior.faces.keys()].filter((face) =>
    sidesOf(face).every((side) => held.has(corners[side])),
  );
  if (faces.length) return { faces, sides: sidesAround(exterior, faces) };
  const isHeld = (side: number): boolean =>
    opposite[side] < side &&
    corners[side] !== corners[endOf(side)] &&
    held.has(corners[side]) &&
    held.has(corners[endOf(side)]);
  return { faces, sides: [...corners.keys()].filter(isHeld) };
}
