import type { Face } from '../../model/geometry/boundary.js';
import { referenceCell, type Natural } from '../../model/geometry/cells.js';
import { blendOf } from '../../model/geometry/mesh.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { Tie } from '../../model/schema/tie.js';
import { distance, dot, subtract, type Vec3 } from '../../model/vector.js';
import { mappingAt } from '../elements/solid/geometry.js';
import type { SolidMesh } from '../elements/solid/mesh.js';
import type { Body, Volume } from '../system/body.js';
import { SmoothSurface } from './hermite.js';
import { overlay, type Surface } from './overlay.js';
import { segmentRule, type Segment } from './segmentation.js';

/** Faces are tied across this share of the larger one's diagonal. A flat face sags so far where it spans 45° of a circle. */
const REACH = 0.1;
/** Of degree 8: exact for two quadratic parallelograms, and close for any two faces. */
const RULE_POINTS = 5;

export interface Side extends Surface, Pick<Volume, 'mesh' | 'addBubbles'> {
  body: Body;
  faces: Face[];
}

/** A point of the interface, as one side has it. */
export interface Site {
  face: number;
  /** Within that face, and within its cell. The second may lie outside, where the sides do not quite meet. */
  at: Natural;
  inCell: Natural;
}

export interface TiePoint {
  /** The area that it stands for. */
  weight: number;
  slave: Site;
  master: Site;
}

/** Where two solids lie on each other. */
export interface Interface {
  slave: Side;
  master: Side;
  segments: Segment[];
  points: TiePoint[];
}

function sideOf(body: Body, { at }: Tie, item: Path): Side {
  const { volume, kind, name } = body;
  if (!volume)
    refuse(
      [...item, 'between'],
      `a tie joins two solids, and "${name}" is ${kind === 'reduced' ? 'reduced' : 'none'}. Use a fixed joint${kind === 'shell' ? ' or a seam' : ''}.`,
    );
  return { ...volume, body, points: volume.mesh.source.points, faces: volume.facesAt(at, [...item, 'at']) };
}

/** The natural coordinates of a point that lies in a face's cell or near it, from those of a point of the face. */
function siteOf({ mesh, faces }: Side, face: number, at: Natural, point: Vec3): Site {
  const { kind, nodes: own, cell } = faces[face];
  const { nodes, reference } = mesh.cells[cell];
  const { values } = referenceCell(kind).shapeAt(at);
  let inCell = reference.centre.map((_, axis) =>
    own.reduce((sum, node, i) => sum + values[i] * reference.nodes[nodes.indexOf(node)][axis], 0),
  );
  for (let count = 0; count < 10; count++) {
    const shape = reference.shapeAt(inCell);
    const here = blendOf(mesh.source.points, nodes, shape.values);
    const missed = subtract(mesh.dimension === 3 ? point : [point[0], point[1], here[2]], here);
    if (Math.hypot(...missed) <= 1e-14 * (mesh.size + Math.hypot(...here))) break;
    const { duals } = mappingAt(mesh.source.points, nodes, shape);
    inCell = inCell.map((value, k) => value + dot(duals[k], missed));
  }
  return { face, at, inCell };
}

const nodeCountOf = (segments: readonly Segment[], side: 'slave' | 'master'): number =>
  new Set(segments.flatMap((segment) => segment[side].nodes)).size;

function leastGap(a: SolidMesh, b: SolidMesh, faces: readonly Face[][]): number {
  const [own, other] = [a, b].map((mesh, i) => {
    const nodes = [...new Set(faces[i].flatMap((face) => face.nodes))];
    return nodes.filter((_, k) => k % Math.ceil(nodes.length / 1000) === 0).map((node) => mesh.point(node));
  });
  return own.reduce(
    (least, point) => other.reduce((so, far) => Math.min(so, distance(point, far)), least),
    Infinity,
  );
}

/** @throws ModelError if the bodies are no solids, or do not meet. */
export function interfaceOf(bodies: readonly Body[], tie: Tie, item: Path): Interface {
  if (bodies[0] === bodies[1])
    refuse([...item, 'between'], `names "${bodies[0].name}" twice. A tie needs two solids.`);
  const [a, b] = bodies.map((body) => sideOf(body, tie, item));
  const reachOf = (span: number): number => tie.reach ?? REACH * span;
  const found = overlay(b, a, reachOf, segmentRule(1));
  if (!found.length)
    refuse(
      item,
      `no face of "${a.body.name}" lies on one of "${b.body.name}"${tie.at ? ' there' : ''}. Their nodes come within about ` +
        `${brief(leastGap(a.mesh, b.mesh, [a.faces, b.faces]))} m. Move them together, or give a "reach".`,
    );
  // What cannot move cannot follow.
  const [isAFixed, isBFixed] = bodies.map(({ kind }) => kind === 'fixed');
  const isAFiner = nodeCountOf(found, 'master') > nodeCountOf(found, 'slave');
  const followsB = isAFixed !== isBFixed ? isBFixed : tie.slave === 'finer' ? isAFiner : tie.slave === 'a';
  const [slave, master] = followsB ? [a, b] : [b, a];
  const segments = overlay(slave, master, reachOf, segmentRule(RULE_POINTS));
  const smooth = tie.smooth ? new SmoothSurface(slave) : undefined;
  const points = segments.flatMap(({ slave: { face }, master: { face: other }, points: own }) =>
    own.map(({ weight, slaveAt, masterAt }) => {
      const { kind, nodes } = slave.faces[face];
      const { point, growth } = smooth?.at(face, slaveAt) ?? {
        point: blendOf(slave.points, nodes, referenceCell(kind).shapeAt(slaveAt).values),
        growth: 1,
      };
      return {
        weight: weight * growth * slave.mesh.depth,
        slave: siteOf(slave, face, slaveAt, point),
        master: siteOf(master, other, masterAt, point),
      };
    }),
  );
  return { slave, master, segments, points };
}
