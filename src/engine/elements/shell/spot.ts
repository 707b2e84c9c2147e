import { across, cross, dot, subtract, unit, ZERO, addScaled, type Vec3 } from '../../../model/vector.js';
import { applied, mixed } from '../../../model/dense.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion, Orientation, SectionState, Spot } from '../../system/body.js';
import {
  combined,
  nodeVector,
  scaleCarried,
  sumCarried,
  valueOf,
  weightedNodes,
  type Carried,
} from '../../system/carried.js';
import { constant, less } from '../../system/polynomial.js';
import { followingFrame, frameOf, once, stretchOf } from '../frames.js';
import { CENTRE, bilinear, type Natural } from './cell.js';
import { largestStress, type Laminate } from './laminate.js';
import type { ShellMesh } from './mesh.js';
import type { Recovery } from './recovery.js';

/** A place on a shell, at `height` above its middle surface. */
export interface Site {
  cell: number;
  at: Natural;
  height?: number;
}

/** The vertex that a site lies on, if any. */
export function vertexAt({ surface }: ShellMesh, { cell, at }: Site): number | undefined {
  return surface.cells[cell].vertices[bilinear(at).indexOf(1)];
}

/**
 * The spots of a shell. A node has no rotation about its normal. Along a line or over an area none is needed, as the
 * points hold each other. A joint at one point gets it from the mean turning of the cells around.
 */
export class ShellSpots {
  private readonly normals = new Map<number, Carried>();

  constructor(
    private readonly blueprint: Blueprint,
    readonly mesh: ShellMesh,
    private readonly laminate: Laminate,
    private readonly recovery: Recovery,
  ) {}

  at(site: Site, isAlone = false): Spot {
    const { blueprint, mesh } = this;
    const { cell, at, height = 0 } = site;
    const weights = mesh.form.interpolate(mesh.shapes[cell], at);
    const middle = weightedNodes(mesh.elements[cell], weights.position);
    const director = weights.director && weightedNodes(mesh.elements[cell], weights.director);
    const drawn = once((): Vec3[] => {
      const [first, , facing] = mesh.axesOf(cell);
      const normal = director ? unit(blueprint.startOf(director)) : facing;
      const x = unit(across(first, normal));
      return [x, cross(normal, x), normal];
    });
    const tangents = once(() => this.tangentsAt(site, drawn(), weights.slopes));
    const normal = once(() => director ?? this.normalOf(site, tangents(), drawn()[2]));
    const base = director && height ? combined([middle, director], [1, height]) : middle;
    const turning = once(() => (director ? [...tangents(), director] : tangents()));
    const orientation = once(() =>
      this.orientationOf(site, isAlone, { drawn: drawn(), tangents: tangents(), normal, director }),
    );
    const { points, cells } = mesh.surface;

    function axes({ q }: Motion): Vec3[] {
      const [x, y, own] = turning().map((vector) => valueOf(vector, q, 3));
      const z = unit(own ?? cross(x, y));
      const first = unit(across(addScaled(x, cross(y, z), 1), z));
      return [first, cross(z, first), z];
    }

    return {
      start: addScaled(blueprint.startOf(base), drawn()[2], director ? 0 : height),
      base,
      arm: height && !director ? [0, 0, height] : undefined,
      anchor: () => (height && !director ? sumCarried([base, scaleCarried(normal(), height)]) : base),
      get orientation() {
        return orientation();
      },
      get turning() {
        return turning();
      },
      isSheet: true,
      surface: { normal, tangents },
      axes,
      get inward() {
        const around = this.start;
        const vertex = vertexAt(mesh, site);
        const corners = (vertex === undefined ? [cell] : mesh.cellsOf[vertex]).flatMap(
          (each) => cells[each].nodes,
        );
        const pull = across(
          corners.reduce(
            (sum, node) => addScaled(sum, subtract(points[node], around), 1 / corners.length),
            ZERO,
          ),
          drawn()[2],
        );
        const isRim = vertex !== undefined && mesh.cellsOf[vertex].length < 3;
        return isRim ? unit(pull) : drawn()[2];
      },
      section: (motion) => this.stateAt(site, motion),
    };
  }

  /** The derivatives of the position along two of the spot's axes. */
  private tangentsAt(site: Site, [x, y]: Vec3[], slopes: number[][]): Carried[] {
    const { mesh } = this;
    if (mesh.form.carries === 'slopes' && slopes.flat().every(Number.isFinite))
      return slopes.map((weights) => weightedNodes(mesh.elements[site.cell], weights));
    const vertex = vertexAt(mesh, site);
    const cells = vertex === undefined ? [site.cell] : mesh.cellsOf[vertex];
    return [x, y].map((axis) =>
      sumCarried(
        cells.map((cell) => {
          const shares = mesh
            .axesOf(cell)
            .slice(0, 2)
            .map((own) => dot(own, axis) / cells.length);
          return weightedNodes(
            mesh.elements[cell],
            mixed(shares, mesh.form.interpolate(mesh.shapes[cell], CENTRE).slopes),
          );
        }),
      ),
    );
  }

  /** A plate's normal is not linear in its nodes, so it becomes a massless coordinate. A node has one at most. */
  private normalOf(site: Site, tangents: Carried[], drawn: Vec3): Carried {
    const { blueprint, normals } = this;
    const { item, measure } = this.mesh;
    const vertex = vertexAt(this.mesh, site);
    if (vertex !== undefined && normals.has(vertex)) return normals.get(vertex)!;
    blueprint.startBlock(item);
    const node = blueprint.addDirection(drawn, { ...measure, massless: true, auxiliary: true });
    blueprint.keepOrthonormal(item, [node]);
    blueprint.addRows(
      item,
      tangents.map((tangent) => blueprint.kept(blueprint.dot(nodeVector(node), tangent))),
    );
    if (vertex !== undefined) normals.set(vertex, nodeVector(node));
    return nodeVector(node);
  }

  private orientationOf(
    site: Site,
    isAlone: boolean,
    {
      drawn,
      tangents: [x, y],
      normal,
      director,
    }: { drawn: Vec3[]; tangents: Carried[]; normal(): Carried; director?: Carried },
  ): Orientation {
    const { blueprint, mesh } = this;
    const vertex = vertexAt(mesh, site);
    const fold = vertex === undefined ? undefined : mesh.folds.get(mesh.surface.vertices[vertex].node);
    if (fold) return frameOf(fold);
    if (isAlone) {
      return followingFrame(blueprint, mesh.item, mesh.measure, (triad) => {
        const [X, Y, Z] = drawn.map(triad);
        const upright = director
          ? [X, Y].map((axis) => blueprint.dot(axis, director))
          : [x, y].map((tangent) => blueprint.dot(Z, tangent));
        return [...upright, less(blueprint.dot(X, y), blueprint.dot(Y, x))];
      });
    }
    const tangent = once(() => scaleCarried(normal(), 1 / dot(blueprint.startOf(normal()), drawn[2])));
    const isUnit = !director || (mesh.form.carries === 'unit director' && vertex !== undefined);
    return {
      kind: 'tangent',
      get tangent() {
        return tangent();
      },
      direction: drawn[2],
      stretch: isUnit
        ? () => constant(1)
        : once(() => stretchOf(blueprint, mesh.item, mesh.measure, tangent())),
    };
  }

  private stateAt({ cell, at }: Site, motion: Motion): SectionState {
    const { recovery, laminate } = this;
    const corners = this.mesh.surface.cells[cell].vertices.map((vertex) =>
      recovery.atVertex(vertex, (each) => recovery.inCell(each, motion)),
    );
    const strains = mixed(bilinear(at), corners);
    const [Nxx, Nyy, Nxy, Mxx, Myy, Mxy] = applied(laminate.stiffness, strains);
    return {
      membraneForce: [Nxx, Nyy, Nxy],
      shellMoment: [Mxx, Myy, Mxy],
      stress: largestStress(laminate, strains),
    };
  }
}
