import { moduliOf, normalCompliance, type Material } from '../../../model/schema/materials.js';
import { ZERO, type Vec3 } from '../../../model/vector.js';
import { PAIRS } from '../../materials/strain.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion } from '../../system/body.js';
import { Observer } from '../../system/observer.js';
import { System } from '../../system/system.js';
import type { ShellMesh } from '../shell/mesh.js';
import { Recovery as ShellRecovery } from '../shell/recovery.js';
import { OBSERVED } from '../solid/element.js';
import type { SolidMesh } from '../solid/mesh.js';
import { Recovery as SolidRecovery, type SolidFields } from '../solid/recovery.js';

/** The state of a reduced body, as its mesh is asked about it. Without these it is at rest. */
export interface Deformed extends Motion {
  modal?: { shapes: readonly Float64Array[]; amplitudes: Float64Array; axes: readonly Vec3[] };
}

/** The share of a mode by which stresses are differentiated. */
const NUDGE = 1e-5;

/** Reads `width` values at each of `count` places, into an array. */
interface Gauges {
  count: number;
  width: number;
  read(motion: Motion, out: Float64Array): void;
}

/** What each mode adds to some stresses or strains, by linear theory. They are found when they are first asked for. */
export class StressModes {
  /** Place by place, and within that mode by mode. */
  private table?: Float32Array;

  constructor(private readonly blueprint: Blueprint) {}

  /** Sets the first values of `out` to those at a place. */
  sum(gauges: Gauges, place: number, { modal }: Deformed, out: Float64Array): void {
    const { width } = gauges;
    out.fill(0, 0, width);
    if (!modal) return;
    const { amplitudes } = modal;
    const table = (this.table ??= this.tabulate(gauges, modal.shapes));
    for (let k = 0, at = place * width * amplitudes.length; k < amplitudes.length; k++)
      for (let i = 0; i < width; i++) out[i] += amplitudes[k] * table[at++];
  }

  /** The largest stress by von Mises at some places, whose six values are a stress. */
  largest(gauges: Gauges, places: readonly number[], { modal }: Deformed): number {
    if (!modal) return 0;
    const { amplitudes } = modal;
    const table = (this.table ??= this.tabulate(gauges, modal.shapes));
    let most = 0;
    for (let i = 0; i < places.length; i++) {
      // Sums in locals make this three times as fast as `sum` and `vonMises`.
      let [xx, yy, zz, xy, yz, xz] = [0, 0, 0, 0, 0, 0];
      for (let k = 0, at = 6 * places[i] * amplitudes.length; k < amplitudes.length; k++, at += 6) {
        const p = amplitudes[k];
        xx += p * table[at];
        yy += p * table[at + 1];
        zz += p * table[at + 2];
        xy += p * table[at + 3];
        yz += p * table[at + 4];
        xz += p * table[at + 5];
      }
      const twice = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2 + 6 * (xy * xy + yz * yz + xz * xz);
      if (twice > most) most = twice;
    }
    return Math.sqrt(most / 2);
  }

  private tabulate({ count, width, read }: Gauges, shapes: readonly Float64Array[]): Float32Array {
    const { blueprint } = this;
    const { positions, dimension, observedCount } = blueprint;
    const system = observedCount ? new System(blueprint, ZERO, 'point', { symmetrize: true }) : undefined;
    if (system) system.observer = new Observer(system);
    const table = new Float32Array(count * width * shapes.length);
    const [ahead, behind] = [new Float64Array(count * width), new Float64Array(count * width)];
    const v = new Float64Array(positions.length);
    shapes.forEach((shape, k) => {
      for (const [nudge, out] of [[NUDGE, ahead] as const, [-NUDGE, behind] as const])
        read(
          { time: 0, dimension, system, v, q: shape.map((change, j) => positions[j] + nudge * change) },
          out,
        );
      for (let place = 0, from = 0; place < count; place++)
        for (let i = 0; i < width; i++, from++)
          table[(place * shapes.length + k) * width + i] = (ahead[from] - behind[from]) / (2 * NUDGE);
    });
    system?.heap.release();
    return table;
  }
}

/** The strains of a reduced shell's cells. They are in local axes, so the frame plays no part. */
export class ShellModes extends ShellRecovery {
  private readonly strains = new Float64Array(8);
  private readonly gauges: Gauges;

  constructor(
    blueprint: Blueprint,
    mesh: ShellMesh,
    private readonly modes: StressModes,
  ) {
    super(blueprint, mesh, 0);
    this.gauges = {
      count: mesh.elements.length,
      width: 8,
      read: (motion, out) =>
        mesh.elements.forEach((_, cell) => out.set(super.inCell(cell, motion), 8 * cell)),
    };
  }

  override inCell(cell: number, motion: Motion): number[] {
    this.modes.sum(this.gauges, cell, motion, this.strains);
    return Array.from(this.strains);
  }
}

/** The stresses of a reduced solid at its nodes, and then in its cells. Its strains follow from them by Hooke's law. */
export class SolidModes extends SolidRecovery {
  private readonly stress = new Float64Array(6);
  private readonly turned = new Float64Array(9);
  private readonly gauges: Gauges;
  private readonly compliance: number[][];
  private readonly shearModuli: number[];
  private sums?: SolidFields;

  constructor(
    mesh: SolidMesh,
    private readonly modes: StressModes,
    material: Material,
  ) {
    super(mesh);
    const moduli = moduliOf(material);
    this.compliance = normalCompliance(moduli);
    this.shearModuli = [0, 2, 1].map((i) => moduli.shearModulus[i]);
    this.gauges = {
      count: mesh.nodeCount + mesh.cells.length,
      width: 6,
      read: (motion, out) => {
        const { nodes, cells } = super.at(motion);
        let to = 0;
        for (const values of [nodes, cells])
          for (let from = OBSERVED.stress; from < values.length; from += OBSERVED.size)
            for (let i = 0; i < 6; i++) out[to++] = values[from + i];
      },
    };
  }

  override at(motion: Motion): SolidFields {
    const { nodeCount, cells } = this.mesh;
    const sums = (this.sums ??= this.emptyFields());
    for (let node = 0; node < nodeCount; node++) this.write(node, motion, sums.nodes, OBSERVED.size * node);
    for (let cell = 0; cell < cells.length; cell++)
      this.write(nodeCount + cell, motion, sums.cells, OBSERVED.size * cell);
    return sums;
  }

  override atNode(node: number, motion: Motion): number[] {
    const values = new Float64Array(OBSERVED.size);
    this.write(node, motion, values, 0);
    return Array.from(values);
  }

  override largestStress(nodes: readonly number[], motion: Motion): number {
    return this.modes.largest(this.gauges, nodes, motion);
  }

  /** The strain stays in the body's axes, as Green's does, and the stress is turned into the world's. */
  private write(place: number, motion: Deformed, out: Float64Array, at: number): void {
    const { stress, turned, compliance, shearModuli } = this;
    if (!motion.modal) return void out.fill(0, at, at + OBSERVED.size);
    this.modes.sum(this.gauges, place, motion, stress);
    const [a, b, c] = motion.modal.axes;
    for (let i = 0; i < 3; i++) {
      const row = compliance[i];
      out[at + OBSERVED.strain + i] = row[0] * stress[0] + row[1] * stress[1] + row[2] * stress[2];
      out[at + OBSERVED.strain + 3 + i] = stress[3 + i] / shearModuli[i];
      turned[3 * i] = a[i] * stress[0] + b[i] * stress[3] + c[i] * stress[5];
      turned[3 * i + 1] = a[i] * stress[3] + b[i] * stress[1] + c[i] * stress[4];
      turned[3 * i + 2] = a[i] * stress[5] + b[i] * stress[4] + c[i] * stress[2];
    }
    for (let k = 0; k < 6; k++) {
      const i = 3 * PAIRS[k][0];
      const j = PAIRS[k][1];
      out[at + OBSERVED.stress + k] = turned[i] * a[j] + turned[i + 1] * b[j] + turned[i + 2] * c[j];
    }
  }
}
