import type { Path } from '../../model/problems.js';
import type { Model } from '../../model/schema/model.js';
import type { Reduced } from '../../model/schema/reduced.js';
import { layersOf } from '../../model/schema/shell.js';
import { AXES, ZERO, boundsOf, cross, distance, subtract, type Vec3 } from '../../model/vector.js';
import { ShellModes, SolidModes, StressModes } from '../elements/reduced/stress-modes.js';
import { addShell } from '../elements/shell/shell.js';
import { addSolid } from '../elements/solid/solid.js';
import { Signals } from '../kernel/signals.js';
import { Blueprint } from '../system/blueprint.js';
import type { Body, Motion } from '../system/body.js';
import { nodeVector } from '../system/carried.js';
import { extentOf } from '../system/extent.js';

const STATICS = { type: 'static', steps: 1, constraints: 'nodal' } as const;

export const staticBlueprint = (dimension: 2 | 3, size: number): Blueprint =>
  new Blueprint(dimension, STATICS, size, new Signals({}));

export const materialsOf = (entry: Reduced): string[] =>
  entry.type === 'solid' ? [entry.material] : layersOf(entry).map(({ material }) => material);

/** The whole mesh of a reduced body, as a model of its own. It finds places, recovers stresses and draws. */
export class Component {
  readonly item: Path;
  readonly blueprint: Blueprint;
  readonly body: Body;
  readonly stresses: StressModes;
  /** All its points and directions. */
  readonly nodes: number[];
  readonly size: number;
  readonly rest: Motion;
  readonly fingerprint: number;

  constructor(
    readonly name: string,
    readonly entry: Reduced,
    model: Model,
  ) {
    const materials = Object.fromEntries(
      materialsOf(entry).map((key) => [
        key,
        { ...model.materials[key], thermal: undefined, viscoelastic: undefined },
      ]),
    );
    const alone = {
      ...model,
      materials,
      bodies: { [name]: entry },
      joints: {},
      loads: {},
      analysis: STATICS,
    };
    const blueprint = (this.blueprint = staticBlueprint(model.planar ? 2 : 3, extentOf(alone).size));
    const stresses = (this.stresses = new StressModes(blueprint));
    this.item = ['bodies', name];
    this.body =
      entry.type === 'solid'
        ? addSolid(
            blueprint,
            name,
            entry,
            alone,
            (mesh) => new SolidModes(mesh, stresses, materials[entry.material]),
          )
        : addShell(blueprint, name, entry, materials, (mesh) => new ShellModes(blueprint, mesh, stresses));
    this.nodes = [...blueprint.masses.keys()];
    this.size = distance(...boundsOf([...blueprint.points].map((node) => this.drawn(node))));
    const q = Float64Array.from(blueprint.positions);
    this.rest = { time: 0, dimension: blueprint.dimension, q, v: new Float64Array(q.length) };
    this.fingerprint = q.reduce((sum, value, j) => sum + value * Math.sin(j), 0);
  }

  drawn(node: number): Vec3 {
    return this.blueprint.startOf(nodeVector(node));
  }

  /** A direction as it is drawn, or a point from a centre. */
  armOf(node: number, centre: Vec3): Vec3 {
    return subtract(this.drawn(node), this.blueprint.points.has(node) ? centre : ZERO);
  }

  /** The changes of the coordinates that give each node a vector. */
  field(vectorAt: (node: number) => Vec3): Float64Array {
    const { dimension, positions } = this.blueprint;
    const field = new Float64Array(positions.length);
    for (const node of this.nodes) {
      const vector = vectorAt(node);
      for (let axis = 0; axis < dimension; axis++) field[node + axis] = vector[axis];
    }
    return field;
  }

  /** The shifts, and then the turns about a centre. */
  rigidMotions(centre: Vec3): Float64Array[] {
    const { dimension, planar, points } = this.blueprint;
    return [
      ...AXES.slice(0, dimension).map((axis) => this.field((node) => (points.has(node) ? axis : ZERO))),
      ...AXES.slice(planar ? 2 : 0).map((axis) =>
        this.field((node) => cross(axis, this.armOf(node, centre))),
      ),
    ];
  }
}
